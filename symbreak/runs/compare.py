"""The paper's table, measured: its procedures, their rivals, ours, and learning everything."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import median_low
from typing import NamedTuple

from symbreak.checkers.bounds.theorem import NOT_IN_THE_PAPER
from symbreak.checkers.kinds import Form
from symbreak.checkers.verdict import Check, verdict
from symbreak.inputs import LabelledGraph
from symbreak.output.progress import SILENT, Progress
from symbreak.reference.beyond.learn_everything import run_learn_everything
from symbreak.reference.garbage_collection import collector_paused
from symbreak.reference.graph import Graph
from symbreak.reference.model.network import Model, Network
from symbreak.reference.registry import ORIGINS, PROCEDURES, Procedure
from symbreak.reference.users.kinds import kind_named
from symbreak.runs.arboricity_bound import ArboricityBound, find_arboricity_bound
from symbreak.runs.audit import Task, run_all
from symbreak.runs.checked_run import Outcome
from symbreak.runs.request import Request

LEARNING = "learning everything"
SEEDS = 5


class TableEntry(NamedTuple):
    """A row of the table: the paper's claim, what it cites, its procedure, and the others."""

    name: str
    claimed: str = ""
    claimed_before: str = ""
    procedure: str = ""
    others: tuple[str, ...] = ()


_OURS = ("hashed-coloring", "sampled-coloring")
_MIS = ("class-mis", "derandomized-mis", "beeping-mis", "hashed-mis", "sampled-mis")
TABLE = (
    TableEntry("O(a) forests", "O(log a)", "O(log n)", "forests"),
    TableEntry("O(a^(2+μ)) colors", "O(log* n)", "O(log n)", "fast-coloring", _OURS),
    TableEntry("O(a²) colors", "O(log a) + log* n", "O(log n)", "quadratic-coloring", _OURS),
    TableEntry("O(a^(1+μ)) colors", "O(log² a)", "O(log a log n)", "near-linear-coloring", _OURS),
    TableEntry("O(a) colors", "O(a^μ)", "O(a^μ log n)", "linear-coloring", ("sampled-coloring",)),
    TableEntry(
        "O(Δ) colors",
        "O(a^μ)",
        "O(log log n), randomized",
        "linear-coloring",
        ("trial-coloring", "sampled-coloring"),
    ),
    TableEntry("MIS", "O(√a)", "O(a + log n); O(log Δ log n); Õ(√log Δ), randomized", "mis", _MIS),
    TableEntry("A + 1 colors", "", "O(a log n)", "tight-coloring"),
)
HASHED_ROW = TableEntry(f"MIS, {NOT_IN_THE_PAPER}", procedure="hashed-mis")
"""Only the JSON has it, for the scripts that read it there. The row MIS holds the same run."""


@dataclass(frozen=True, repr=False, eq=False)
class Method:
    """One algorithm in one model: its `runs`, one for each seed. Learning everything has none."""

    name: str
    by: str
    model: Model
    rounds: list[int]
    sizes: list[int]
    runs: list[Outcome]

    @property
    def title(self) -> str:
        return self.name if self.model == "clique" else f"{self.name} ({self.model.upper()})"

    @property
    def checks(self) -> list[Check]:
        return [check for run in self.runs for check in run.checks]

    @property
    def shown(self) -> Outcome:
        """A run that failed, or else one with the median of rounds."""
        middle = self.runs[self.rounds.index(median_low(self.rounds))]
        return next((run for run in self.runs if not run.verdict), middle)


@dataclass(frozen=True, repr=False)
class Row:
    problem: TableEntry
    kind: str
    methods: list[Method]

    def method(self, model: Model) -> Method | None:
        """The row's own procedure."""
        wanted = self.problem.procedure, model
        return next((m for m in self.methods if (m.name, m.model) == wanted), None)

    def best(self, figure: str) -> list[Method]:
        """Those with the least median of `rounds` or `sizes`. A failed method wins nothing."""
        if figure == "sizes" and kind_named(self.kind).measure not in ("colors", "forests"):
            return []
        entered = [m for m in self.methods if getattr(m, figure) and verdict(m.checks)]
        least = min((median_low(getattr(m, figure)) for m in entered), default=0)
        return [m for m in entered if median_low(getattr(m, figure)) == least]


@dataclass(frozen=True, repr=False)
class Comparison:
    """`skipped` says by name why an algorithm did not run on this graph."""

    labelled: LabelledGraph
    a_bound: ArboricityBound
    request: Request
    rows: list[Row]
    methods: list[Method]
    learning: Method
    networkx_colors: int
    skipped: dict[str, str]

    @property
    def checks(self) -> list[Check]:
        return [check for method in self.methods for check in method.checks]

    @property
    def verdict(self) -> bool | None:
        return verdict(self.checks)


