"""Convert between networkx graphs and our own, whose vertices are 0..n-1."""

from __future__ import annotations

import logging
import os
from collections.abc import Hashable, Iterator
from dataclasses import fields, replace
from typing import TYPE_CHECKING, Protocol, TypeAlias, TypeVar

from symbreak.inputs import LabelledGraph, ReadOptions, from_networkx
from symbreak.reference.errors import InputError
from symbreak.reference.weights import with_weights
from symbreak.runs.request import require_flags

if TYPE_CHECKING:
    from networkx import Graph

V = TypeVar("V", bound=Hashable)
FilePath: TypeAlias = str | os.PathLike[str]
V_co = TypeVar("V_co", covariant=True)


class NetworkxGraph(Protocol[V_co]):
    """This type stands for any networkx graph, and keeps results typed without networkx's stubs.

    >>> import networkx
    >>> graph: NetworkxGraph[str] = networkx.Graph([("a", "b")])
    >>> list(graph)
    ['a', 'b']
    """

    def __iter__(self) -> Iterator[V_co]: ...
    def is_directed(self) -> bool: ...
    def number_of_edges(self) -> int: ...


_log = logging.getLogger("symbreak")


def read_graph(source: FilePath, **options: str | int | bool | None) -> Graph[str]:
    """Read a graph from a file, or make a named one.

    Args:
        source: a path, a built-in name such as "karate", or a generator such as "gnp:500,0.5".
        options: the command line's options for reading, such as `format="csv"`.

    Returns:
        A networkx graph whose nodes are the labels as written. Whatever was changed or guessed
        while reading is a warning to the logger `symbreak`. The graph also carries any guesses into
        the `doubts` of each verdict on it.

    Raises:
        InputError: the source cannot be read as a graph, or an option is unknown.

    >>> print(read_graph("petersen"))
    Graph with 10 nodes and 15 edges
    """
    from symbreak.inputs import load_graph  # `check` and `run` need none of the readers.

    known = [field.name for field in fields(ReadOptions)]
    if unknown := sorted(options.keys() - known):
        raise InputError(f"unknown option {unknown[0]!r}; the options are {', '.join(known)}")
    flags = "header", "comments", "first", "ignore_counts"
    require_flags(**{name: options.get(name) for name in flags})
    labelled = load_graph(source, ReadOptions(**options))  # type: ignore[arg-type]
    for notice in labelled.notices:
        _log.warning(notice)
    return labelled.to_networkx()


def numbered(graph: NetworkxGraph[V], program: object = None) -> tuple[LabelledGraph, list[V]]:
    """Return the graph on 0..n-1 and the node of each number. Log any change to the graph.

    The weights are kept if the `program` that will run is an algorithm that asks for them.
    """
    labelled, _ = from_networkx(graph)
    if getattr(program, "weighted", False):
        labelled = replace(labelled, graph=with_weights(labelled.graph, graph))
    if graph.is_directed() or graph.number_of_edges() != labelled.graph.m:
        for notice in labelled.notices:
            _log.warning(notice)
    return labelled, list(graph)
