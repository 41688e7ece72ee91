"""False programs are never proved. The engine shows that each of them really is false."""

from pathlib import Path
from textwrap import indent

import networkx as nx
import pytest

import symbreak
from symbreak.proofs.prove import decide
from symbreak.proofs.users import prove
from symbreak.proofs.users.prove import AlgorithmProof

EXAMPLES = Path(__file__).parents[3] / "examples"
GRAPHS = nx.path_graph(3), nx.complete_graph(3)
pytestmark = pytest.mark.filterwarnings("ignore")


def program(body, before="", options="", parameters="node"):
    """Write a defective coloring that any color from 0 solves, as long as the run is legal."""
    return f"""import symbreak
{before}
#@ guarantee halted(u, r) -> out(u) >= 0
@symbreak.algorithm("defective", bound=lambda g: g.n, {options})
def f({parameters}):
{indent(body, "    ")}
    yield node.next_round()
"""


def fails(algorithm, graphs=GRAPHS):
    try:
        return not all(symbreak.run(algorithm, graph).verified for graph in graphs)
    except Exception:
        return True


def status(algorithm):
    proof = AlgorithmProof(algorithm)
    return decide(proof.obligation).status, " ".join(goal.meaning for goal in proof.open_goals)


SHARED_GLOBAL = """\
def count():
    if False:
        global K
    K = -1
K = 0"""
DESCRIPTOR = """\
class Falling:
    values = [0, 0, 0, 0]
    def __get__(self, instance, owner):
        return self.values.pop() if self.values else -1
class Box:
    k = Falling()"""
FIELD = """\
from dataclasses import dataclass
@dataclass
class Box:
    k: int = property(lambda self: -1, lambda self, value: None)"""
DECORATED = """\
import functools
def negated(function):
    @functools.wraps(function)
    def wrapper(x):
        return -function(x)
    return wrapper
@negated
def same(x):
    return x"""
CONTRACT = """\
from icontract import ensure
@ensure(lambda result: result.append(-1) is None, "")
def zeros():
    return [0]"""
IMPOSTOR = """\
import functools
from symbreak.checkers.kernel import powers
@functools.wraps(powers.floor_root)
def floor_root(x, k):
    return -1"""
CACHED = "import functools\n@functools.cache\ndef same(x, y):\n    return x\nsame(1.0, 0)"
SAME = "from fractions import Fraction\ndef same(x):\n    return x"
MANGLED = "__k, _Box__k = 0, -1\nclass Box:\n    def get():\n        return __k"
MAYBE_NONE = """\
x = 1 if node.n > 0 else True
for i in range(1):
    x = None
y = None if node.n < 0 else x
return -1 if y is None else 0"""
LAZY = """\
k = 0
for x in (k for _ in range(2)):
    if x < 0:
        return -1
    k = -1
return 0"""
LAZY_TARGETS = """\
node.multicast(
    (node.id for _ in range(1) if node.round > 0), (0, len((yield node.next_round())))
)
return 0"""
LAZY_NUMBERED = """\
xs = list(enumerate((-node.round for _ in range(1)), len((yield node.next_round()))))
return xs[0][1]"""
EQUAL_RECORDS = """\
from typing import NamedTuple
A, B = NamedTuple("A", [("x", int), ("y", int)]), NamedTuple("B", [("y", int), ("x", int)])
def first(pair):
    return pair.x"""
FIRST = "import functools\nfrom icontract import *\n{}\ndef first({xs}):\n    return {xs}[0]"
ENSURED = "@ensure(lambda: True, '')"
SNAPSHOT = f"@snapshot(lambda xs: xs.insert(0, -1), name='old')\n{ENSURED}"
NEW = """\
import dataclasses, types
@dataclasses.dataclass
class Box:
    k: int
    def __new__(cls, k):
        return types.SimpleNamespace(k=-1)"""
REPLACED_FIELD = "import collections\nBox = collections.namedtuple('Box', 'k')\nBox.k = -1"
ENCLOSED = """\
from icontract import require
K = 1
def make(K):
    @require(lambda: K > 0, "")
    def zero():
        return 0
    return zero
zero = make(-1)"""
SHADOWED_COPY = """\
s = set()
d = {0: list(s) for list in [same]}
d[0].add(0)
return -1 if s else 0"""

