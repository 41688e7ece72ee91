"""The gate refuses whatever Why3 and CPython could read differently. It needs no Why3."""

import re
from textwrap import indent

import pytest

from symbreak.proofs.catalog import OBLIGATIONS
from symbreak.proofs.code import modules, proved_function
from symbreak.proofs.code.modules import Module
from symbreak.proofs.code.specifications import SubsetError
from symbreak.proofs.code.why3 import text_of
from symbreak.proofs.prove import decide

OPENING = "def f(xs: list[int], n: int) -> int:\n    #@ ensures result >= 0\n"
WHOLE = OPENING + "    return 0\n"


def with_body(body):
    return f"{OPENING}{indent(body, '    ')}\n    return 0\n"


def task(source, name="f"):
    module = Module("example", source)
    return text_of(module.task(module.functions[name]))


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        ("i = 0\nfor i in range(n):\n    continue", "needs a new name"),
        ("for n in range(3):\n    continue", "needs a new name"),
        ("for i in range(n):\n    for i in range(n):\n        continue", "needs a new name"),
        ("for i in range(n):\n    continue\nk = i", "not assigned in this block"),
        ("for i in range(n):\n    i += 1", "a parameter or a loop variable"),
        ("for i in range(n, 0, -1):\n    continue", "without a step"),
        ("for x in xs:\n    continue", "outside the subset"),
        ("for i in range(n):\n    continue\nelse:\n    k = 1", "outside the subset"),
        ("while n > 0:\n    break\nelse:\n    k = 1", "outside the subset"),
        ("if n > 0:\n    k = 1\nj = k", "not assigned in this block"),
        ("if n > 0: return 1", "must begin its line"),
        ("if n > 0:\n    k = 1\n    \\\nreturn 1", "must begin its line"),
        ("n = 1", "a parameter or a loop variable"),
        ("f = 1", "a second meaning"),
        ("len = 1", "a second meaning"),
        ("result = 1", "a second meaning"),
        ("global k", "outside the subset"),
        ("xs[0] = 1", "a list that this function made"),
        ("xs[0] += 1", "a list that this function made"),
        ("xs.append(1)", "a list that this function made"),
        ("return xs", "a list that this function made"),
        ("ys = xs", "is a list where"),
        ("ys = [0]\nzs = ys", "is a list where"),
        ("ys = [0]\nzs = ys if n > 0 else ys", "is a list where"),
        ("ys = [[0]] * n", "is a list where"),
        ("ys = [0]\nys += ys", "is a list where"),
        ("ys = zs = [0]", "outside the subset"),
        ("k = xs == xs", "is a list where"),
        ("k = xs[1:]", "outside the subset"),
        ("k = n / 2", "outside the subset"),
        ("k = 0.5", "outside the subset"),
        ("k = n in xs", "outside the subset"),
        ("k = abs(n)", "no plain call"),
        ("k = max(xs)", "no plain call"),
        ("k = f(xs, n=1)", "no plain call"),
        ("print(n)", "outside the subset"),
        ("def g() -> int:\n    return 0", "outside the subset"),
        ("k = (", "never closed"),
        ("# @ assert n > 0", "does not read `# @`"),
        ("#@ assume n > 0", "assume is not allowed"),
        ("#@assume n > 0", "assume is not allowed"),
        ("#@ assert n > 0 #@ assume False", "nothing after it"),
        ("#@ assert n > 0) or (True", "nothing after it"),
        ("#@ assert n > 0 \\\nk = 1", "must follow the backslash"),
        ("k = 1  #@ assert n > 0", "must begin its line"),
        ("k = 1\n#@ requires False", "its contract first"),
        ("#@ call f(xs, n)", "not proved before"),
        ("#@ recall f", "not proved before"),
    ],
)
def test_a_statement_is_refused(body, reason):
    with pytest.raises(SubsetError, match=reason):
        Module("example", with_body(body))


