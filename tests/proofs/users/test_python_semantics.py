"""The translator never gives a piece of Python another result than the interpreter does."""

from textwrap import indent

import pytest

from symbreak.proofs.code import why3
from symbreak.proofs.nodes import solver
from symbreak.proofs.nodes.directives import TranslationError
from symbreak.proofs.nodes.library import Library
from symbreak.proofs.users import annotated

# Each gives an integer, a truth value or None, or raises. `none` is None, but not by its type.
EXPRESSIONS = """\
-7 // 2; 7 // -2; -7 % 3; 7 % -3; 1 % zero; zero ** zero; (-2) ** 3; -2 ** 2; 2 ** 9; zero ** -1
abs(-3); int(True); (-5).bit_length(); zero.bit_length(); min(2, -1, 0); max(zero, none); -none
True & False; False | True; True + True; True == 1; 1 < 2 < 2; 2 < 1 < 1 // zero; 1 < none
0 or 2; 1 and 0; none or 3; none and 3; zero or none; not none; 0 and 1 // zero; len([] or xs)
none == 0; none != none; none is None; zero is None; 1 if none else 2; bool([0]); bool({})
(1, 2) < (1, 2); (1, 2) <= (1, 2); (2, 0) > (1, 5); (1, 2) == (1, 2, 3); (1, none) == (1, None)
(1, 2)[1]; (1, 2)[2]; (1, 2)[-1]; xs[0]; xs[3]; xs[-1]; xs[-4]; len(xs[1:]); len(xs + xs)
min(xs); max(xs + [5]); min(x for x in xs if x > 2); max(range(2, 2)); sum(xs); sum([-1, 1])
all([]); any([]); all(xs); any([none, 0]); all(1 // x for x in xs); sorted(xs)[0]; min([none])
2 in xs; 1 in xs; none in xs; none in [None, 1]; 2 in set(xs); 1 in set(xs); len(set(xs))
xs.count(2); len(list(range(3, 1))); len(list(range(-2, 1))); list(range(1, 3))[0]
[x for x in xs if x < 2][0]; [i for i, x in enumerate(xs, -1)][2]; [[x, 1] for x in xs][1][0]
{0: 1}[0]; {0: x for x in xs}[0]; {0: x for x in [1, 2]}[0]; len({0: x for x in xs})
{}.get(0); {}.get(0, 4); {}[0]; 0 in {0: x for x in xs}; 2 in {0: x for x in xs}.keys()"""
STATEMENTS = [
    "a, b = 1, 2\na, b = b, a\nreturn a",
    "a, a = 1, 2\nreturn a",
    "a, b = 1, 2, 3\nreturn a",
    "zero -= 3\nzero //= 2\nreturn zero",
    "xs[1] += 4\nxs.append(xs[1])\nreturn xs[3]",
    "xs[3] = 0\nreturn 0",
    "d = {}\nd[0] = 1\nd[0] = 2\nreturn len(d) + d[0]",
    "d = {}\nd[0] = 1\ndel d[0]\nreturn d.get(0)",
    "d = {}\ndel d[0]\nreturn 0",
    "d = {}\nd[0] += 1\nreturn 0",
    "s = set()\ns.add(0)\ns.add(0)\nreturn len(s)",
    "ys = list(xs)\nxs[0] = 5\nreturn ys[0]",
    "x = 5\nys = [x for x in xs]\nreturn x",
    "x = 5\nfor x in []:\n    pass\nreturn x",
    "for x in xs:\n    zero += 1\nreturn zero",
    "for x in xs:\n    if x == 0:\n        break\nelse:\n    return 1\nreturn 0",
    "for i in range(3):\n    #@ invariant zero == i\n    i = 7\n    zero += 1\nreturn zero",
    "for x in xs:\n    if x == 0:\n        return 1\nreturn 0",
    "for x in xs:\n    if x == 0:\n        continue\n    none = x\nreturn none",
    "while zero < 2:\n    #@ variant 2 - zero\n    zero += 1\nreturn zero",
    "if none is None:\n    xs = [7]\nreturn len(xs)",
    "x = (1, 2) if zero else (1, 2, 3)\nreturn len(x)",
    "x = (1, 2) if zero else (1, 2, 3)\na, b = x\nreturn a",
    "ys = [None]\nreturn any([ys] + ys)",
]
PIECES = [
    *(f"return {each}" for line in EXPRESSIONS.splitlines() for each in line.split("; ")),
    *STATEMENTS,
]
PIECE = "def piece():\n    zero = 0\n    xs = [2, 0, 2]\n    none = 1 if zero else None\n{}\n"
PROGRAM = """\
import symbreak
@symbreak.algorithm("mis")
def f(node):
    {}
    yield node.next_round()
    return True
"""


def denial(function):
    """Write a statement that fails: it calls the function, and denies what that returns."""
    names = {}
    exec(function, names)
    try:
        return f"assert piece() != {names['piece']()}"
    except Exception:
        return "piece()"


@pytest.mark.large
def test_no_piece_is_proved_to_give_another_result(written, provers, monkeypatch):
    library = Library()
    monkeypatch.setattr(annotated, "Library", lambda: library)
    goals = {}
    for piece in ["return 1", *PIECES]:
        function = PIECE.format(indent(piece, "    "))
        last = denial(function) if goals else "assert piece() != 0"
        algorithm = written(function + PROGRAM.format(last))
        try:
            goals[piece] = annotated.AnnotatedProgram(algorithm, "kinds/mis", [], 8).goals
        except TranslationError:
            continue
    every = [goal for each in goals.values() for goal in each]
    with why3.started() as prover:
        answers = solver.answers(prover, every, lambda file: prover.ask("Z3", file, 30_000))
        left = {goal for goal, answer in answers if not answer.solver}
    assert len(goals) > len(PIECES) * 2 // 3
    # Only the first is true. It shows that the solver has steps enough to prove something.
    assert [piece for piece, each in goals.items() if left.isdisjoint(each)] == ["return 1"]