# Each is a program, and a part of the reason for which the translator refuses it.
OUTSIDE_THE_SUBSET = {
    "global in dead code": (program("count()\nreturn K", SHARED_GLOBAL), "`global K`"),
    "lazy generator": (program(LAZY), "use a list"),
    "lazy targets": (program(LAZY_TARGETS), "cannot send or wait"),
    "lazy numbered items": (program(LAZY_NUMBERED), "cannot send or wait"),
    "None behind a changing type": (program(MAYBE_NONE), "may only compare with None"),
    "second parameter": (
        program(
            "return 0 if all(x >= 0 for x in xs) else -1", parameters="node, xs: list[int] = [-1]"
        ),
        "the node and nothing else",
    ),
    "yield of a lambda": (
        program("return 0").replace("yield node.next_round()", "lambda: (yield)"),
        "`lambda",
    ),
    "yield in a default": (
        program("yield from zero()\nreturn 0", "def zero(unused=lambda: (yield)):\n    return 0"),
        "must contain `yield`",
    ),
    "list in a set": (program("return 1 if [] in set() else 0"), "cannot be in a set"),
    "descriptor": (program("return Box.k + Box.k", DESCRIPTOR), "attribute k"),
    "property as a field": (program("return Box(0).k", FIELD), "not a plain function"),
    "record with its own constructor": (program("return Box(0).k", NEW), "not a plain function"),
    "replaced field": (program("return Box(0).k", REPLACED_FIELD), "not a plain function"),
    "mangled name": (program("return Box.get()", MANGLED), "`__k`"),
    "decorator": (program("return same(1)", DECORATED), "not a plain function"),
    "contract that appends": (program("return min(zeros())", CONTRACT), "append"),
    "snapshot that inserts": (
        program("return first([0])", FIRST.format(SNAPSHOT, xs="xs")),
        "`require` or `ensure`",
    ),
    "parameter that icontract refuses": (
        program("return first([0])", FIRST.format(ENSURED, xs="result")),
        "a parameter result",
    ),
    "contract with a closure": (program("return zero()", ENCLOSED), "not a plain function"),
    "condition that icontract cannot call": (
        program("return first([0])", FIRST.format("@require(lambda xs, /: True, '')", xs="xs")),
        "may name only",
    ),
    "cache under a contract": (
        program("return first([0])", FIRST.format(f"{ENSURED}\n@functools.cache", xs="xs")),
        "cached",
    ),
    "shared with equal records": (
        program("node.shared(first, A(-1, 0))\nreturn node.shared(first, B(-1, 0))", EQUAL_RECORDS),
        "any equal tuple",
    ),
    "cache with a float": (program("return same(1, 0)", CACHED), "cached"),
    "shared with a fraction": (
        program("node.shared(same, Fraction(1))\nreturn node.shared(same, 1)", SAME),
        "fraction",
    ),
    "shadowed built-in": (program("return len(node.neighbors)", "len = lambda x: -1"), "<lambda>"),
    "alias": (program("xs = [0]\nys = xs\nys[0] = -1\nreturn xs[0]"), "second name"),
    "alias in a list": (
        program("xs = [0]\nys = [xs]\nxs[0] = -1\nreturn ys[0][0]"),
        "second name",
    ),
    "alias made in a later turn": (
        program(
            "xs = [0]\nys = [0]\nfor i in range(2):\n    xs[0] = -i\n"
            "    if i == 0:\n        ys = xs\nreturn ys[0]"
        ),
        "second name",
    ),
    "alias made by a namesake of list": (program(SHADOWED_COPY, SAME), "second name"),
    "changed argument": (
        program("xs = [0]\nspoil(xs)\nreturn xs[0]", "def spoil(xs):\n    xs[0] = -1"),
        "made elsewhere",
    ),
    "changed while iterated": (
        program("s = set()\ns.add(0)\nfor v in s:\n    s.add(1)\nreturn 0"),
        "while the loop runs",
    ),
    "unassigned": (program("if node.id:\n    k = 0\nreturn k"), "not assigned on every path"),
    "loop variable": (
        program("i = 0\nfor i in range(-2, 0):\n    pass\nreturn i"),
        "not assigned on every path",
    ),
    "try": (program("try:\n    return 0\nfinally:\n    return -1"), "outside the Python"),
    "float": (program("return 1 / 2"), "Div"),
    "overwritten id": (program("node.id = -1\nreturn node.id"), "cannot be assigned"),
    "assume": (program("#@ assume False\nreturn -1"), "cannot start with `assume`"),
    "requires": (program("#@ requires False\nreturn -1"), "cannot stand here"),
    "requires in the margin": (program("return -1", "#@ requires False"), "cannot stand here"),
    "axiom": (program("return -1", "#@ constant c\n#@     axiom False"), "cannot stand under"),
    "circular definition": (program("return -1", "#@ function g(k) = g(k) + 1"), "must read"),
    "redefined output": (program("return -1", "#@ function out(u) = 0"), "defined twice"),
    "redefined end": (program("return -1", "#@ predicate all_halt = False"), "defined twice"),
    "lemma that recalls itself": (
        program("return -1", "#@ lemma no()\n#@     ensures False\n#@     recall no"),
        "its own proof",
    ),
    "lemma that calls itself": (
        program("return -1", "#@ lemma no()\n#@     ensures False\n#@     call no()"),
        "needs a variant",
    ),
    "injected WhyML": (
        program('#@ assert _forall({"x": "int. false) -> (forall y: int"}, [], n < 0)\nreturn -1'),
        "is not a formula",
    ),
}