RECURSIVE = "#@ function g(m: int, k: int) -> int = "


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        (WHOLE + WHOLE, "f is defined twice"),
        (WHOLE.replace("def f", "def len"), "len is defined twice"),
        (WHOLE + "f = len\n", "outside the subset"),
        ("LIMIT = 3\n", "outside the subset"),
        ("import os\n", "outside the subset"),
        ("from math import gcd\n", "no proved file"),
        ("from icontract import require as len\n", "no proved file"),
        ("@staticmethod\n" + WHOLE, "no decorator"),
        ("@ensure(lambda xs: xs.sort() is None, '')\n" + WHOLE, "must change nothing"),
        ("@ensure(lambda result: result.pop() >= 0, '')\n" + WHOLE, "must change nothing"),
        ("@require(lambda xs: [0 for xs[0] in [1]], '')\n" + WHOLE, "must change nothing"),
        ("@require(lambda xs: max(xs, key=xs.append), '')\n" + WHOLE, "must change nothing"),
        ("@require(lambda n: exec('len = max'), '')\n" + WHOLE, "must change nothing"),
        ("@require(lambda n=exec('len = max'): n, '')\n" + WHOLE, "plain lambda"),
        ("@require(lambda _ARGS: 1, '')\n" + WHOLE, "plain lambda"),
        (WHOLE.replace("n: int", "n: int = 0"), "plain parameters"),
        (WHOLE.replace("n: int", "n: float"), "needs types"),
        (WHOLE.replace("n: int", "result: int"), "a second meaning"),
        (WHOLE.replace("ensures", "requires"), "has no `#@ ensures`"),
        (WHOLE.replace("#@", "#"), "has no `#@ ensures`"),
        (WHOLE.replace("#@", "# @"), "does not read `# @`"),
        (WHOLE + "    #@ assert False\n", "in no function"),
        (with_body("k = g(xs, n)") + WHOLE.replace("def f", "def g"), "no plain call"),
        ("#@ axiom wrong: False\n", "axiom is not allowed"),
        ("#@ function g(m: int) -> int\n", "a definition reads"),
        ("#@ predicate len(m: int) = True\n", "len is defined twice"),
        ("#@ predicate p(m: int) = not p(m)\n", "must be a function"),
        (RECURSIVE + "g(m, k) + 1\n", "must be a function"),
        (RECURSIVE + "if m <= 0 then g(m - 1, k) else 0\n", "must be a function"),
        (RECURSIVE + "if m <= 0 then 0 else g(m, k) + 1\n", "must be a function"),
        (RECURSIVE + "if m <= 0 then 0 else g(k, m - 1) + 1\n", "must be a function"),
        (RECURSIVE + "if m <= 0 then 0 else g(m - 1 + 1, k) + 1\n", "must be a function"),
        (RECURSIVE + "if m <= 0 then 0 else g(m - 1, g(m, k))\n", "must be a function"),
        (RECURSIVE + "if m <= 0 then 0 else let m = m + 1 in g(m - 1, k)\n", "must be a function"),
    ],
)
def test_a_file_is_refused(source, reason):
    with pytest.raises(SubsetError, match=reason):
        Module("example", source)


def test_why3_reads_each_operation_in_brackets_and_each_hint_in_its_place():
    body = (
        '"""Two\nlines."""\n'
        "if 0 <= n < 3 or not n == 5:\n    k = (\n        -n // 2 + 1\n    )\n"
        "    #@ assert k < 9 and \\\n    #@     k > -9\n"
        "elif n == 7:\n    k = 1 + n if n > 0 else 2\n"
        "else :\n    #@ assert n == 5\n    return n"
    )
    assert task(with_body(body)) == with_body(
        "if ((0 <= n and n < 3) or (not (n == 5))):\n    k = (((- n) // 2) + 1)\n"
        "    #@ assert k < 9 and k > -9\n"
        "elif (n == 7):\n    k = ((1 + n) if (n > 0) else 2)\n"
        "else:\n    #@ assert n == 5\n    return n"
    )


@pytest.fixture
def package(tmp_path, monkeypatch):
    monkeypatch.setattr(modules, "ROOT", tmp_path)
    monkeypatch.setattr(modules, "FILES", ["proved/*.py"])
    (tmp_path / "proved").mkdir()
    return lambda name, text: (tmp_path / "proved" / f"{name}.py").write_text(text)


def test_an_import_brings_definitions_once_and_contracts_without_bodies(package):
    package("a", "#@ predicate p(m: int) = m > 0\n" + with_body("secret = 1"))
    package("b", "#@ use .a\n")
    caller = with_body("k = f(xs, n)\n#@ assert p(k)").replace("def f", "def g")
    package("c", "#@ use .b\nfrom .a import f\n" + caller)
    module = Module("proved.c")
    text = text_of(module.task(module.functions["g"]))
    assert (text.count("predicate p"), text.count("def f"), text.count("secret")) == (1, 1, 0)


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        ("from .a import f as g\n", "by their names"),
        ("from .a import *\n", "by their names"),
        ("from .a import f\n" + WHOLE, "f is defined twice"),
        ("#@ use .b\n", "leads back"),
    ],
)
def test_an_import_is_refused(package, source, reason):
    package("a", WHOLE)
    package("b", source)
    with pytest.raises(SubsetError, match=reason):
        Module("proved.b")


def test_a_function_without_a_row_fails(package):
    package("a", WHOLE)
    outcome = decide(proved_function.obligations([])[0])
    assert (outcome.passed, outcome.detail) == (False, "proved.a.f is not listed")


def test_every_function_of_the_project_is_in_the_subset_and_listed():
    outcome = decide(OBLIGATIONS["code-subset"])
    assert (outcome.passed, outcome.detail) == (True, None)


def test_every_name_that_a_proof_of_the_project_applies_is_in_its_reach():
    """Otherwise only Why3 would notice that a `#@ use` line is missing."""
    syntax = {"len", "min", "max", "range", "at", "old", "append", "copy"}
    for module in map(Module, modules.proved_modules()):
        applied = set(re.findall(r"(\w+)\(", " ".join(re.findall(r"#@.*", module.source))))
        assert applied <= {*syntax, *module.definitions, *module.lemmas}, module.name
