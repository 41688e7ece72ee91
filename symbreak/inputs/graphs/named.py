"""This module makes the graphs that need no file: built-in ones, and those such as `gnp:9,0.5`."""

import re
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from typing import Any

from symbreak.inputs.graphs.labelled import LabelledGraph, from_networkx, numerals
from symbreak.inputs.options import ReadOptions
from symbreak.inputs.text.document import Origin, is_natural, quoted
from symbreak.reference.errors import InputError
from symbreak.reference.generators import GENERATORS
from symbreak.reference.graph import Graph

BUILT_IN = {
    "karate": "karate_club_graph",
    "les-miserables": "les_miserables_graph",
    "petersen": "petersen_graph",
}
_RATIONAL = re.compile(r"(?:\d{1,30}\.?\d{0,30}|\.\d{1,30})(?:e-?\d{1,2})?|\d{1,30}/[1-9]\d{0,30}")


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
    word, rational = word.removeprefix(f"{parameter.lower()}="), parameter in ("P", "RATIO")
    if rational and _RATIONAL.fullmatch(word):
        return Fraction(word)
    if not rational and is_natural(word.replace("_", "")):
        return int(word.replace("_", ""))
    expected = "a number like 0.5 or 3/2" if rational else "a whole number"
    raise origin.error(f"{parameter} must be {expected}, not {quoted(word)}; {usage}")