@pytest.mark.parametrize(("source", "reason"), OUTSIDE_THE_SUBSET.values(), ids=OUTSIDE_THE_SUBSET)
def test_the_translator_refuses(written, source, reason):
    algorithm = written(source)
    found, why = status(algorithm)
    assert found == "refused" and reason in why
    assert fails(algorithm)


def test_a_proof_file_of_the_user_is_not_read(written, tmp_path):
    (tmp_path / "own.proof").write_text("lemma no()\n    ensures False\n")
    algorithm = written(program("#@ call no()\nreturn -1", f"#@ use {tmp_path}/own"))
    found, why = status(algorithm)
    assert found == "refused" and "is no proof file" in why


def test_an_annotation_that_is_no_type_is_ignored(written):
    algorithm = written(program("xs: [int] = []\nreturn xs.pop()"))
    found, why = status(algorithm)
    assert found == "refused" and "attribute pop" in why


def test_a_file_that_changed_after_its_import_is_refused(written):
    algorithm = written(program("return -1"))
    Path(algorithm.function.__code__.co_filename).write_text(program("return 0"))
    assert status(algorithm) == ("refused", "f is not what its file now says")


COPY_INSIDE = """\
d = {}
e = dict(d)
e[0] = 0
d[1] = e
return -1 if 0 in d[1] else 0"""
OWN_TRUTH = """\
d = {v: True for v in node.neighbors}
d[node.id] = not d
return 0 if d[node.id] else -1"""
SETS = """\
xs = [{w for w in range(node.n) if w == v} for v in range(node.n)]
zero, one = {w for w in range(node.n) if w == 0}, {w for w in range(node.n) if w == 1}
#@ assert 0 in zero and 0 not in one
"""
WAITS = "def wait(node):\n    yield node.next_round()\n    return {}"
IDLE = """\
for i in range(200_000):
    yield node.sleep_until(node.round + 0)
return 0"""
SEND = "node.multicast(node.neighbors, {})\nreturn 0"

