"""The bounds in the theorems about node programs are those of the checkers.

The proof files' own formulas are evaluated on numbers, which also shows that the premises can hold.
"""

import ast
import re
from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest

from symbreak.checkers.arithmetic import floor_power
from symbreak.checkers.bounds import THEOREMS, Setting
from symbreak.checkers.parameters import Parameters
from symbreak.proofs.code.modules import Module
from symbreak.proofs.code.specifications import read_specifications
from symbreak.proofs.nodes import formulas
from symbreak.proofs.nodes.directives import Place, read_proof_file
from symbreak.proofs.nodes.library import THEORY
from symbreak.reference.sequential.schedules import peel_count

LARGEST_QUANTIFIED = 120


class Logic(ast.NodeTransformer):
    def visit_Call(self, node):
        name, parts = ast.unparse(node.func), list(map(ast.unparse, self.generic_visit(node).args))
        if name == "_implies":
            return ast.parse("(not ({})) or ({})".format(*parts), mode="eval").body
        if name == "_forall":
            variable = next(iter(ast.literal_eval(parts[0])))
            text = f"all({parts[2]} for {variable} in range({LARGEST_QUANTIFIED}))"
            return ast.parse(text, mode="eval").body
        return node


def as_python(text):
    return ast.unparse(Logic().visit(formulas.parse(text, Place("", 1))))


def directives(file):
    return read_proof_file(file, (THEORY / f"{file}.proof").read_text(encoding="utf-8"))


def definition(name, texts):
    pattern = rf"(?:\w+ )?{name}(?:\((.*?)\))?(?: -> \S+)? = (.+)"
    [(parameters, body)] = [m.groups() for text in texts if (m := re.fullmatch(pattern, text))]
    parameters = re.sub(r": \w+", "", parameters or "")
    return f"lambda {parameters}: {as_python(body)}" if parameters else as_python(body)


@pytest.fixture(scope="module")
def definitions():
    texts = [x.text for file in ("peeling", "schedule", "large_slack") for x in directives(file)]
    source = Module("symbreak.proofs.programs.survivors").source
    texts += [each.term for each in read_specifications(source)]
    names = "outlast survivors is_level_bound is_enough degree_is parameters_are is_slack"
    names += " edges_a_node partition_rounds"
    return {name: compile(definition(name, texts), name, "eval") for name in names.split()}


@pytest.mark.parametrize(
    ("name", "file"),
    [
        ("sparse-partition", "sparse_partition"),
        ("h-partition", "h_partition_program"),
        ("forests", "forests"),
        ("fast-forests", "fast_forests"),
    ],
)
def test_the_premises_hold_and_the_claims_are_the_checkers_bounds(definitions, name, file):
    theorem, program = THEOREMS[name], directives(file)[-1]
    premises = [compile(as_python(x.text), file, "eval") for x in program.parts("requires")]
    stated = [x.text for x in program.parts("ensures") if x.text.startswith(("has_", "within_"))]
    claims = [compile(as_python(text), file, "eval") for text in stated]
    models = [False, True] if "congest" in theorem.models else [False]
    slacks = Fraction(1, 3), Fraction(2)
    for n, a, epsilon, peels, congest in product((1, 9, 10**6), (1, 40), slacks, (None, 1), models):
        params, m = Parameters(a=a, epsilon=epsilon, peels=peels), (n - 1) * min(a, n // 2)
        setting, slack = Setting(n, m, 0, congest, params), floor_power(a, params.mu)
        inner = replace(setting, params=replace(params, epsilon=Fraction(slack)))
        inner = inner if "fast" in name else setting
        growth, enough = 1 + inner.params.epsilon / 2, peel_count(a, inner.params.epsilon)
        planned = inner.levels if congest else enough if peels is None else peels
        found = {}
        names = {
            **{"n": n, "a": a, "A": inner.degree, "L": inner.levels, "congest": congest},
            **{"up": growth.numerator, "down": growth.denominator, "enough": enough},
            **{"P": 0 if "sparse" in name else planned, "slack": slack, "params": params},
            **{"us": range(m), "vs": range(m), "arboricity_at_most": lambda *_: True},
            **{"power": pow, "Fraction": Fraction},
        }
        recorded = {"has_degree": "degree", "has_levels": "levels", "has_forests": "forests"}
        for predicate, key in (recorded | {"within_rounds": "rounds"}).items():
            names[predicate] = lambda bound, key=key, found=found: not found.update({key: bound})
        for defined, code in definitions.items():
            names[defined] = eval(code, names)
        assert all(eval(code, names) for code in [*premises, *claims])
        assert found == theorem.bounds(setting)
