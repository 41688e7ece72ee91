"""Count what a campaign has seen so far. The statistics of batches add up, in bounded space."""

from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

from symbreak.fuzzing.cases import Case, Fault, Observation
from symbreak.reference.run import PATHS

NEWER_GROUPS = (
    "unchecked",
    "checker",
    "spoiled",
    "unjudged",
    "slow",
    "abandoned",
    "network",
    "shapes",
)
"""Older folders lack these groups."""
GROUPS = (
    "procedures",
    "options",
    "algorithm",
    "replayed",
    "skipped",
    "unbounded",
    "trivial",
    *NEWER_GROUPS,
)
SIZES = ("vertices", "edges", "neighbors", "colors")
MIN_VERTICES = 8
"""Tiny graphs meet most bounds by accident, which says nothing about the bounds."""


class BoundKey(NamedTuple):
    """A key identifies a bound. A run that recurses has another formula than one that does not."""

    procedure: str | None
    model: str | None
    check: str
    recursive: bool


class BoundUsage(NamedTuple):
    """A usage has a value, its bound and the graph's size. Version 1 left `trivial` open."""

    measured: int
    bound: int
    vertices: int
    edges: int
    trivial: bool | None


def closeness(bound: BoundKey, usage: BoundUsage) -> tuple[bool, Fraction, int]:
    """Return a sort key: bounds that can fail first, then measured/bound, then the larger bound."""
    can_fail = not usage.trivial or bound.check == "rounds"
    return can_fail, Fraction(usage.measured, usage.bound), usage.bound


def bound_usage(case: Case, seen: Observation) -> dict[BoundKey, BoundUsage]:
    """Return how much of each bound a case used. Tiny cases are left out."""
    graph, recursive = case.graph, bool(seen.reached.get("depth"))
    return {
        BoundKey(case.procedure, case.model, name, recursive): BoundUsage(
            measured, bound, graph.n, graph.m, trivial
        )
        for name, (measured, bound, trivial) in seen.measures.items()
        if bound is not None and bound > 1 and graph.n >= MIN_VERTICES and graph.m
    }


@dataclass
class Statistics:
    """`counts` holds numbers of cases, by group and name; see docs/reference/fuzzing.md."""

    cases: int = 0
    failed: int = 0
    counts: Counter[tuple[str, str]] = field(default_factory=Counter)
    deepest: Counter[str] = field(default_factory=Counter)
    largest: Counter[str] = field(default_factory=Counter)
    closest: dict[BoundKey, BoundUsage] = field(default_factory=dict)

    def count(self, case: Case, seen: Observation) -> None:
        if seen.skipped:
            self.counts["skipped", case.procedure or "target"] += 1
            return
        if seen.abandoned:
            self.counts["abandoned", seen.abandoned] += 1
            return
        if seen.slow:
            self.counts.update({("slow", "cases"): 1, ("slow", "seconds"): round(seen.slow)})
        self.cases += 1
        self.failed += seen.fault is not None
        if case.procedure:
            self.counts["procedures", f"{case.procedure} {case.model}"] += 1
        for name, value in case.options.items():
            named = name in ("model", "routing", "arboricity") and isinstance(value, str)
            self.counts["options", f"{name}={value}" if named else name] += 1
        self.counts.update(("unchecked", what) for what in seen.unchecked)
        self.counts.update(("unjudged", name) for name in seen.unjudged)
        self.counts.update(("network", change) for change in seen.network)
        if case.listing or not case.graph.n:
            self.counts.update(("shapes", name) for name in case.listed.shapes)
        if seen.checker:
            self.counts["checker", seen.checker] += 1
        if seen.refused_spoiled is not None:
            self.counts["spoiled", "refused" if seen.refused_spoiled else "accepted"] += 1
        if seen.form:
            self.counts["algorithm", seen.form] += 1
        if seen.replayed:
            self.counts.update({("replayed", "cases"): 1, ("replayed", "nodes"): seen.replayed})
        if case.cross_check and case.procedure:
            self.counts["options", "cross-check"] += 1
        for path, value in seen.reached.items():
            if value:
                self.counts["reached", path] += 1
                self.deepest[path] = max(self.deepest[path], value)
        graph, colors = case.graph, seen.measures.get("colors", (0,))[0]
        for name, size in zip(SIZES, (graph.n, graph.m, graph.max_degree, colors), strict=True):
            self.largest[name] = max(self.largest[name], size)
        for name, (_, bound, trivial) in seen.measures.items():
            if not case.procedure and (bound is None or trivial):
                self.counts["trivial" if trivial else "unbounded", name] += 1
        for key, usage in bound_usage(case, seen).items():
            self._keep_closest(key, usage)

    def add(self, other: "Statistics") -> None:
        self.cases += other.cases
        self.failed += other.failed
        self.counts += other.counts
        self.deepest |= other.deepest
        self.largest |= other.largest
        for key, usage in other.closest.items():
            self._keep_closest(key, usage)

    def _keep_closest(self, key: BoundKey, usage: BoundUsage) -> None:
        best = self.closest.get(key)
        if best is None or closeness(key, usage) > closeness(key, best):
            self.closest[key] = usage

    def counted(self, group: str) -> dict[str, int]:
        return {name: n for (of, name), n in sorted(self.counts.items()) if of == group}

    def document(self) -> dict[str, Any]:
        closest = [
            key._asdict() | usage._asdict() | {"ratio": round(usage.measured / usage.bound, 4)}
            for key, usage in sorted(self.closest.items())
        ]
        return {
            "cases": self.cases,
            "failed_cases": self.failed,
            "reached": dict.fromkeys(PATHS, 0) | self.counted("reached"),
            "deepest": dict.fromkeys(PATHS, 0) | self.deepest,
            **{group: self.counted(group) for group in GROUPS},
            "largest": dict.fromkeys(SIZES, 0) | self.largest,
            "closest": closest,
        }

    @staticmethod
    def of(document: dict[str, Any]) -> "Statistics":
        tally = Statistics(int(document["cases"]), int(document["failed_cases"]))
        stored: dict[str, Any] = {group: {} for group in NEWER_GROUPS} | document
        for group in "reached", *GROUPS:
            tally.counts.update({(group, name): int(n) for name, n in stored[group].items()})
        tally.deepest.update({path: int(value) for path, value in document["deepest"].items()})
        tally.largest.update({name: int(size) for name, size in document["largest"].items()})
        for row in document["closest"]:
            measured, bound, n, m = (int(row[name]) for name in BoundUsage._fields[:4])
            usage = BoundUsage(measured, bound, n, m, row["trivial"])
            tally.closest[BoundKey(*(row[name] for name in BoundKey._fields))] = usage
        return tally


@dataclass
class BatchResult:
    """A batch brings back its tally, and the first failure of each sort."""

    tally: Statistics = field(default_factory=Statistics)
    failures: dict[object, tuple[Case, Fault, int | None]] = field(default_factory=dict)

    def record(self, case: Case, seen: Observation, line: int | None = None) -> None:
        self.tally.count(case, seen)
        if fault := seen.fault:
            self.failures.setdefault((case.procedure, fault.kind, fault.cause), (case, fault, line))
