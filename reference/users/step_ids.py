"""Run a public step in a program whose nodes have other IDs than 0..n-1.

The building blocks work on vertex numbers. A step's arguments are therefore translated from IDs,
and its result back to IDs.
"""

import inspect
from collections.abc import Callable, Mapping
from functools import cache
from types import MappingProxyType
from typing import Any, TypeVar

from symbreak.reference.model.ids_and_weights import IdTranslator, NodeWithIds
from symbreak.reference.model.node import Node, Program
from symbreak.reference.sequential.learned import LearnedGraph
from symbreak.reference.users.step_results import Coloring, Forests, HPartition, Tally

T = TypeVar("T")
_signature = cache(inspect.signature)


class _NumberedById(Node):
    """This node is the engine's, but for its `id` and `n`, which span the whole range of IDs."""

    __slots__ = ("_inner",)

    def __init__(self, inner: Node, max_id: int) -> None:
        self._inner, self.id, self.n = inner, inner._medium.ids[inner.id] - 1, max_id

    def __getattr__(self, name: str) -> Any:
        return getattr(self._inner, name)


def numbered_by_id(node: Node) -> Node:
    """Return the node on which a coloring begins with the IDs, and so reveals no vertex number."""
    return _NumberedById(node, max_id) if (max_id := node._medium.max_id) else node


def on_vertex_numbers(
    block: Callable[..., Program[T]], node: NodeWithIds, *arguments: Any, **options: Any
) -> Program[T]:
    """Run `block` on the engine's own node, with arguments and a result that are in IDs."""
    translator, call = node._translator, _signature(block).bind(node._inner, *arguments, **options)
    for name, value in call.arguments.items():
        if name in ("tell", "neighbors") and value is not None:
            call.arguments[name] = list(map(translator.vertex, value))
        elif name == "clique":
            call.arguments[name] = translator.clique(value)
        elif name == "parcels":
            call.arguments[name] = [(translator.vertex(to), message) for to, message in value]
    result: T = _in_ids((yield from block(*call.args, **call.kwargs)), translator)
    return result


def _in_ids(result: object, translator: IdTranslator) -> Any:
    id_of = translator.table.ids.__getitem__

    def by_id(by_vertex: Mapping[int, T]) -> dict[int, T]:
        return {id_of(v): by_vertex[v] for v in sorted(by_vertex, key=id_of)}

    def graph_on_ids(graph: LearnedGraph) -> LearnedGraph:
        arcs = ((id_of(u), id_of(v)) for u, others in graph.neighbors.items() for v in others)
        return LearnedGraph.of(map(id_of, graph.neighbors), ((u, v) for u, v in arcs if u < v))

    match result:
        case Coloring():
            return result
        case HPartition(level, peers, above, degree):
            peers, above = (tuple(sorted(map(id_of, each))) for each in (peers, above))
            return HPartition(level, peers, above, degree)
        case Forests(parents, children, degree):
            return Forests(list(map(id_of, parents)), by_id(children), degree)
        case Tally(numbers, total, largest):
            return translator.once(
                result, lambda _: Tally(MappingProxyType(by_id(numbers)), total, largest)
            )
        case LearnedGraph():
            return translator.once(result, graph_on_ids)
        case dict():
            return by_id(result)
        case list():
            return sorted((id_of(source), message) for source, message in result)
    raise TypeError(f"no step returns a {type(result).__name__}")
