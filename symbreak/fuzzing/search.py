"""A batch of a fuzzing campaign depends only on the seed and its number, wherever it runs.

It begins with the smallest graphs and with random ones, then picks one bound and hill-climbs
toward it. Hypothesis does not drive it, because what Hypothesis draws depends on the modules that
a process has imported.
"""

import time
from collections.abc import Generator
from dataclasses import dataclass
from itertools import product
from random import Random
from typing import NamedTuple

from symbreak.fuzzing import random_graphs
from symbreak.fuzzing.cases import SEEDS, Case, Fault, Observation
from symbreak.fuzzing.executors import Executor
from symbreak.fuzzing.listing import draw_listing
from symbreak.fuzzing.long_graphs import MAX_LONG_VERTICES, long_cases
from symbreak.fuzzing.parameters import draw_options, fitted, is_randomized
from symbreak.fuzzing.random_graphs import USUAL_SIZES, Sizes
from symbreak.fuzzing.sessions import reused_executor
from symbreak.fuzzing.spec import TargetSpec
from symbreak.fuzzing.tally import BatchResult, bound_usage, closeness
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.reference.graph_families import GraphFamily
from symbreak.reference.registry import PROCEDURES

BATCH_CASES = 80
MIN_RANDOM_CASES = 12
CROSS_CHECK_VERTICES, SAMPLED_EDGES = 16, 1000
MAX_SKIPPED = 2000


class Variant(NamedTuple):
    """A case is drawn for a built-in procedure in one model, or with None, for external code."""

    procedure: str | None
    model: str
    sizes: Sizes
    family: GraphFamily = GraphFamily()
    shapes: tuple[str, ...] = ()


@dataclass(frozen=True)
class SearchSettings:
    """These settings decide a campaign's cases. No `procedures` means all of them.

    With `may_grow`, a graph may exceed `sizes` if a claim on the rounds needs that to be tested.
    """

    seed: int
    procedures: tuple[str, ...] = ()
    sizes: Sizes = USUAL_SIZES
    may_grow: bool = False

    def variants(self, spec: TargetSpec, family: GraphFamily) -> list[Variant]:
        if spec.is_external:
            return [Variant(None, "clique", self.sizes, family, spec.shapes)]
        return [
            Variant(name, model, self.sizes, family, spec.shapes)
            for name in self.procedures or PROCEDURES
            for model in ("clique", "congest")[: 1 + PROCEDURES[name].in_congest]
        ]


@dataclass(frozen=True)
class Batch:
    """A batch is a numbered run of cases. `session` names the command; `deadline` is Unix time.

    Once the campaign `has_hang`, a late case is not waited for, since it would add no finding.
    """

    spec: TargetSpec
    session: str
    search: SearchSettings
    number: int
    cases: int = BATCH_CASES
    deadline: float | None = None
    fail_fast: bool = False
    has_hang: bool = False

    def __call__(self) -> BatchResult:
        with reused_executor(self.spec, self.session) as executor:
            return self.run(executor)

    def run(self, executor: Executor) -> BatchResult:
        executor.load()
        result, variants = BatchResult(), self.search.variants(self.spec, executor.family)
        cases = _cases(self.search.seed, self.number, variants, self.cases, self.search.may_grow)
        case, skipped = next(cases), 0
        while True:
            seen = executor.observe(case, 1 if self.has_hang else None, self.deadline)
            if seen.refusal and self.spec.is_external:
                raise InputError(seen.refusal)
            if seen.refusal:  # The case was drawn to be valid.
                seen = Observation(Fault("exception", "refused", seen.refusal))
            result.record(case, seen)
            skipped = skipped + 1 if seen.skipped else 0
            if skipped == MAX_SKIPPED:
                raise InputError(
                    f"{case.procedure or self.spec.target} took none of {skipped:,} graphs in "
                    "a row: draw other sizes, or give it graphs of your own with sweep"
                )
            if seen.abandoned or (not skipped and self._is_over(result, seen.fault)):
                return result
            case = cases.send(seen)

    def _is_over(self, result: BatchResult, fault: Fault | None) -> bool:
        """Say whether to stop. Crashes and hangs are slow, so the first ends the batch."""
        if result.tally.cases == self.cases or (
            fault and (self.fail_fast or fault.kind in ("crash", "hang"))
        ):
            return True
        return self.deadline is not None and time.time() >= self.deadline


