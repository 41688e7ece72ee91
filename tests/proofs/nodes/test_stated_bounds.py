"""The bounds in the theorems about node programs are those of the checkers.

The proof files' own formulas are evaluated on numbers, which also shows that the premises can hold.
"""

import ast
import re
from fractions import Fraction
from functools import cache
from itertools import count, product

import pytest

from symbreak.checkers.arithmetic import floor_power
from symbreak.checkers.bounds import THEOREMS, Setting
from symbreak.checkers.kernel.primes import is_prime
from symbreak.checkers.parameters import Parameters
from symbreak.proofs.code.modules import Module
from symbreak.proofs.code.specifications import read_specifications
from symbreak.proofs.nodes import formulas
from symbreak.proofs.nodes.directives import Location, read_proof_file
from symbreak.proofs.nodes.library import THEORY
from symbreak.reference.sequential.schedules import peel_count

FILES = "peeling schedule large_slack linial_schedule recoloring quadratic_coloring"
DEFINED = """
    outlast survivors is_level_bound is_enough degree_is parameters_are is_slack edges_a_node
    partition_rounds works is_best_field palette_at is_schedule ids_fit palette_is
"""
LARGEST_QUANTIFIED = 100


class Logic(ast.NodeTransformer):
    def visit_Call(self, node):
        name, parts = ast.unparse(node.func), list(map(ast.unparse, self.generic_visit(node).args))
        if name == "_implies":
            return ast.parse("(not ({})) or ({})".format(*parts), mode="eval").body
        if name in ("_forall", "_exists"):
            loops = [f"for {x} in range({LARGEST_QUANTIFIED})" for x in ast.literal_eval(parts[0])]
            text = f"{'all' if name == '_forall' else 'any'}({parts[2]} {' '.join(loops)})"
            return ast.parse(text, mode="eval").body
        return node


def as_python(text):
    return ast.unparse(Logic().visit(formulas.parse(text, Location("", 1))))


def directives(file):
    return read_proof_file(file, (THEORY / f"{file}.proof").read_text(encoding="utf-8"))


def definition(name, texts):
    pattern = rf"(?:\w+ )?{name}(?:\((.*?)\))?(?: -> \S+)? = (.+)"
    [(parameters, body)] = [m.groups() for text in texts if (m := re.fullmatch(pattern, text))]
    parameters = re.sub(r": \w+", "", parameters or "")
    return f"lambda {parameters}: {as_python(body)}" if parameters else as_python(body)


@pytest.fixture(scope="module")
def definitions():
    texts = [x.text for file in FILES.split() for x in directives(file)]
    source = Module("symbreak.proofs.programs.survivors").source
    texts += [each.term for each in read_specifications(source)]
    return {name: compile(definition(name, texts), name, "eval") for name in DEFINED.split()}


def linial_schedule(palette, parents):
    """Find the fields by plain search. The premise `is_schedule` then confirms them."""
    fields = []
    while len(fields) <= 8:
        useful = (q for q in count(2) if is_prime(q) and q > parents)
        fields.append(next(q for q in useful if q ** ((q - 1) // parents + 1) >= palette))
        if fields[-1] ** 2 >= palette:
            break
        palette = fields[-1] ** 2
    return {"S": len(fields) - 1, "field_of": fields.__getitem__}


@pytest.mark.parametrize(
    ("name", "file"),
    [
        ("sparse-partition", "sparse_partition"),
        ("h-partition", "h_partition_program"),
        ("forests", "forests"),
        ("fast-forests", "fast_forests"),
        ("quadratic-coloring", "quadratic_coloring"),
        ("fast-coloring", "fast_coloring"),
    ],
)
def test_the_premises_hold_and_the_claims_are_the_checkers_bounds(definitions, name, file):
    theorem, program = THEOREMS[name], directives(file)[-1]
    premises = [compile(as_python(x.text), file, "eval") for x in program.parts("requires")]
    stated = [x.text for x in program.parts("ensures") if re.match("has_|within_|solved", x.text)]
    claims = [compile(as_python(text), file, "eval") for text in stated]
    models = [False, True] if "congest" in theorem.models else [False]
    slacks = Fraction(1, 3), Fraction(2)
    for n, a, epsilon, peels, congest in product((1, 9, 10**6), (1, 40), slacks, (None, 1), models):
        params, m = Parameters(a=a, epsilon=epsilon, peels=peels), (n - 1) * min(a, n // 2)
        setting, slack = (
            Setting(n, m, 0, congest, params),
            floor_power(a, params.mu / (1 + ("color" in name))),
        )
        inner = setting.with_params(epsilon=Fraction(slack)) if "fast" in name else setting
        growth, enough = 1 + inner.params.epsilon / 2, peel_count(a, inner.params.epsilon)
        planned = inner.levels if congest else enough if peels is None else peels
        found = {}
        names = {
            **{"n": n, "a": a, "A": inner.degree, "L": inner.levels, "congest": congest},
            **{"up": growth.numerator, "down": growth.denominator, "enough": enough},
            **{"P": 0 if "sparse" in name else planned, "slack": slack, "params": params},
            **{"us": range(m), "vs": range(m), "arboricity_at_most": lambda *_: True},
            **{"power": pow, "Fraction": Fraction, "prime": cache(is_prime), "solved": True},
            **{"first_palette": n, **linial_schedule(n, inner.degree)},
            "colors_within": lambda low, high, found=found: not found.update(colors=high - low + 1),
        }
        recorded = {"has_degree": "degree", "has_levels": "levels", "has_forests": "forests"}
        for predicate, key in (recorded | {"within_rounds": "rounds"}).items():
            names[predicate] = lambda bound, key=key, found=found: not found.update({key: bound})
        for defined, code in definitions.items():
            names[defined] = eval(code, names)
        assert all(eval(code, names) for code in [*premises, *claims])
        assert found == theorem.bounds(setting)
