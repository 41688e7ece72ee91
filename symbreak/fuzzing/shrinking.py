"""Shrink a failing case to a smaller one that fails in the same way."""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import cache, partial
from itertools import islice, permutations, product, takewhile
from math import inf
from random import Random
from typing import NamedTuple, TypeVar

from symbreak.fuzzing.cases import SEEDS, Case, Fault
from symbreak.fuzzing.executors import Executor
from symbreak.fuzzing.listing import Listing, draw_listing
from symbreak.fuzzing.mean_rounds import MEAN_ROUNDS
from symbreak.fuzzing.random_graphs import Sizes, for_external_code
from symbreak.fuzzing.structured_graphs import all_graphs
from symbreak.reference.graph import Graph
from symbreak.reference.sequential.search import contracted

T = TypeVar("T")
MAX_SECONDS = 60
EXHAUSTIVE_VERTICES = 5
SMALL_VERTICES = 16
OTHER_SEED_CASES, OTHER_SEED_SECONDS = 20_000, 12
SEARCH_CASES_PER_SIZE, SEARCH_SECONDS = 200, 5
MAX_WASTED_EDGES = 100_000
"""A kind of step is given up after trying graphs with so many edges in all, none of which fails."""


class ShrinkResult(NamedTuple):
    """This is the smallest case found. It is `reproduced` if it failed in a fresh process too."""

    case: Case
    fault: Fault
    reproduced: bool


def shrink(executor: Executor, case: Case, fault: Fault) -> ShrinkResult:
    """Shrink a case, and confirm the result in a fresh process.

    A hang is shrunk with an eighth of the time limit, and if that misleads, with the whole limit.
    Only the confirmation waits long enough to tell a hang from slow code.
    """

    def fault_of(
        candidate: Case, timeout_factor: float | None = None, fresh: bool = False
    ) -> Fault | None:
        if fresh:
            executor.close()
        seen = executor.observe(candidate, timeout_factor).fault
        return seen if seen and seen.is_like(fault) else None

    tests: list[Callable[[Case], object]] = [fault_of]
    if fault.kind == "hang":
        tests = [partial(fault_of, timeout_factor=factor) for factor in (1 / 8, 1)]
    if fault.kind == "isolation":  # What one case leaves in a global can break the next.
        tests.append(partial(fault_of, fresh=True))
    with closing(executor):
        executor.load()
        for test in tests:
            small = _Shrinker(executor, test, case).run(fault)
            if fault.kind == "hang" and small == case:  # The campaign has waited for this one.
                return ShrinkResult(case, fault, fault_of(case, 1, fresh=True) is not None)
            if again := fault_of(small, fresh=True):
                return ShrinkResult(small, again, True)
        again = fault_of(case, fresh=True) if small != case else None
        return ShrinkResult(case, fault, again is not None)


