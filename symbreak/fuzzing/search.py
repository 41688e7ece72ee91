"""One batch of a fuzzing campaign: a function of the seed and its number, wherever it runs.

It tries every procedure once, then picks one bound and hill-climbs toward it. Hypothesis does
not drive it, because what Hypothesis draws depends on the modules that a process has imported.
"""

import time
from collections.abc import Generator
from dataclasses import dataclass, replace
from random import Random
from typing import NamedTuple

from symbreak.fuzzing import random_graphs
from symbreak.fuzzing.cases import SEEDS, Case, Fault, Observation
from symbreak.fuzzing.executors import Executor, reused_executor
from symbreak.fuzzing.parameters import draw_options, fitted, is_randomized
from symbreak.fuzzing.random_graphs import USUAL_SIZES, Sizes
from symbreak.fuzzing.spec import TargetSpec
from symbreak.fuzzing.tally import BatchResult, bound_usage, closeness
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.reference.registry import PROCEDURES

BATCH_CASES = 80
MIN_RANDOM_CASES = 12
CROSS_CHECK_VERTICES, SAMPLED_EDGES = 16, 1000
MAX_SKIPPED = 2000


class Variant(NamedTuple):
    """What a case is drawn for: a built-in procedure in one model, or with None, external code."""

    procedure: str | None
    model: str
    sizes: Sizes


@dataclass(frozen=True)
class SearchSettings:
    """The settings that decide a campaign's cases. No `procedures` means all of them."""

    seed: int
    procedures: tuple[str, ...] = ()
    sizes: Sizes = USUAL_SIZES

    def variants(self, spec: TargetSpec) -> list[Variant]:
        if spec.is_external:
            return [Variant(None, "clique", self.sizes)]
        return [
            Variant(name, model, self.sizes)
            for name in self.procedures or PROCEDURES
            for model in ("clique", "congest")[: 1 + PROCEDURES[name].in_congest]
        ]


@dataclass(frozen=True)
class Batch:
    """A numbered run of cases. `session` identifies the command; `deadline` is a time.time()."""

    spec: TargetSpec
    session: str
    search: SearchSettings
    number: int
    cases: int = BATCH_CASES
    deadline: float | None = None
    fail_fast: bool = False

    def __call__(self) -> BatchResult:
        with reused_executor(self.spec, self.session) as executor:
            return self.run(executor)

    def run(self, executor: Executor) -> BatchResult:
        result = BatchResult()
        cases = _cases(self.search.seed, self.number, self.search.variants(self.spec))
        case, skipped = next(cases), 0
        while True:
            seen = executor.observe(case)
            if seen.refusal:  # The case was drawn to be valid.
                seen = Observation(Fault("exception", "refused", seen.refusal))
            result.record(case, seen)
            skipped = skipped + 1 if seen.skipped else 0
            if skipped == MAX_SKIPPED:
                raise InputError(
                    f"{case.procedure or self.spec.target} took none of {skipped:,} graphs in "
                    "a row: draw other sizes, or give it graphs of your own with sweep"
                )
            if not skipped and (result.tally.cases == self.cases or self._cut_short(seen.fault)):
                return result
            case = cases.send(seen)

    def _cut_short(self, fault: Fault | None) -> bool:
        """Say whether to stop early. Crashes and hangs are slow, so the first ends the batch."""
        if fault and (self.fail_fast or fault.kind in ("crash", "hang")):
            return True
        return self.deadline is not None and time.time() >= self.deadline


def _cases(seed: int, number: int, variants: list[Variant]) -> Generator[Case, Observation, None]:
    rng = Random(f"{seed}/{number}")
    for variant in rng.sample(variants, len(variants)):
        yield _random_case(rng, variant)
    variant, starting_cases = variants[number % len(variants)], []
    for _ in range(max(MIN_RANDOM_CASES, BATCH_CASES // 2 - len(variants))):
        case = _random_case(rng, variant)
        starting_cases.append((case, bound_usage(case, (yield case))))
    limits_rng = Random(f"{seed}/{number}/limits")
    for graph in random_graphs.at_a_limit(limits_rng, variant.sizes, number):
        yield _case(limits_rng, limits_rng.choice(variants), graph)
    # The bandwidth is a limit of the model, which no procedure has a reason to usage.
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
        draw = rng.choice(
            (random_graphs.tiny_clique, random_graphs.of_any_density, random_graphs.of_a_family)
        )
        return _users_case(rng, draw(rng, variant.sizes))
    graph = random_graphs.of_a_family(rng, variant.sizes)
    if refusal := PROCEDURES[variant.procedure].refusal:
        others = (random_graphs.of_a_family(rng, variant.sizes) for _ in range(20))
        graph = next((it for it in others if not refusal(it)), graph)
    if rng.random() < 0.002 and variant.sizes == USUAL_SIZES:
        graph = Graph(())
    return _case(rng, variant, graph)


def _case(rng: Random, variant: Variant, graph: Graph) -> Case:
    procedure, model, _ = variant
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
    """Make a case for external code. A replayed node costs a process, so small graphs get most."""
    share = 0.25 if graph.n <= CROSS_CHECK_VERTICES else 0.06 if graph.m <= SAMPLED_EDGES else 0
    return Case(graph, cross_check=rng.random() < share, seed=rng.randrange(SEEDS))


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
    if case.procedure:
        options = fitted(options, graph, case.procedure)
    if seed is not None and roll >= 0.4:
        seed = rng.randrange(SEEDS)
    return replace(case, graph=graph, options=options, cross_check=False, seed=seed)
