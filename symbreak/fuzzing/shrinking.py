"""Shrink a failing case to a smaller one that fails in the same way."""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from functools import cache
from itertools import combinations, islice, permutations
from typing import NamedTuple, TypeVar

from symbreak.fuzzing.cases import Case, Fault, Observation
from symbreak.fuzzing.executors import Executor
from symbreak.fuzzing.families import induced
from symbreak.reference.graph import Edge, Graph

T = TypeVar("T")
MAX_SECONDS = 60
EXHAUSTIVE_VERTICES = 5
MERGE_ANY_VERTICES = 16
OTHER_SEED_CASES, OTHER_SEED_SECONDS = 20_000, 12
MAX_WASTED_EDGES = 100_000
"""A kind of step is given up after trying graphs with so many edges in all, none of which fails."""


class ShrinkResult(NamedTuple):
    """The smallest case found. `reproduced` says whether it failed again in a fresh process."""

    case: Case
    fault: Fault
    reproduced: bool


def shrink(fresh: Callable[[], Executor], case: Case, fault: Fault) -> ShrinkResult:
    """Shrink a case on executors that `fresh` makes, and confirm the result on a new one.

    A hang is shrunk with an eighth of the time limit first, and confirmed with the whole limit.
    """
    attempts = [(fresh, 1.0)]
    if fault.kind == "hang":
        attempts.insert(0, (fresh, 1 / 8))
    if fault.kind == "isolation":  # What one case leaves in a global can break the next.
        attempts.append((lambda: _FreshProcesses(fresh), 1))
    for make_executor, timeout_factor in attempts:
        with closing(make_executor()) as executor:
            small = _Shrinker(executor, timeout_factor, case, fault).run()
        if again := _fault_in_fresh_process(fresh, small, fault):
            return ShrinkResult(small, again, True)
    return ShrinkResult(case, fault, _fault_in_fresh_process(fresh, case, fault) is not None)


class _FreshProcesses(NamedTuple):
    """An executor that gives each case a fresh process."""

    fresh: Callable[[], Executor]

    def observe(self, case: Case, timeout_factor: float = 1) -> Observation:
        with closing(self.fresh()) as executor:
            return executor.observe(case, timeout_factor)

    def close(self) -> None:
        """Do nothing, since each process has ended with its case."""


def _fault_in_fresh_process(
    fresh: Callable[[], Executor], case: Case, fault: Fault
) -> Fault | None:
    again = _FreshProcesses(fresh).observe(case).fault
    return again if again and again.is_like(fault) else None


class _Shrinker:
    """Keeps the smallest case so far that fails with the same kind and cause of fault."""

    def __init__(self, executor: Executor, timeout_factor: float, case: Case, fault: Fault) -> None:
        self._executor, self._timeout_factor, self._best, self._fault = (
            executor,
            timeout_factor,
            case,
            fault,
        )
        self._deadline = time.monotonic() + MAX_SECONDS

    def run(self) -> Case:
        if self._best.cross_check:  # It is slow, so it goes first.
            self._try_case(replace(self._best, cross_check=False))
        # A case that failed only through what others left behind may have to grow.
        stale = self._fault.kind == "isolation" and not self._fails(self._best)
        self._take_first(_tiny_graphs() if stale else self._smaller_tiny_graphs())
        self._shrink_to_fixpoint()
        seeded = self._best.seed is not None and self._best.graph.n > 2
        if seeded and not all(map(self._fails_with, range(3))):
            self._try_other_seeds()
            self._shrink_to_fixpoint()
        return self._best

    def _shrink_to_fixpoint(self) -> None:
        before = None
        while before != self._best:
            before = self._best
            self._drop_options()
            self._drop_vertices()
            self._drop_edges()
            self._take_first(islice(_contractions(self._best.graph), self._max_misses()))

    def _smaller_tiny_graphs(self) -> list[Graph]:
        size = self._best.graph.n, self._best.graph.m
        return [graph for graph in _tiny_graphs() if (graph.n, graph.m) < size]

    def _fails_with(self, seed: int) -> bool:
        return self._fails(replace(self._best, seed=seed))

    def _try_other_seeds(self) -> None:
        """Retry tiny graphs with other seeds, since the failing seed rarely fails on them too."""
        seed, until = 0, min(self._deadline, time.monotonic() + OTHER_SEED_SECONDS)
        while (n := self._best.graph.n) > 2:
            most = OTHER_SEED_CASES // (10 if n <= EXHAUSTIVE_VERTICES else 1)
            for graph in self._smaller_tiny_graphs():
                if (seed := seed + 1) > most or time.monotonic() > until:
                    return
                if self._try_case(replace(self._best, graph=graph, seed=seed)):
                    break

    def _take_first(self, graphs: Iterable[Graph]) -> None:
        for graph in graphs:
            if self._try_graph(graph) or not self._has_time():
                return

    def _max_misses(self) -> int:
        return max(4, MAX_WASTED_EDGES // (self._best.graph.m + 1))

    def _drop_options(self) -> None:
        for name in list(self._best.options):
            rest = {key: value for key, value in self._best.options.items() if key != name}
            self._try_case(replace(self._best, options=rest))

    def _drop_vertices(self) -> None:
        graph = self._best.graph
        self._delta_debug(
            range(graph.n), lambda kept: bool(kept) and self._try_graph(induced(graph, kept))
        )

    def _drop_edges(self) -> None:
        graph = self._best.graph
        self._delta_debug(
            graph.edges, lambda kept: self._try_graph(Graph.from_edges(graph.n, kept))
        )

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

    def _try_graph(self, graph: Graph) -> bool:
        return self._try_case(replace(self._best, graph=graph))

    def _try_case(self, case: Case) -> bool:
        if fails := self._fails(case):
            self._best = case
        return fails

    def _fails(self, case: Case) -> bool:
        fault = (
            self._executor.observe(case, self._timeout_factor).fault if self._has_time() else None
        )
        return fault is not None and fault.is_like(self._fault)

    def _has_time(self) -> bool:
        return time.monotonic() < self._deadline


def _contractions(graph: Graph) -> Iterator[Graph]:
    """Yield the graph with two vertices merged, which shortens a cycle as no deletion can."""
    n = graph.n
    for u, v in permutations(range(n), 2) if n <= MERGE_ANY_VERTICES else graph.edges:
        merged = [*graph.edges, *((u, w) for w in graph.neighbors[v])]
        yield induced(Graph.from_edges(n, merged), [*range(v), *range(v + 1, n)])


@cache
def _tiny_graphs() -> list[Graph]:
    """Return every graph of up to five vertices, smallest first, numbered forward and backward.

    >>> [graph.n for graph in _tiny_graphs()][:5], len(_tiny_graphs()) <= 2 * 52
    ([1, 2, 2, 3, 3], True)
    """
    graphs = []
    for n in range(1, EXHAUSTIVE_VERTICES + 1):
        pairs, seen = list(combinations(range(n), 2)), set[frozenset[Edge]]()
        for edges in (edges for m in range(len(pairs) + 1) for edges in combinations(pairs, m)):
            if frozenset(edges) not in seen:
                graph = Graph.from_edges(n, edges)
                seen |= {frozenset(induced(graph, p).edges) for p in permutations(range(n))}
                graphs += [graph, induced(graph, range(n)[::-1])]
    return list(dict.fromkeys(graphs))
