"""One batch of a fuzzing campaign: a function of the seed and its number, wherever it runs.

It tries every procedure once, then picks one bound and climbs toward it. Hypothesis does not
drive it, because what Hypothesis draws depends on the modules that a process has imported.
"""

import time
from collections.abc import Generator
from dataclasses import dataclass, replace
from random import Random
from typing import NamedTuple

from symbreak.fuzzing import random_graphs
from symbreak.fuzzing.cases import SEEDS, Case, Fault, Observation, Observer, Subject
from symbreak.fuzzing.parameters import draw_options, fitted, is_randomized
from symbreak.fuzzing.random_graphs import USUAL_SIZES, Sizes
from symbreak.fuzzing.sandbox import borrowed
from symbreak.fuzzing.tally import BatchResult, approaches, closeness
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.reference.registry import PROCEDURES

BATCH_CASES = 80
FRESH_STARTS = 12
CROSS_CHECK_VERTICES, SAMPLED_EDGES = 16, 1000
MAX_SKIPPED = 2000


class Lane(NamedTuple):
    """One of our procedures in one model, or with None, another implementation."""

    procedure: str | None
    model: str
    sizes: Sizes


@dataclass(frozen=True)
class Search:
    """What decides a campaign's cases. With no `procedures`, all are meant."""

    seed: int
    procedures: tuple[str, ...] = ()
    sizes: Sizes = USUAL_SIZES

    def lanes(self, subject: Subject) -> list[Lane]:
        if subject.foreign:
            return [Lane(None, "clique", self.sizes)]
        return [
            Lane(name, model, self.sizes)
            for name in self.procedures or PROCEDURES
            for model in ("clique", "congest")[: 1 + PROCEDURES[name].in_congest]
        ]


@dataclass(frozen=True)
class Batch:
    """`session` names the command that it is part of. `deadline` is a reading of `time.time`."""

    subject: Subject
    session: str
    search: Search
    number: int
    cases: int = BATCH_CASES
    deadline: float | None = None
    fail_fast: bool = False

    def __call__(self) -> BatchResult:
        with borrowed(self.subject, self.session) as sandbox:
            return self.run(sandbox)

    def run(self, observer: Observer) -> BatchResult:
        harvest = BatchResult()
        cases = _cases(self.search.seed, self.number, self.search.lanes(self.subject))
        case, skipped = next(cases), 0
        while True:
            seen = observer.observe(case)
            if seen.refusal:  # The case was drawn to be valid.
                seen = Observation(Fault("exception", "refused", seen.refusal))
            harvest.record(case, seen)
            skipped = skipped + 1 if seen.skipped else 0
            if skipped == MAX_SKIPPED:
                raise InputError(
                    f"{case.procedure or self.subject.target} took none of {skipped:,} graphs in "
                    "a row: draw other sizes, or give it graphs of your own with sweep"
                )
            if not skipped and (harvest.tally.cases == self.cases or self._cut_short(seen.fault)):
                return harvest
            case = cases.send(seen)

    def _cut_short(self, fault: Fault | None) -> bool:
        """Crashes and hangs are slow, so the first one is reported at once."""
        if fault and (self.fail_fast or fault.kind in ("crash", "hang")):
            return True
        return self.deadline is not None and time.time() >= self.deadline


def _cases(seed: int, number: int, lanes: list[Lane]) -> Generator[Case, Observation, None]:
    rng = Random(f"{seed}/{number}")
    for lane in rng.sample(lanes, len(lanes)):
        yield _fresh(rng, lane)
    lane, starts = lanes[number % len(lanes)], []
    for _ in range(max(FRESH_STARTS, BATCH_CASES // 2 - len(lanes))):
        case = _fresh(rng, lane)
        starts.append((case, approaches(case, (yield case))))
    aside = Random(f"{seed}/{number}/limits")
    for graph in random_graphs.at_a_limit(aside, lane.sizes, number):
        yield _case(aside, aside.choice(lanes), graph)
    # The bandwidth is a limit of the model, which no procedure has a reason to approach.
    bounds = sorted({key for _, found in starts for key in found if key.check != "bandwidth"})
    while not bounds:
        yield _fresh(rng, lane)
    bound = rng.choice(bounds)
    best, summit = max(
        ((case, closeness(bound, found[bound])) for case, found in starts if bound in found),
        key=lambda start: start[1],
    )
    while True:
        case = _mutated(rng, lane, best)
        approach = approaches(case, (yield case)).get(bound)
        if approach and closeness(bound, approach) >= summit:
            best, summit = case, closeness(bound, approach)


def _fresh(rng: Random, lane: Lane) -> Case:
    if lane.procedure is None:
        draw = rng.choice(
            (random_graphs.tiny_clique, random_graphs.of_any_density, random_graphs.of_a_family)
        )
        return _users_case(rng, draw(rng, lane.sizes))
    graph = random_graphs.of_a_family(rng, lane.sizes)
    if refusal := PROCEDURES[lane.procedure].refusal:
        others = (random_graphs.of_a_family(rng, lane.sizes) for _ in range(20))
        graph = next((it for it in others if not refusal(it)), graph)
    if rng.random() < 0.002 and lane.sizes == USUAL_SIZES:
        graph = Graph(())
    return _case(rng, lane, graph)


def _case(rng: Random, lane: Lane, graph: Graph) -> Case:
    procedure, model, _ = lane
    if procedure is None:
        return _users_case(rng, graph)
    options = draw_options(rng.randint, graph, procedure, model)
    if {"p", "depth"} <= set(PROCEDURES[procedure].parameters) and rng.random() < 0.4:
        # Few large subgraphs keep edges inside them. Many small ones are mostly independent sets.
        options |= {"p": rng.randint(2, 3), "depth": rng.randint(1, 2)}
    cross_check = graph.n <= CROSS_CHECK_VERTICES and rng.random() < 0.15
    seed = rng.randrange(SEEDS) if is_randomized(procedure) else None
    return Case(graph, procedure, options, cross_check, seed)


def _users_case(rng: Random, graph: Graph) -> Case:
    """Each node that is replayed costs a process, so most replays are of small graphs."""
    share = 0.25 if graph.n <= CROSS_CHECK_VERTICES else 0.06 if graph.m <= SAMPLED_EDGES else 0
    return Case(graph, cross_check=rng.random() < share, seed=rng.randrange(SEEDS))


def _mutated(rng: Random, lane: Lane, case: Case) -> Case:
    """Change the graph a little, or for another, or draw the seed or some options anew."""
    graph, options, seed, roll = case.graph, dict(case.options), case.seed, rng.random()
    if roll < 0.15:
        graph = random_graphs.of_a_family(rng, lane.sizes)
    elif roll < 0.65 or case.procedure is None:
        graph = random_graphs.edited(rng, graph, lane.sizes)
    else:
        other = draw_options(rng.randint, graph, case.procedure, lane.model)
        for name in sorted(options.keys() | other.keys()):
            if rng.random() < 0.5:
                options.pop(name, None)
                options |= {name: other[name]} if name in other else {}
    if case.procedure:
        options = fitted(options, graph, case.procedure)
    if seed is not None and roll >= 0.4:
        seed = rng.randrange(SEEDS)
    return replace(case, graph=graph, options=options, cross_check=False, seed=seed)
