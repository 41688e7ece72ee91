"""Compare every procedure's real output on the small graphs with brute force."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from typing import Any, Final, TypeAlias

from symbreak.checkers.verdict import verdict
from symbreak.proofs.claims import Claim
from symbreak.proofs.exhaustive import brute_force, graphs, runs
from symbreak.proofs.exhaustive.answers import ORACLES
from symbreak.proofs.exhaustive.checkers import outputs_meet_definition
from symbreak.proofs.exhaustive.tables import RowEncoding
from symbreak.proofs.obligation import Obligation, VacuousError, exhaustive
from symbreak.reference.graph import Graph
from symbreak.reference.model.network import Model
from symbreak.reference.registry import AUDITED, PROCEDURES, Procedure
from symbreak.reference.run import Run

FORCED: Final = {
    "epsilon": Fraction(1, 8),
    "peels": 1,
    "palette": 200,
    "k": 2,
    "t": 2,
    "p": 2,
    "depth": 2,
}
"""These parameters make small graphs reach code that otherwise only large ones reach."""
FORCED_ON_7_VERTICES: Final = {"palette": 50, "depth": 1}
"""These cheaper values apply on 7 vertices, where five in six of the graphs are."""
DEEP_PATHS: Final = {
    "epsilon": {"levels": 2},
    "peels": {"sparse_vertices": 1},
    "palette": {"polynomial_steps": 1},
    "depth": {"depth": 2},
}
"""If a procedure reads the parameter, some run must reach these counts."""
MAX_VERTICES_OUTSIDE_AUDIT: Final = 6
"""An algorithm that a plain audit leaves out runs on graphs with at most this many vertices."""
Settings: TypeAlias = Iterator[tuple[Graph, Model, dict[str, Any]]]


def _settings_outside_audit(procedure: Procedure) -> Settings:
    """Yield the defaults in each model, and the options that force each deep path."""
    for graph in graphs.atlas(MAX_VERTICES_OUTSIDE_AUDIT):
        yield graph, "clique", {}
        if procedure.in_congest:
            yield graph, "congest", {}
        for path in procedure.deep_paths:
            yield graph, "clique", dict(path.forced_by)


def _audited_settings(procedure: Procedure) -> Settings:
    forced = {name: value for name, value in FORCED.items() if name in procedure.parameters}
    cheaper = {name: FORCED_ON_7_VERTICES.get(name, value) for name, value in forced.items()}
    for graph in dict.fromkeys([*graphs.atlas(), *graphs.numberings()]):
        yield graph, "clique", {}
    for graph in graphs.atlas() if forced else ():
        yield graph, "clique", forced if graph.n < 7 else cheaper
    for graph in graphs.atlas(5):
        if "peels" in forced:
            yield graph, "clique", {**forced, "peels": 0}
        if procedure.in_congest:
            yield graph, "congest", forced
    # Only a graph with four edges a vertex is hashed. The procedure does not read `a`.
    for graph in graphs.atlas(4)[1:] if procedure.name == "hashed-mis" else ():
        yield graphs.joined_to_clique(graph, 8), "clique", {"a": graph.n + 8}


def _paths_taken(run: Run) -> Counter[str]:
    steps = run.reached["linial_steps"] + run.reached["defective_steps"]
    hashing = sum(phase.rounds for phase in run.cost.phases if phase.name == "choose-hash")
    return Counter({**run.reached, "polynomial_steps": steps, "hashing_rounds": hashing})


def _paths_wanted(procedure: Procedure) -> Counter[str]:
    if procedure.name not in AUDITED:
        return Counter({path.key: 1 for path in procedure.deep_paths})
    wanted = Counter({"hashing_rounds": 3} if procedure.name == "hashed-mis" else {})
    for name in procedure.parameters:
        wanted.update(DEEP_PATHS.get(name, {}))
    return wanted


def _trials(procedure: Procedure, wrong: bool) -> Iterator[str | None]:
    oracle, taken = ORACLES[procedure.kind], Counter[str]()
    settings = _audited_settings if procedure.name in AUDITED else _settings_outside_audit
    for graph, model, forced in settings(procedure):
        run = runs.run(procedure.name, graph, model, **forced)
        taken |= _paths_taken(run)
        bounds = {check.name: check.bound for check in run.checks if check.bound is not None}
        solution = oracle.corrupt(run.solution) if wrong else run.solution
        if verdict(run.checks) and oracle.accepts(graph, solution, bounds):
            yield None
        else:
            failed = [check for check in run.checks if not check.holds] or "the exhaustive answer"
            setting = runs.describe(procedure.name, model, forced)
            yield f"{setting} {graphs.describe(graph)}: {solution} fails {failed}"
    if missed := _paths_wanted(procedure) - taken:
        raise VacuousError(f"no run went far enough in {', '.join(missed)}")


def _obligation(procedure: Procedure) -> Obligation:
    oracle = ORACLES[procedure.kind]
    limited = f"graph with up to {MAX_VERTICES_OUTSIDE_AUDIT} vertices"
    small = "small graph" if procedure.name in AUDITED else limited
    seed = ", with seed 0" if procedure.theorem.randomized else ""
    return exhaustive(
        f"run-{procedure.name}",
        procedure.source,
        f"On every {small}{seed}, {procedure.name} passes its checks and gives {oracle.statement}.",
        mutant=oracle.mutant,
        trials=partial(_trials, procedure),
        part=partial(outputs_meet_definition, procedure.name),
    )


def _estimate(graph: Graph) -> tuple[int, int]:
    """Return the arboricity, raised to at least 1, and the nodes' estimate of it."""
    run = runs.run("sparse-partition", graph, a=1, estimated=True)
    return max(brute_force.arboricity(graph), 1), run.params.a


def _estimate_trials(wrong: bool) -> Iterator[str | None]:
    for graph in graphs.atlas():
        a, estimate = _estimate(graph)
        within = a <= estimate <= (a if wrong else Fraction(5, 2) * a)
        yield None if within else f"a = {a} is estimated as {estimate} {graphs.describe(graph)}"


def _estimates() -> Claim:
    table = RowEncoding(4, 2)
    a, estimate = table.numbers
    rows = [(graph, _estimate(graph)) for graph in graphs.of_size(4)]
    return table.claim(rows, (a <= estimate) & (2 * estimate <= 5 * a))


OBLIGATIONS = (
    *map(_obligation, PROCEDURES.values()),
    exhaustive(
        "run-estimate",
        "arboricity estimate",
        "On all graphs with up to 7 vertices, with ε = 1/2, the estimate is from a to (2 + ε)a.",
        mutant="the estimate is a",
        trials=_estimate_trials,
        part=_estimates,
    ),
)
