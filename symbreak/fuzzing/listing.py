"""External code receives a graph with labels, in some order, perhaps with loops and weights."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from importlib import import_module
from random import Random
from string import ascii_lowercase
from typing import Any, TypeAlias

from symbreak.reference.errors import InputError
from symbreak.reference.graph import Edge, Graph
from symbreak.reference.graph_families import GraphFamily

Label: TypeAlias = int | str
SHAPES = ("empty", "loops", "gaps", "names", "weights")
_NAME_PATTERNS = ("{}", "v{}", "node {}", "é{}")


@dataclass(frozen=True)
class Listing:
    """A listing settles what a simple graph on the vertices 0..n-1 leaves open.

    Attributes:
        labels: the label of each vertex.
        order: the vertices, in the order in which they are inserted.
        edges: the edges in the order and the direction of their insertion, self-loops included.
        weights: the weight of each of those edges, if the graph has weights.
    """

    labels: tuple[Label, ...]
    order: tuple[int, ...]
    edges: tuple[Edge, ...]
    weights: tuple[float, ...] | None = None

    @staticmethod
    def plain(graph: Graph) -> "Listing":
        """List a graph in ascending order, with the weights that it has, if any."""
        weights = tuple(map(graph.weights.__getitem__, graph.edges)) if graph.weights else None
        return Listing(tuple(range(graph.n)), tuple(range(graph.n)), tuple(graph.edges), weights)

    @property
    def nodes(self) -> list[Label]:
        """These are the labels, in the order of insertion."""
        return [self.labels[v] for v in self.order]

    @property
    def loops(self) -> list[int]:
        return [u for u, v in self.edges if u == v]

    @property
    def shapes(self) -> list[str]:
        """These are the shapes that the listing has."""
        is_text = any(isinstance(label, str) for label in self.labels)
        has = {
            "empty": not self.labels,
            "loops": self.loops,
            "gaps": not is_text and set(self.labels) != set(self.order),
            "names": is_text,
            "weights": self.weights,
        }
        return [name for name in SHAPES if has[name]]

    @property
    def weight_of(self) -> dict[Edge, float] | None:
        """These are the weights by edge, with the smaller end first, or None if there are none."""
        if self.weights is None:
            return None
        return dict(zip(map(_ascending, self.edges), self.weights, strict=True))

    def labelled_edges(self) -> list[tuple[Any, ...]]:
        """Return the edges as `networkx.Graph.add_edges_from` takes them."""
        edges = [(self.labels[u], self.labels[v]) for u, v in self.edges]
        if self.weights is None:
            return [*edges]
        return [(*edge, {"weight": it}) for edge, it in zip(edges, self.weights, strict=True)]

    def to_networkx(self) -> Any:
        """Build the graph with whichever version of networkx the code under test has imported."""
        graph = import_module("networkx").Graph()
        graph.add_nodes_from(self.nodes)
        graph.add_edges_from(self.labelled_edges())
        return graph

    def with_edges(self, edges: Iterable[Edge]) -> "Listing":
        """Return the listing with other edges. Old edges keep their weights, and new ones get 1."""
        edges, old = tuple(edges), self.weight_of
        weights = None if old is None else tuple(old.get(_ascending(it), 1) for it in edges)
        return replace(self, edges=edges, weights=weights)

    def renumbered(self, kept: Sequence[int]) -> "Listing":
        """Return the part on the vertices `kept`, numbered in that order, with the same labels."""
        new = {v: place for place, v in enumerate(kept)}
        part = self.with_edges((u, v) for u, v in self.edges if u in new and v in new)
        return Listing(
            tuple(self.labels[v] for v in kept),
            tuple(new[v] for v in self.order if v in new),
            tuple((new[u], new[v]) for u, v in part.edges),
            part.weights,
        )

    def carried_to(self, graph: Graph, kept: Sequence[int]) -> "Listing":
        """List `graph`, whose vertices stand for those in `kept`, as much like this as possible."""
        old, missing = self.renumbered(kept), set(graph.edges)
        edges = [(u, v) for u, v in old.edges if u == v or _ascending((u, v)) in missing]
        missing.difference_update(map(_ascending, edges))
        if self.labels == tuple(range(len(self.labels))):  # No gaps are to come from this.
            old = replace(old, labels=tuple(range(graph.n)))
        return old.with_edges([*edges, *sorted(missing)])

    def simplifications(self, with_weights: bool) -> Iterator["Listing"]:
        """Yield listings of the same simple graph, each of which is simpler in one respect."""
        numbers = tuple(range(len(self.labels)))
        yield replace(self, labels=numbers)
        yield replace(self, order=numbers)
        yield self.with_edges(sorted(map(_ascending, self.edges)))
        yield self.with_edges((u, v) for u, v in self.edges if u != v)
        for loop in self.loops:
            yield self.with_edges(edge for edge in self.edges if edge != (loop, loop))
        if all(isinstance(label, str) for label in self.labels):
            if len(numbers) <= len(ascii_lowercase):
                yield replace(self, labels=tuple(ascii_lowercase[: len(numbers)]))
        elif self.labels != numbers:
            yield replace(self, labels=tuple(v + 1 for v in numbers))
            halved = tuple(int(label) // 2 for label in self.labels)
            if len(set(halved)) == len(halved) and max(halved) > len(halved):
                yield replace(self, labels=halved)
        for weights in _smaller_weights(self.weights) if with_weights and self.weights else ():
            yield replace(self, weights=weights)


def _ascending(edge: Edge) -> Edge:
    return edge if edge[0] <= edge[1] else (edge[1], edge[0])


def _smaller_weights(weights: tuple[float, ...]) -> Iterator[tuple[float, ...]]:
    rank = {weight: place for place, weight in enumerate(sorted(set(weights)), start=1)}
    yield (1,) * len(weights)
    yield tuple(map(rank.__getitem__, weights))
    yield tuple((weight + 1) // 2 for weight in weights)
    for place, weight in enumerate(weights):
        for smaller in sorted({1, (weight + 1) // 2, max(1, weight - 1)} - {weight}):
            yield (*weights[:place], smaller, *weights[place + 1 :])


def shapes_of(names: str | Iterable[str] | None) -> tuple[str, ...]:
    """Return the shapes that are named in a list, or with commas between, in a fixed order.

    >>> shapes_of("weights, loops")
    ('loops', 'weights')
    """
    if isinstance(names, str):
        names = [name.strip() for name in names.split(",")]
    chosen = list(names) if isinstance(names, Iterable) else [] if names is None else [names]
    for name in chosen:
        if name not in SHAPES:
            raise InputError(f"there is no shape named {name!r}: choose from {', '.join(SHAPES)}")
    return tuple(name for name in SHAPES if name in chosen)


def draw_listing(
    rng: Random, graph: Graph, shapes: Sequence[str], family: GraphFamily
) -> Listing | None:
    """Draw an order of insertion and the `shapes`. None stands for the plain listing.

    Odd labels come in some of the cases, and so do loops if the `family` allows them. Weights come
    in all, since code may need them.
    """
    n, plain = graph.n, Listing.plain(graph)
    order, edges = plain.order, list(plain.edges)
    if "loops" in shapes and family.allows_loops and n and rng.random() < 0.6:
        count = rng.choice((1, 1, rng.randint(1, n), n))
        edges = sorted(edges + [(v, v) for v in rng.sample(order, count)])
    if rng.random() < 0.4:
        order = tuple(rng.sample(order, n))
    if rng.random() < 0.6:
        edges = [(v, u) if rng.random() < 0.5 else (u, v) for u, v in edges]
        rng.shuffle(edges)
    labels = _draw_labels(
        rng, n, rng.choice(["", *(it for it in shapes if it in ("gaps", "names"))])
    )
    listing = replace(plain.with_edges(edges), labels=labels, order=order)
    if "weights" in shapes and listing.weights is None:
        return replace(listing, weights=_draw_weights(rng, len(edges)))
    return None if listing == plain and listing.weights is None else listing


def _draw_labels(rng: Random, n: int, shape: str) -> tuple[Label, ...]:
    if shape == "gaps":
        first, step = rng.choice((0, 1, 1, 1000)), rng.choice((1, 1, 8))
        numbers = rng.sample(range(rng.choice((n, n + 1, 3 * n, 100 * n))), n)
        return tuple(first + step * number for number in sorted(numbers))
    if shape == "names":
        if n <= len(ascii_lowercase) and rng.random() < 0.3:
            return tuple(ascii_lowercase[:n])
        return tuple(map(rng.choice(_NAME_PATTERNS).format, sorted(rng.sample(range(n + 12), n))))
    return tuple(range(n))


def _draw_weights(rng: Random, count: int) -> tuple[int, ...]:
    """Draw positive whole numbers: with many ties, with few, close together, or far apart."""
    if rng.random() < 0.15:
        return tuple(2 ** rng.randrange(16) for _ in range(count))
    least, most = rng.choice(((1, 1), (1, 2), (1, 3), (1, 10), (1, 10), (1, 1000), (90, 100)))
    return tuple(rng.randint(least, most) for _ in range(count))
