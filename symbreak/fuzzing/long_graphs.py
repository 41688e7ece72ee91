"""Long, thin graphs that are large enough for a claim on the rounds to be broken.

A claim of 40 log n rounds is above n on every small graph, so there an algorithm that takes n
rounds meets it. Such an algorithm is at its slowest where the IDs rise along a long path.
"""

from collections.abc import Callable, Generator
from contextlib import suppress
from itertools import pairwise
from math import inf
from random import Random

from symbreak.fuzzing.cases import SEEDS, Case, Observation
from symbreak.fuzzing.listing import Listing
from symbreak.fuzzing.mean_rounds import MEAN_ROUNDS
from symbreak.fuzzing.random_graphs import Sizes
from symbreak.reference import generators
from symbreak.reference.graph import Graph
from symbreak.reference.graph_families import GraphFamily
from symbreak.reference.users.algorithm import Algorithm
from symbreak.reference.users.facts import Facts
from symbreak.reference.users.ids_and_weights import ascending_seed

Shape = Callable[[int], Graph]
FIRST_VERTICES, MAX_LONG_VERTICES = 32, 5000
MAX_EDGES_PER_VERTEX = 4
_VERTICES_PER_ROUND = (1, 2, 4)
_LATER_EVERY = 8


def _prism(n: int) -> Graph:
    """Return a ladder that is closed into a ring, and so is 3-regular."""
    return Graph.from_edges(n, [*generators.grid(n // 2, 2).edges, (0, n - 2), (1, n - 1)])


def _caterpillar(n: int) -> Graph:
    return Graph.from_edges(n, [*pairwise(range(0, n, 2)), *((v - 1, v) for v in range(1, n, 2))])


def _fan(n: int) -> Graph:
    """Return a path and a vertex joined to all of it, whose ID is neither least nor greatest."""
    hub = n // 2
    path = [v for v in range(n) if v != hub]
    return Graph.from_edges(n, [*pairwise(path), *((hub, v) for v in path)])


_SHAPES: tuple[Shape, ...] = (
    generators.path,
    generators.cycle,
    _prism,
    _caterpillar,
    lambda n: generators.grid(n // 2, 2),
)


def long_cases(
    rng: Random, batch: int, sizes: Sizes, family: GraphFamily
) -> Generator[Case, Observation, None]:
    """Yield a batch's cases on growing graphs of the first shape that the algorithm takes.

    The first three batches go up to 1, 2 and 4 vertices for each round that is claimed. After
    those, every eighth batch does so with another shape.
    """
    later, rest = divmod(batch, _LATER_EVERY)
    if rest and batch >= len(_VERTICES_PER_ROUND):
        return
    per_round = _VERTICES_PER_ROUND[batch % len(_VERTICES_PER_ROUND)]

    def member(shape: Shape, n: int) -> Graph | None:
        graph = family.draw(rng, n) if family.make else shape(n)
        return graph if graph and graph in family and graph.m <= MAX_EDGES_PER_VERTEX * n else None

    def grow(shape: Shape, below: float = inf) -> Generator[Case, Observation, int | None]:
        """Return None if the shape is not taken, the first size wanted if in vain, or else 0."""
        first: tuple[int, int] | None = None  # the first size, and the size that it asked for
        n = max(FIRST_VERTICES, sizes.least)
        while sizes.allow(n := n + -n % 4) and (graph := member(shape, n)):  # 4 suits every shape.
            case = Case(graph, seed=ascending_seed(rng.randrange(SEEDS)))
            seen = yield case.with_listing(graph, Listing.plain(graph))
            if seen.skipped:
                break
            wanted = per_round * _claimed_rounds(seen) + 1
            if seen.fault or n >= wanted or (not first and wanted >= below):
                return 0
            # If the size that is wanted grows as fast as the graph, no graph will reach it.
            if first and wanted - first[1] > 0.9 * (n - first[0]):
                return first[1]
            first, n = first or (n, wanted), max(wanted, n + n // 8)
        return first and first[1]

    for turn in range(1 if family.make else len(_SHAPES)):
        wanted = yield from grow(_SHAPES[(later + turn) % len(_SHAPES)])
        if wanted and not family.make:  # The claim may grow with the diameter, and not with n.
            yield from grow(_fan, below=wanted)
        if wanted is not None:
            return


def is_sublinear(code: object, claim: str) -> bool:
    """Say whether an algorithm's claim grows more slowly than n, so that n rounds can break it."""
    with suppress(Exception):  # The claim need not make sense on a path.
        if isinstance(code, Algorithm):
            small, large = (code.claim(claim, Facts(generators.path(n))) or 0 for n in (64, 256))
            return large < 3 * small
    return False


def _claimed_rounds(seen: Observation) -> int:
    """Return the least claim on the rounds or on their mean, or 0 if there is none."""
    claims = (it.bound for name, it in seen.measures.items() if name in ("rounds", MEAN_ROUNDS))
    return min((claim for claim in claims if claim is not None), default=0)