@dataclass
class _Shrinker:
    """A shrinker keeps in `best` the smallest case that `fails`, within the executor's family."""

    executor: Executor
    fails: Callable[[Case], object]
    best: Case
    deadline: float = field(default_factory=lambda: time.monotonic() + MAX_SECONDS)

    too_many_rounds: bool = False

    def run(self, fault: Fault) -> Case:
        self.too_many_rounds = fault.cause in ("rounds", MEAN_ROUNDS)
        if self.best.cross_check:  # It is slow, so it goes first.
            self._try_case(replace(self.best, cross_check=False))
        # A case that failed only through what others left behind may have to grow.
        stale = fault.kind == "isolation" and not self.fails(self.best)
        tiny = filter(self.executor.family.admits, _tiny_graphs())
        self._take_first(map(self._on, tiny if stale else self._smaller_graphs()))
        if fault.kind in ("hang", "crash") and self.best.graph.n > SMALL_VERTICES:
            self._search_smaller_graphs()  # Each failure is costly, and a search needs only few.
        self._shrink_to_fixpoint()
        if self.too_many_rounds and self.best.graph.n > SMALL_VERTICES:
            return self.best  # Random small graphs are the ones on which the claim held.
        seeded = self.best.seed is not None and self.best.graph.n > 2
        if seeded and not all(self._fails(replace(self.best, seed=seed)) for seed in range(3)):
            self._try_other_seeds()
            self._shrink_to_fixpoint()
        self._search_smaller_graphs()
        return self.best

    def _shrink_to_fixpoint(self) -> None:
        before = None
        while before != self.best:
            before = self.best
            for name in list(self.best.options):
                rest = {key: value for key, value in self.best.options.items() if key != name}
                self._try_case(replace(self.best, options=rest))
            self._drop_vertices(Graph.induced)
            if self.executor.family:  # Dropping a vertex takes a path or a cycle out of it.
                self._drop_vertices(contracted)
            if "regular" in self.executor.family.names:
                self._splice_edges()
            self._drop_edges()
            merged = islice(_contractions(self.best), self._max_misses())
            self._take_first(case for case in merged if self.executor.family.admits(case.graph))
            is_users = self.executor.family.make is not None
            while self.best.listing and self._take_first(_simpler_listings(self.best, is_users)):
                pass

    def _smaller_graphs(self) -> Iterator[Graph]:
        """Yield the tiny graphs that are smaller than the best, and then some of the family."""
        n, m, family = self.best.graph.n, self.best.graph.m, self.executor.family
        if n and "empty" in self.executor.spec.shapes and family.admits(Graph(())):
            yield Graph(())
        yield from (it for it in _tiny_graphs() if (it.n, it.m) < (n, m) and family.admits(it))
        if family:
            yield from family.smaller_members(n)

    def _on(self, graph: Graph) -> Case:
        """Return the best case with an unrelated graph, listed as plainly as can be."""
        listing = Listing.plain(graph)
        if listing.weights is None and self.best.listed.weights is not None:
            listing = replace(listing, weights=(1,) * graph.m)
        return self.best.with_listing(graph, listing)

    def _search_smaller_graphs(self) -> None:
        """Draw new small graphs, since a small failing one need not be a part of the best."""
        rng, spec, family, misses = Random(0), self.executor.spec, self.executor.family, 0
        until = time.monotonic() + SEARCH_SECONDS
        while spec.is_external and not family.make and self._has_time(until):
            least = 1 if self.best.listing else EXHAUSTIVE_VERTICES + 1
            most = min(self.best.graph.n - 1, SMALL_VERTICES)
            sizes = Sizes(max(least, most // 2), most)
            if misses >= SEARCH_CASES_PER_SIZE * (sizes.most - sizes.least + 1):
                return
            graph, misses = for_external_code(rng, sizes, family), misses + 1
            graph = graph if graph in family else family.draw(rng, graph.n) or graph
            case = self.best.with_listing(graph, draw_listing(rng, graph, spec.shapes, family))
            if self._try_member(replace(case, seed=rng.randrange(SEEDS))):
                self._shrink_to_fixpoint()
                misses = 0

    def _try_other_seeds(self) -> None:
        """Retry small graphs with other seeds, since the failing seed rarely fails on them too."""
        seed, until = 0, time.monotonic() + OTHER_SEED_SECONDS
        while (n := self.best.graph.n) > 2 and (graphs := list(self._smaller_graphs())):
            most = OTHER_SEED_CASES // (10 if n <= EXHAUSTIVE_VERTICES else 1)
            before = self.best
            while self.best is before:
                if (seed := seed + 1) > most or not self._has_time(until):
                    return
                self._try_case(replace(self._on(graphs[(seed - 1) % len(graphs)]), seed=seed))

    def _drop_vertices(self, part: Callable[[Graph, Sequence[int]], Graph]) -> None:
        case = self.best

        def still_fails(kept: list[int]) -> bool:
            return bool(kept) and self._try_member(case.with_graph(part(case.graph, kept), kept))

        self._delta_debug(range(case.graph.n), still_fails)

    def _drop_edges(self) -> None:
        case, n = self.best, self.best.graph.n
        self._delta_debug(
            case.graph.edges,
            lambda kept: self._try_member(case.with_graph(Graph.from_edges(n, kept), range(n))),
        )

    def _splice_edges(self) -> None:
        """Take out two vertices at a time, in the one way that keeps all other degrees."""
        while any(map(self._try_member, islice(_splicings(self.best), self._max_misses()))):
            pass

    def _delta_debug(self, items: Sequence[T], still_fails: Callable[[list[T]], bool]) -> None:
        """Drop halves of the items, then quarters, and so on (Zeller and Hildebrandt, 2002)."""
        kept, size = list(items), len(items)
        while size:
            start = misses = 0
            while start < len(kept) and misses < self._max_misses() and self._has_time():
                if still_fails(rest := kept[:start] + kept[start + size :]):
                    kept, misses = rest, 0
                else:
                    start, misses = start + size, misses + 1
            size //= 2

    def _max_misses(self) -> int:
        """Return how many tries in a row may fail. A slow run uses each edge about n times."""
        graph = self.best.graph
        return max(4, MAX_WASTED_EDGES // (graph.m * (graph.n if self.too_many_rounds else 1) + 1))

    def _take_first(self, cases: Iterable[Case]) -> bool:
        return any(map(self._try_case, takewhile(lambda _: self._has_time(), cases)))

    def _try_member(self, case: Case) -> bool:
        return self.executor.family.admits(case.graph) and self._try_case(case)

    def _try_case(self, case: Case) -> bool:
        if fails := self._fails(case):
            self.best = case
        return fails

    def _fails(self, case: Case) -> bool:
        return self._has_time() and bool(self.fails(case))

    def _has_time(self, until: float = inf) -> bool:
        return time.monotonic() < min(until, self.deadline)


def _contractions(case: Case) -> Iterator[Case]:
    """Yield the case with two vertices merged, which shortens a cycle as no deletion can."""
    graph, n = case.graph, case.graph.n
    for u, v in permutations(range(n), 2) if n <= SMALL_VERTICES else graph.edges:
        merged = Graph.from_edges(n, [*graph.edges, *((u, w) for w in graph.neighbors[v])])
        kept = [*range(v), *range(v + 1, n)]
        yield case.with_graph(merged.induced(kept), kept)


def _splicings(case: Case) -> Iterator[Case]:
    """Yield the case without the ends of an edge, and with their other neighbors joined up."""
    graph = case.graph
    for (u, v), step in product(graph.edges if graph.n > 2 else (), (1, -1)):
        of_u, of_v = ([w for w in graph.neighbors[end] if w not in (u, v)] for end in (u, v))
        joined = Graph.from_edges(graph.n, [*graph.edges, *zip(of_u, of_v[::step], strict=False)])
        kept = [w for w in range(graph.n) if w not in (u, v)]
        yield case.with_graph(joined.induced(kept), kept)


def _simpler_listings(case: Case, keep_graph: bool) -> Iterator[Case]:
    """Yield the case listed more simply. `keep_graph` keeps the numbering and the weights."""
    listing = case.listed
    if not keep_graph and (order := listing.order) != tuple(sorted(order)):
        yield case.with_graph(case.graph.induced(order), order)  # Number them as they come.
    for simpler in listing.simplifications(with_weights=not keep_graph):
        if simpler != listing:
            yield case.with_listing(case.graph, simpler)


@cache
def _tiny_graphs() -> list[Graph]:
    """Return every graph of up to five vertices, smallest first, numbered forward and backward."""
    graphs = (graph for n in range(1, EXHAUSTIVE_VERTICES + 1) for graph in all_graphs(n))
    both_ways = (it.induced(range(it.n)[::step]) for it in graphs for step in (1, -1))
    return list(dict.fromkeys(both_ways))