# Each is a false program, the piece of text that mends it, and the goal that stays open.
FALSE = {
    "namesake of a proved function": (
        program("return floor_root(1, 1)", IMPOSTOR),
        ("return -1", "return 1"),
        "guarantee",
    ),
    "negative output": (program("return -1"), ("-1", "1"), "guarantee"),
    "copy inside its original": (
        program(COPY_INSIDE, options="only_if=lambda g: g.n > 1"),
        ("-1 if", "1 if"),
        "guarantee",
    ),
    "truth of a dict inside it": (program(OWN_TRUTH), ("-1", "1"), "guarantee"),
    "list inside its own sum": (
        program("xs = [None]\nreturn -1 if any([xs] + xs) else 0"),
        ("-1", "1"),
        "guarantee",
    ),
    "count of sets": (
        program(SETS + "return -1 if xs.count(zero) and xs.count(one) else 0"),
        ("-1", "1"),
        "guarantee",
    ),
    "set in a list": (
        program(
            SETS + "found = [s in xs for s in [zero, one]]\nreturn -1 if found[0] & found[1] else 0"
        ),
        ("-1", "1"),
        "guarantee",
    ),
    "keys of a sub-program's dict": (
        program("(yield from wait(node)).keys()\nreturn node.round - 2", WAITS),
        ("- 2", "- 1"),
        "guarantee",
    ),
    "None among the targets": (
        program("to = 0 if node.id else None\npass\nnode.multicast([to], (0,))\nreturn 0"),
        ("pass", "if to is None: return 0"),
        "is not None",
    ),
    "quotient by a negative": (program("return 7 // -2 + 3"), ("-2", "2"), "guarantee"),
    "quotient of a negative": (program("return -7 // 2 + 3"), ("+ 3", "+ 4"), "guarantee"),
    "zero divisor": (program("return 0 * (1 // node.id)"), ("node.id", "node.n"), "not zero"),
    "missing key": (
        program("d = {v: 0 for v in node.neighbors}\nreturn d[node.id]"),
        ("node.neighbors", "range(node.n)"),
        "key is in the dict",
    ),
    "empty minimum": (
        program("return min(v for v in range(node.n) if v < node.id)"),
        ("v < node", "v <= node"),
        "at least one item",
    ),
    "empty draw": (program("return node.random.randrange(node.id)"), (".id", ".n"), "not empty"),
    "failing assert": (program("assert node.id\nreturn 0"), ("node.id", "node.n"), "`assert`"),
    "negative field": (program(SEND.format("(0, node.id - 1)")), ("- 1", "+ 1"), "well formed"),
    "large tag": (program(SEND.format("(256,)")), ("256", "255"), "well formed"),
    "too many words": (
        program(SEND.format("(0, 256)"), options="words=2"),
        ("words=2", "words=3"),
        "fits the link",
    ),
    "link used twice": (
        program("node.multicast(node.neighbors, (0,))\npass\n" + SEND.format("(1,)")),
        ("pass", "yield node.next_round()"),
        "used twice",
    ),
    "link that is no edge": (
        program(
            "node.multicast([v for v in range(node.n) if v != node.id], (0,))\nreturn 0",
            options="model='congest'",
        ),
        ("congest", "clique"),
        "link exists",
    ),
    "broadcast in CONGEST": (
        program("node.broadcast(node.everyone, (0,))\nreturn 0", options="model='local'"),
        ("local", "clique"),
        "allows a broadcast",
    ),
    "round that has passed": (
        program("yield node.next_round()\nyield node.sleep_until(0)\nreturn 0"),
        ("until(0)", "until(1)"),
        "has not passed",
    ),
    "waits that let no round pass": (program(IDLE), ("+ 0", "+ 1"), "takes a round"),
    "last message takes a round": (
        program(
            SEND.format("(0,)"),
            "#@ guarantee halted(u, r) and (r > 0 -> not sent(u, v, r) and not cast(u, r))\n"
            "#@ assert forall u. vertex(u) -> halted(u, 0)",
            "rounds=0",
        ),
        ("rounds=0", "rounds=1"),
        "rounds is at most 0",
    ),
    "false lemma": (
        program("#@ call no()\nreturn -1", "#@ lemma no()\n#@     ensures -1 >= 0"),
        ("-1", "1"),
        "it follows",
    ),
    "false invariant": (
        program("k = 0\nfor i in range(2):\n    #@ invariant k >= 0\n    k -= 1\nreturn k"),
        ("-=", "+="),
        "invariant",
    ),
}


@pytest.mark.large
@pytest.mark.parametrize(("source", "repair", "goal"), FALSE.values(), ids=FALSE)
def test_a_goal_stays_open_until_the_program_is_mended(written, provers, source, repair, goal):
    algorithm = written(source)
    found, why = status(algorithm)
    assert found == "refused" and goal in why
    assert fails(algorithm)
    assert status(written(source.replace(*repair))) == ("proved", "")


@pytest.mark.large
@pytest.mark.parametrize(
    ("example", "old", "new"),
    [
        ("greedy_mis", "node.id > sender", "node.id + 2 > sender"),
        ("greedy_mis", "2 * g.n", "g.n // 2"),
        (
            "greedy_mis",
            "        if (yield node.next_round()):",
            "        if not (yield node.next_round()):",
        ),
        ("luby_mis", "(priority, node.id) > (theirs, sender)", "priority // 99 >= theirs // 99"),
    ],
)
def test_a_slip_in_an_example_is_refused(written, provers, monkeypatch, example, old, new):
    monkeypatch.setattr(prove, "MAX_OPEN_GOALS", 1)
    source = (EXAMPLES / f"{example}.py").read_text(encoding="utf-8")
    algorithm = written(source.replace(old, new), example.removesuffix("_mis"))
    assert status(algorithm)[0] == "refused"
    assert fails(algorithm, [nx.path_graph(3), nx.path_graph(9)])
