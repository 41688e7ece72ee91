"""Run proved files with their `#@ requires` evaluated, and their `#@ call`s really made.

A quantifier over numbers is tried on a small range. The predicates that quantify over lists are
written out again here.
"""

import ast
import re
from copy import deepcopy
from functools import cache
from itertools import product
from types import SimpleNamespace

import networkx as nx

from symbreak.proofs.code.specifications import read_specifications
from symbreak.reference.graph import Graph
from symbreak.reference.sequential.arboricity import exact_arboricity
from symbreak.reference.sequential.peeling import degeneracy

NUMBERS = range(-1, 13)


def python_of(term):
    """Return the term as a Python expression."""
    term = re.sub(r"\b(forall|exists) ([\w, ]+)\.", lambda m: m[0].replace(", ", "&"), term)
    term = re.sub(r"\bat\((\w+), (\w+)\)", r"\2['\1']", term)
    groups = []
    while inner := re.search(r"\(([^()]*)\)", term):
        groups.append(", ".join(map(_unbracketed, inner[1].split(","))))
        term = f"{term[: inner.start()]}«{len(groups) - 1}»{term[inner.end() :]}"
    term = _unbracketed(term)
    while "«" in term:
        term = re.sub(r"«(\d+)»", lambda m: f"({groups[int(m[1])]})", term)
    return term


def _unbracketed(term):
    first = re.search(r"<->|->|\b(forall|exists) ([\w&]+)\.|\bif (.*?) then (.*?) else ", term)
    if not first:
        return term
    before, rest = term[: first.start()], _unbracketed(term[first.end() :])
    if first[1]:
        loops = " ".join(f"for {name} in NUMBERS" for name in first[2].split("&"))
        return f"{before} {'all' if first[1] == 'forall' else 'any'}(({rest}) {loops})"
    if first[3]:
        return f"{before} (({first[4]}) if ({first[3]}) else ({rest}))"
    return f"(not ({before}) or ({rest}))" if first[0] == "->" else f"(({before}) == ({rest}))"


def _graph(n, us, vs):
    return Graph.from_edges(n, zip(us, vs, strict=True))


def _acyclic(xs, ys, forest):
    ends = [((x, f), (y, f)) for x, y, f in zip(xs, ys, forest, strict=True)]
    return not ends or nx.is_forest(nx.MultiGraph(ends))


def _sparse(n, us, vs, a):
    sets = (s for s in product((0, 1), repeat=n) if any(s))
    edges = list(zip(us, vs, strict=True))
    return all(sum(s[u] * s[v] for u, v in edges) <= a * (sum(s) - 1) for s in sets)


def _short(tails, heads, length):
    return nx.dag_longest_path_length(nx.DiGraph(list(zip(tails, heads, strict=True)))) <= length


OVER_LISTS = {
    "acyclic": _acyclic,
    "sparse": _sparse,
    "short": _short,
    "degenerate": lambda n, us, vs, d: degeneracy(_graph(n, us, vs)) <= d,
    "arboricity_at_most": lambda n, us, vs, k: exact_arboricity(_graph(n, us, vs)).value <= k,
}


class UnmetError(AssertionError):
    """A call broke a precondition."""


def checked_functions(files):
    """Return the functions of these files in one namespace, whose `met` names those called."""
    scope = {"NUMBERS": NUMBERS, "deepcopy": deepcopy, "met": set(), **OVER_LISTS}
    # On first use: the kernel has definitions that no precondition needs, in richer terms.
    scope["compiled"] = cache(lambda names, term: eval(f"lambda {names}: {python_of(term)}", scope))
    for file in files:
        source = file.read_text("utf-8")
        lines, marked = source.split("\n"), list(read_specifications(source))
        for each in marked:
            lines[each.number - 1] = " " * each.indent + _statement(each)
        exec("\n".join(line for line in lines if not line.startswith("from ")), scope)
        for node in ast.parse(source).body:
            if isinstance(node, ast.FunctionDef):
                own = [each for each in marked if node.lineno < each.number < node.end_lineno]
                terms = [each.term for each in own if each.keyword == "requires"]
                scope[node.name] = _checking(node, terms, scope)
    return SimpleNamespace(**scope)


def _checking(node, terms, scope):
    plain, parameters = scope[node.name], ", ".join(each.arg for each in node.args.args)

    def checked(*arguments):
        for term in terms:
            if not scope["compiled"](parameters, term)(*arguments):
                raise UnmetError(f"{node.name}{arguments} requires {term}")
        scope["met"].add(node.name)
        return plain(*arguments)

    return checked


def _statement(specification):
    keyword, term = specification.keyword, specification.term
    if keyword in ("predicate", "function"):
        name, parameters, body = re.fullmatch(r"(\w+)\((.*?)\).*? = (.*)", term).groups()
        names = re.sub(r": [\w\[\]]+", "", parameters)
        lazy = f"def {name}({names}): return compiled({names!r}, {body!r})({names})"
        return "" if name in OVER_LISTS else lazy
    if keyword == "label":
        return f"{term} = deepcopy(dict(locals()))"
    return python_of(term) if keyword == "call" else ""
