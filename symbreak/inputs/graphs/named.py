"""This module makes the graphs that need no file: built-in ones, and those such as `gnp:9,0.5`."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from symbreak.inputs.graphs.labelled import LabelledGraph, from_networkx, numerals
from symbreak.inputs.options import ReadOptions
from symbreak.inputs.text.document import Origin, is_natural, quoted
from symbreak.reference import generators
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph

BUILT_IN = {
    "karate": "karate_club_graph",
    "les-miserables": "les_miserables_graph",
    "petersen": "petersen_graph",
}
_RATIONAL = re.compile(r"(?:\d{1,30}\.?\d{0,30}|\.\d{1,30})(?:e-?\d{1,2})?|\d{1,30}/[1-9]\d{0,30}")


@dataclass(frozen=True)
class _Family:
    build: Callable[..., Graph]
    parameters: str
    size: Callable[..., tuple[int, int]]
    """This function estimates vertices and edges, from the limit on vertices and the arguments."""
    seeded: bool = False


def _layered_size(limit: int, a: int, layers: int, ratio: Fraction | int = 2) -> tuple[int, int]:
    least = 2 * a * layers
    n = least if least > limit else sum(generators.layer_sizes(a, layers, ratio, limit))
    return n, a * (n - 2 * a)


GENERATORS = {
    "gnp": _Family(
        generators.gnp, "N,P", lambda _, n, p: (n, int(min(p, 1) * math.comb(n, 2))), True
    ),
    "gnm": _Family(generators.gnm, "N,M", lambda _, n, m: (n, m), True),
    "tree": _Family(generators.tree, "N", lambda _, n: (n, n - 1), True),
    "forests": _Family(generators.forests, "N,A", lambda _, n, a: (n, a * (n - 1)), True),
    "ba": _Family(generators.ba, "N,K", lambda _, n, k: (n, k * (n - k)), True),
    "regular": _Family(generators.regular, "N,D", lambda _, n, d: (n, n * min(d, n) // 2), True),
    "bipartite": _Family(
        generators.bipartite,
        "LEFT,RIGHT,P",
        lambda _, left, right, p: (left + right, int(min(p, 1) * left * right)),
        True,
    ),
    "ary": _Family(generators.ary, "D,N", lambda _, d, n: (n, n - 1)),
    "layered": _Family(generators.layered, "A,LAYERS[,RATIO]", _layered_size),
    "complete": _Family(generators.complete, "N", lambda _, n: (n, math.comb(n, 2))),
    "star": _Family(generators.star, "N", lambda _, n: (n, n - 1)),
    "path": _Family(generators.path, "N", lambda _, n: (n, n - 1)),
    "cycle": _Family(generators.cycle, "N", lambda _, n: (n, n)),
    "grid": _Family(generators.grid, "R,C", lambda _, r, c: (r * c, r * c and 2 * r * c - r - c)),
    "empty": _Family(generators.empty, "N", lambda _, n: (n, 0)),
}


def named_graph(name: str, options: ReadOptions) -> LabelledGraph:
    """Return the built-in or generated graph of this name."""
    family, _, arguments = name.lower().partition(":")
    if name.lower() in BUILT_IN:
        import networkx

        built_in, _ = from_networkx(getattr(networkx, BUILT_IN[family])(), options)
        return replace(built_in, read_as=built_in.read_as.replace("networkx", "built-in", 1))
    if family not in GENERATORS:
        usages = " ".join(f"{key}:{value.parameters}" for key, value in GENERATORS.items())
        raise InputError(
            f"{name}: no such file. A graph is a file, - for standard input, a built-in name "
            f"({', '.join(BUILT_IN)}) or a generator ({usages})"
        )
    graph = _generate(Origin(name, options), family, arguments)
    return LabelledGraph(graph, tuple(numerals(graph.n, first=0)), read_as="a generated graph")


def _generate(origin: Origin, name: str, text: str) -> Graph:
    family = GENERATORS[name]
    usage = f"write {name}:{family.parameters}{'[,seed=S]' * family.seeded}"
    words = [word.strip() for word in text.split(",")]
    keywords = {}
    if words[-1].startswith("seed=") and family.seeded:
        keywords["seed"] = _argument(origin, "S", words.pop().removeprefix("seed="), usage)
    parameters = re.findall(r"\w+", family.parameters)
    if not len(parameters) - family.parameters.count("[") <= len(words) <= len(parameters):
        raise origin.error(usage)
    values = [_argument(origin, *pair, usage) for pair in zip(parameters, words, strict=False)]

    def call(function: Callable[..., Any], *arguments: object, **named: object) -> Any:
        try:
            return function(*arguments, **named)
        except InputError as error:
            raise origin.error(f"{error}; {usage}") from error

    origin.require_size(*call(family.size, origin.options.max_vertices, *values))
    graph: Graph = call(family.build, *values, **keywords)
    return graph


def _argument(origin: Origin, parameter: str, word: str, usage: str) -> int | Fraction:
    word = word.removeprefix(f"{parameter.lower()}=")
    if parameter in ("P", "RATIO"):
        if _RATIONAL.fullmatch(word):
            return Fraction(word)
        raise origin.error(
            f"{parameter} must be a number like 0.5 or 3/2, not {quoted(word)}; {usage}"
        )
    if is_natural(word.replace("_", "")):
        return int(word.replace("_", ""))
    raise origin.error(f"{parameter} must be a whole number, not {quoted(word)}; {usage}")