def _cases(
    seed: int, number: int, variants: list[Variant], size: int = BATCH_CASES, may_grow: bool = False
) -> Generator[Case, Observation, None]:
    rng, variant = Random(f"{seed}/{number}"), variants[number % len(variants)]
    external, starting_cases = variant.procedure is None, []
    smallest = [Graph(())] * (number == 0 and "empty" in variant.shapes)
    smallest += random_graphs.smallest(number, 2 * size // 3, variant.sizes) if external else []
    smallest = list(filter(variant.family.admits, smallest))
    for graph, each in product(smallest, variants):
        yield _case(rng, each, graph)
    for each in rng.sample(variants, len(variants)):
        seen = yield _random_case(rng, each)
    if external and (seen.form or seen.skipped):  # Only an algorithm has rounds.
        sizes = variant.sizes._replace(most=MAX_LONG_VERTICES) if may_grow else variant.sizes
        yield from long_cases(Random(f"{seed}/{number}/long"), number, sizes, variant.family)
    for _ in range(max(MIN_RANDOM_CASES, BATCH_CASES // 2 - len(variants) - len(smallest))):
        case = _random_case(rng, variant)
        starting_cases.append((case, bound_usage(case, (yield case))))
    # Most faults of external code show on small graphs, so large ones soon become rarer.
    if not external or number < 8 or number % 4 == 0:
        limits_rng = Random(f"{seed}/{number}/limits")
        turn = 6 + number // 4 if external and number >= 8 else number
        for graph in random_graphs.at_a_limit(limits_rng, variant.sizes, turn):
            yield _case(limits_rng, limits_rng.choice(variants), graph)
    # The bandwidth is a limit of the model, which no procedure has a reason to approach.
    bounds = sorted(
        {key for _, found in starting_cases for key in found if key.check != "bandwidth"}
    )
    while not bounds:
        yield _random_case(rng, variant)
    bound = rng.choice(bounds)
    best, best_score = max(
        (
            (case, closeness(bound, found[bound]))
            for case, found in starting_cases
            if bound in found
        ),
        key=lambda start: start[1],
    )
    while True:
        case = _mutated(rng, variant, best)
        usage = bound_usage(case, (yield case)).get(bound)
        if usage and closeness(bound, usage) >= best_score:
            best, best_score = case, closeness(bound, usage)


def _random_case(rng: Random, variant: Variant) -> Case:
    if variant.procedure is None:
        return _case(
            rng, variant, random_graphs.for_external_code(rng, variant.sizes, variant.family)
        )
    graph = random_graphs.of_a_family(rng, variant.sizes)
    if refusal := PROCEDURES[variant.procedure].refusal:
        others = (random_graphs.of_a_family(rng, variant.sizes) for _ in range(20))
        graph = next((it for it in others if not refusal(it)), graph)
    if rng.random() < 0.002 and variant.sizes == USUAL_SIZES:
        graph = Graph(())
    return _case(rng, variant, graph)


def _case(rng: Random, variant: Variant, graph: Graph) -> Case:
    """Make a case on the graph, or on one like it in the variant's family."""
    procedure, model, sizes, family, shapes = variant
    graph = family.member_like(graph, rng, sizes)
    if procedure is None:
        # A replayed node costs a process, so most replays are of small graphs.
        share = 0.25 if graph.n <= CROSS_CHECK_VERTICES else 0.06 if graph.m <= SAMPLED_EDGES else 0
        cross_check, listing = rng.random() < share, draw_listing(rng, graph, shapes, family)
        return Case(graph, cross_check=cross_check, seed=rng.randrange(SEEDS), listing=listing)
    options = draw_options(rng.randint, graph, procedure, model)
    if {"p", "depth"} <= set(PROCEDURES[procedure].parameters) and rng.random() < 0.4:
        # Few large subgraphs keep edges inside them. Many small ones are mostly independent sets.
        options |= {"p": rng.randint(2, 3), "depth": rng.randint(1, 2)}
    cross_check = graph.n <= CROSS_CHECK_VERTICES and rng.random() < 0.15
    seed = rng.randrange(SEEDS) if is_randomized(procedure) else None
    return Case(graph, procedure, options, cross_check, seed)


def _mutated(rng: Random, variant: Variant, case: Case) -> Case:
    """Change the graph a little, or for another, or draw the seed or some options anew."""
    graph, options, seed, roll = case.graph, dict(case.options), case.seed, rng.random()
    if roll < 0.15:
        graph = random_graphs.of_a_family(rng, variant.sizes)
    elif roll < 0.65 or case.procedure is None:
        graph = random_graphs.edited(rng, graph, variant.sizes)
    else:
        other = draw_options(rng.randint, graph, case.procedure, variant.model)
        for name in sorted(options.keys() | other.keys()):
            if rng.random() < 0.5:
                options.pop(name, None)
                options |= {name: other[name]} if name in other else {}
    graph, listing = variant.family.member_like(graph, rng, variant.sizes), None
    if case.procedure:
        options = fitted(options, graph, case.procedure)
    else:
        listing = draw_listing(rng, graph, variant.shapes, variant.family)
    if seed is not None and roll >= 0.4:
        seed = rng.randrange(SEEDS)
    return Case(graph, case.procedure, options, False, seed, listing)