def size_of(outcome: Outcome) -> int:
    """The colors, levels or forests in use; or the members, pairs or arcs."""
    return outcome.procedure.theorem.kind.size_of(outcome.solution)


def compare_models(
    labelled: LabelledGraph,
    request: Request,
    *,
    guests: Sequence[Procedure] = (),
    seeds: int = SEEDS,
    jobs: int = 1,
    progress: Progress = SILENT,
) -> Comparison:
    """With `guests`, only the rows of their kinds, each with them in it."""
    lineups = _lineups(guests)
    entered = list(dict.fromkeys(p for _, procedures in lineups for p in procedures))
    graph = labelled.graph
    skipped = {p.name: why for p in entered if p.refusal and (why := p.refusal(graph))}
    progress.begin("finding the arboricity")
    a_bound = find_arboricity_bound(labelled, request.arboricity)
    taking = [procedure for procedure in entered if procedure.name not in skipped]
    runs: dict[tuple[Procedure, Model], list[Outcome]] = {}
    for clique in True, False:
        # Only the clique can estimate a. Elsewhere the nodes are told the exact value.
        told = (
            a_bound if clique or a_bound.source != "estimate" else replace(a_bound, source="exact")
        )
        asked = request if clique else replace(request, arboricity=told.a)
        tasks = [task for p in taking for task in _tasks(p, asked, seeds, clique)]
        for procedure, each in tasks:
            each.validate(procedure, graph)
        outcomes = run_all(tasks, labelled, told, jobs, progress)
        for (procedure, _), outcome in zip(tasks, outcomes, strict=True):
            runs.setdefault((procedure, outcome.model), []).append(outcome)
    methods = [_method(runs[p, m]) for p in taking for m in _MODELS if (p, m) in runs]
    progress.begin("the simple methods")
    learning, networkx_colors = _simple_methods(graph)
    rows = []
    for problem, procedures in lineups:
        kind = procedures[0].kind
        own = [m for p in procedures for m in methods if m.name == p.name]
        simple = learning if kind == "coloring" else replace(learning, sizes=[])
        rows.append(Row(problem, kind, [*own, simple]))
    return Comparison(labelled, a_bound, request, rows, methods, learning, networkx_colors, skipped)


_MODELS: tuple[Model, ...] = ("clique", "congest", "local")


def _lineups(guests: Sequence[Procedure]) -> list[tuple[TableEntry, list[Procedure]]]:
    lineups = [(row, [PROCEDURES[name] for name in (row.procedure, *row.others)]) for row in TABLE]
    if not guests:
        return lineups
    kinds = dict.fromkeys(guest.kind for guest in guests)
    lineups = [(row, procedures) for row, procedures in lineups if procedures[0].kind in kinds]
    for kind in kinds:
        if all(PROCEDURES[row.procedure].kind != kind for row in TABLE):
            lineups.append((TableEntry(kind), [p for p in PROCEDURES.values() if p.kind == kind]))
    return [
        (row, [*ours, *(g for g in guests if g.kind == (ours[0].kind if ours else row.name))])
        for row, ours in lineups
    ]


def _tasks(procedure: Procedure, request: Request, seeds: int, clique: bool) -> list[Task]:
    first = request.params.seed
    return [
        (procedure, replace(request, model=model, params=replace(request.params, seed=seed)))
        for model in _MODELS
        if model in procedure.theorem.models and (model == "clique") == clique
        for seed in range(first, first + (seeds if procedure.theorem.randomized else 1))
    ]


def _method(runs: list[Outcome]) -> Method:
    procedure = runs[0].procedure
    by = "yours" if procedure.theorem.users else ORIGINS[procedure.name]
    rounds, sizes = [run.cost.rounds for run in runs], list(map(size_of, runs))
    has_size = procedure.theorem.kind.form is not Form.OUTPUTS
    return Method(procedure.name, by, runs[0].model, rounds, sizes if has_size else [], runs)


def _simple_methods(graph: Graph) -> tuple[Method, int]:
    """Learning everything, which colors by smallest-last first fit; and networkx's colors."""
    import networkx

    with collector_paused():
        learning = run_learn_everything(Network(graph))
        # Integer nodes: networkx breaks ties by set order, which for strings follows the hash seed.
        numbered = networkx.from_dict_of_lists(dict(enumerate(graph.neighbors)))
        greedy = networkx.greedy_color(numbered, strategy="smallest_last")
    rounds, colors = learning.cost.rounds, len(set(learning.outputs))
    return Method(LEARNING, "", "clique", [rounds], [colors], []), len(set(greedy.values()))
