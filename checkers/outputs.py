"""This module says what a node may return, and how the outputs of all nodes make a solution."""

import reprlib
from collections.abc import Callable, Collection, Mapping, Sequence, Set
from dataclasses import dataclass
from numbers import Integral
from typing import Any

from . import plain_data
from .verdict import Witness, is_count

_CANNOT_STORE = "cannot store"


@dataclass(frozen=True)
class OutputType:
    """An output type describes the value that each node returns.

    Attributes:
        name: what the page of a run calls the value.
        expected: the type in words, for the message about a value of another type.
        fits: tells whether a value has this type, in a graph with the given number of vertices.
        assemble: makes the solution from outputs that fit, or shows where they disagree.
        normalize: converts the other ways in which a user's node may write the value.
        map_ids: applies a function to each ID in a normalized value.
    """

    name: str
    expected: str
    fits: Callable[[Any, int], bool]
    assemble: Callable[[Sequence[Any]], list[Any] | Witness]
    normalize: Callable[[Any], Any] = lambda output: output
    map_ids: Callable[[Any, Callable[[Any], Any]], Any] = lambda output, _: output

    def solution_of(self, outputs: Sequence[Any]) -> list[Any] | Witness:
        """Return the solution that these outputs make, or a witness that they make none."""
        for v, output in enumerate(outputs):
            if not self.fits(output, len(outputs)):
                described = isinstance(output, dict) and output.get(_CANNOT_STORE)
                found = described or reprlib.repr(output)
                return Witness(f"this node returned {found}, not {self.expected}", [v])
        return self.assemble(outputs)


def plain_integer(value: Any) -> Any:
    """Convert an integer of another type, such as numpy's, to an int. Other values stay."""
    return int(value) if isinstance(value, Integral) and not isinstance(value, bool) else value


def _is_vertex(value: Any, n: int) -> bool:
    return is_count(value) and value < n


def _is_vertex_or_none(value: Any, n: int) -> bool:
    return value is None or _is_vertex(value, n)


def _is_labelled_vertex(pair: Any, n: int) -> bool:
    is_pair = isinstance(pair, list | tuple) and len(pair) == 2
    return is_pair and _is_vertex(pair[0], n) and is_count(pair[1])


def _list_of(fits: Callable[[Any, int], bool]) -> Callable[[Any, int], bool]:
    return lambda output, n: isinstance(output, list) and all(fits(item, n) for item in output)


def _normalize_mate(output: Any) -> Any:
    if isinstance(output, list | tuple) and len(output) < 2:
        output = output[0] if output else None
    return plain_integer(output)


def _normalize_parents(output: Any) -> Any:
    if output is None or isinstance(output, Integral):
        output = [] if output is None else [output]
    if not isinstance(output, Collection) or isinstance(output, str | Mapping):
        return output
    parents = list(map(plain_integer, output))
    unordered = isinstance(output, Set) and all(type(parent) is int for parent in parents)
    return sorted(parents) if unordered else parents


def _map_listed_ids(output: Any, convert: Callable[[Any], Any]) -> Any:
    """Convert a list of IDs, or of pairs that begin with one."""
    if not isinstance(output, list):
        return output
    if all(isinstance(item, list) and len(item) == 2 for item in output):
        return [[convert(id), value] for id, value in output]
    return list(map(convert, output))


def _pairs_of_mates(mates: Sequence[Any]) -> list[Any] | Witness:
    for v, mate in enumerate(mates):
        if mate is not None and (mate == v or mates[mate] != v):
            return Witness("the first takes the second for its mate, but not back", [v, mate])
    return [(v, mate) for v, mate in enumerate(mates) if mate is not None and v < mate]


def _forests_of_parents(outputs: Sequence[Any]) -> list[Any]:
    rows = ((v, u, i) for v, parents in enumerate(outputs) for i, u in enumerate(parents, start=1))
    return [row for row in rows if row[1] is not None]


def _normalize_colors_by_neighbor(output: Any) -> Any:
    if not isinstance(output, Mapping):
        return output
    pairs = [[plain_integer(u), plain_integer(color)] for u, color in output.items()]
    return sorted(pairs) if all(is_count(u) for u, _ in pairs) else output


def _colored_edges(outputs: Sequence[Any]) -> list[Any] | Witness:
    rows = [(v, u, color) for v, pairs in enumerate(outputs) for u, color in pairs]
    known = set(rows)
    for v, u, color in rows:
        if (u, v, color) not in known:
            reason = f"the first gives their edge the color {color}, but the second does not"
            return Witness(reason, [v, u])
    return [row for row in rows if row[0] <= row[1]]


def _encode_or_name_type(output: Any) -> Any:
    try:
        return plain_data.encode(output)
    except TypeError as error:
        return {_CANNOT_STORE: str(error)}
    except RecursionError:
        return {_CANNOT_STORE: "a value that is nested too deeply"}


def _is_encoded(output: Any, _: int) -> bool:
    try:
        plain_data.decode(output)
    except (TypeError, ValueError, RecursionError):
        return False
    return True


def whole_number(noun: str) -> OutputType:
    """Return the type of an output that is one number, such as a color or a level."""
    return OutputType(
        noun,
        f"a {noun}, which is a whole number from 0",
        lambda output, _: is_count(output),
        list,
        lambda output: int(output) if isinstance(output, Integral) else output,
    )


FLAG = OutputType(
    "member",
    "True or False",
    lambda output, _: isinstance(output, bool),
    lambda flags: [v for v, joined in enumerate(flags) if joined],
    lambda output: bool(output) if isinstance(output, int) and output in (0, 1) else output,
)
MATE = OutputType(
    "mate",
    "the ID of its mate, or None",
    _is_vertex_or_none,
    _pairs_of_mates,
    _normalize_mate,
    lambda mate, convert: convert(mate),
)
PARENTS = OutputType(
    "output",
    "a list of its parents' IDs",
    _list_of(_is_vertex),
    lambda outputs: [(v, parent) for v, parents in enumerate(outputs) for parent in parents],
    _normalize_parents,
    _map_listed_ids,
)
PARENT_IN_EACH_FOREST = OutputType(
    "output",
    "a list of its parents' IDs, one for each forest, with None where it has none",
    _list_of(_is_vertex_or_none),
    _forests_of_parents,
    _normalize_parents,
    _map_listed_ids,
)
COLOR_BY_NEIGHBOR = OutputType(
    "output",
    "a dict that gives each neighbor's ID a color, which is a whole number from 0",
    _list_of(_is_labelled_vertex),
    _colored_edges,
    _normalize_colors_by_neighbor,
    _map_listed_ids,
)
PLAIN_DATA = OutputType(
    "output",
    "plain data: None, ints, floats, strings, and tuples, lists, sets and dicts of them",
    _is_encoded,
    list,
    _encode_or_name_type,
)
# In the paper's procedures each parent names its children, so a complete solution shows that both
# ends of every edge know its forest (Theorem 3.5).
CHILDREN = OutputType(
    "output",
    "a list of its children, each with a forest",
    _list_of(_is_labelled_vertex),
    lambda outputs: [(u, v, forest) for v, known in enumerate(outputs) for u, forest in known],
)
