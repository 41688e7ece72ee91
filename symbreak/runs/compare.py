"""Measure the paper's table: its procedures, their rivals, ours, and learning everything."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from statistics import median_low
from typing import NamedTuple

from symbreak.checkers.bounds.theorem import NOT_IN_THE_PAPER
from symbreak.checkers.kinds import Form, Kind
from symbreak.checkers.verdict import Check, verdict
from symbreak.inputs import LabelledGraph
from symbreak.output.progress import SILENT, Progress
from symbreak.reference.beyond.learn_everything import run_learn_everything
from symbreak.reference.garbage_collection import collector_paused
from symbreak.reference.graph import Graph
from symbreak.reference.model.network import Model, Network
from symbreak.reference.registry import ORIGINS, PROCEDURES, Procedure
from symbreak.runs.arboricity_bound import ArboricityBound, find_arboricity_bound
from symbreak.runs.audit import Task, run_all
from symbreak.runs.checked_run import Outcome
from symbreak.runs.request import Request

LEARNING, YOURS = "learning everything", "yours"
SEEDS = 5
_NOT_OF_SOLUTION = ("arboricity", "rounds", "bandwidth")


class TableRow(NamedTuple):
    """A row of the paper's table has its claim, the earlier work, its procedure, and the others.

    The row's bounds are those of `bounds_of`, or else of its own procedure.
    """

    name: str
    claimed: str = ""
    claimed_before: str = ""
    procedure: str = ""
    others: tuple[str, ...] = ()
    bounds_of: str = ""


_OURS = ("hashed-coloring", "sampled-coloring")
_MIS = ("class-mis", "derandomized-mis", "beeping-mis", "hashed-mis", "sampled-mis")
TABLE = (
    TableRow("O(a) forests", "O(log a)", "O(log n)", "forests"),
    TableRow("O(a^(2+μ)) colors", "O(log* n)", "O(log n)", "fast-coloring", _OURS),
    TableRow("O(a²) colors", "O(log a) + log* n", "O(log n)", "quadratic-coloring", _OURS),
    TableRow("O(a^(1+μ)) colors", "O(log² a)", "O(log a log n)", "near-linear-coloring", _OURS),
    TableRow("O(a) colors", "O(a^μ)", "O(a^μ log n)", "linear-coloring", ("sampled-coloring",)),
    TableRow(
        "O(Δ) colors",
        "O(a^μ)",
        "O(log log n), randomized",
        "linear-coloring",
        ("trial-coloring", "sampled-coloring"),
        bounds_of="trial-coloring",
    ),
    TableRow("MIS", "O(√a)", "O(a + log n); O(log Δ log n); Õ(√log Δ), randomized", "mis", _MIS),
    TableRow("A + 1 colors", "", "O(a log n)", "tight-coloring"),
)
HASHED_ROW = TableRow(f"MIS, {NOT_IN_THE_PAPER}", procedure="hashed-mis")
"""Only the JSON has this row, for scripts that read it. The row MIS holds the same run."""


@dataclass(frozen=True, repr=False, eq=False)
class Method:
    """A method is one algorithm in one model. It has a run for each seed; learning has none."""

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
        """The run to show is one that failed, or else one with the median of rounds."""
        middle = self.runs[self.rounds.index(median_low(self.rounds))]
        return next((run for run in self.runs if not run.verdict), middle)


@dataclass(frozen=True, repr=False)
class Row:
    """A measured row has the `methods` that ran for one `problem` of the table."""

    problem: TableRow
    kind: Kind
    methods: list[Method]

    def method(self, model: Model, name: str = "") -> Method | None:
        """Find a method by its model and name. The default is the row's own procedure."""
        wanted = name or self.problem.procedure, model
        return next((m for m in self.methods if (m.name, m.model) == wanted), None)

    @property
    def bounds(self) -> list[Check]:
        """The row's bounds on a solution are those of one built-in procedure on this graph."""
        built_in = (method for method in self.methods if method.runs and method.by != YOURS)
        source = self.method("clique", self.problem.bounds_of) or next(built_in, None)
        checks = source.runs[0].checks if source else []
        return [c for c in checks if c.bound is not None and c.name not in _NOT_OF_SOLUTION]

    def meets_bounds(self, method: Method) -> bool:
        """Tell whether every run of a method meets the row's bounds. Learning can meet any."""
        bounds = {check.name: check.bound or 0 for check in self.bounds}
        return all(
            (run.size if check.name == self.kind.key else check.measured or 0) <= bounds[check.name]
            for run in method.runs
            for check in run.checks
            if check.name in bounds
        )

    def best(self, figure: str) -> list[Method]:
        """Return the methods with the least median of `rounds` or `sizes`.

        A method takes part only if it passes its own checks and meets the row's bounds.
        """
        if figure == "sizes" and not size_is_bounded(self.kind):
            return []
        sound = (m for m in self.methods if verdict(m.checks) and self.meets_bounds(m))
        medians = {m: median_low(getattr(m, figure)) for m in sound if getattr(m, figure)}
        return [method for method, median in medians.items() if median == min(medians.values())]


def size_is_bounded(kind: Kind) -> bool:
    """Tell whether a smaller solution of this kind is a better one, as with colors and forests."""
    return kind.measure in ("colors", "forests")


@dataclass(frozen=True, repr=False)
class Comparison:
    """A comparison is the table on one graph. `skipped` says why an algorithm did not run."""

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
        return verdict_on([self])


def verdict_on(comparisons: Iterable[Comparison]) -> bool | None:
    """Return the verdict on all their runs. If every algorithm was skipped, it is undecided."""
    checks = [check for comparison in comparisons for check in comparison.checks]
    return verdict(checks) if checks else None


def compare_models(
    labelled: LabelledGraph,
    request: Request,
    *,
    users: Sequence[Procedure] = (),
    seeds: int = SEEDS,
    jobs: int = 1,
    progress: Progress = SILENT,
) -> Comparison:
    """Run the table's algorithms. With `users`, run only the rows of their kinds, with them."""
    table = _procedures_by_row(users)
    entered = list(dict.fromkeys(p for _, procedures in table for p in procedures))
    graph = labelled.graph
    skipped = {p.name: why for p in entered if p.refusal and (why := p.refusal(graph))}
    progress.begin("finding the arboricity")
    a_bound = find_arboricity_bound(labelled, request.arboricity)
    taking = [procedure for procedure in entered if procedure.name not in skipped]
    runs: dict[tuple[Procedure, Model], list[Outcome]] = {}
    for clique in True, False:
        # Only the clique can estimate a. Elsewhere the nodes are told the exact value.
        is_kept = clique or a_bound.source != "estimate"
        told = a_bound if is_kept else replace(a_bound, source="exact")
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
    for problem, procedures in table:
        kind = procedures[0].theorem.kind
        own = [m for p in procedures for m in methods if m.name == p.name]
        simple = learning if kind.name == "coloring" else replace(learning, sizes=[])
        rows.append(Row(problem, kind, [*own, simple]))
    return Comparison(labelled, a_bound, request, rows, methods, learning, networkx_colors, skipped)


_MODELS: tuple[Model, ...] = ("clique", "congest", "local")


def _procedures_by_row(users: Sequence[Procedure]) -> list[tuple[TableRow, list[Procedure]]]:
    table = [(row, [PROCEDURES[name] for name in (row.procedure, *row.others)]) for row in TABLE]
    if not users:
        return table
    kinds = dict.fromkeys(user.kind for user in users)
    table = [(row, procedures) for row, procedures in table if procedures[0].kind in kinds]
    for kind in kinds:
        if all(PROCEDURES[row.procedure].kind != kind for row in TABLE):
            table.append((TableRow(kind), [p for p in PROCEDURES.values() if p.kind == kind]))
    return [
        (row, [*ours, *(g for g in users if g.kind == (ours[0].kind if ours else row.name))])
        for row, ours in table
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
    by = YOURS if procedure.theorem.users else ORIGINS[procedure.name]
    rounds, sizes = [run.cost.rounds for run in runs], [run.size for run in runs]
    has_size = procedure.theorem.kind.form is not Form.OUTPUTS
    return Method(procedure.name, by, runs[0].model, rounds, sizes if has_size else [], runs)


def _simple_methods(graph: Graph) -> tuple[Method, int]:
    """Run learning everything, which colors greedily. Also count networkx's greedy colors."""
    import networkx

    with collector_paused():
        learning = run_learn_everything(Network(graph))
        # Integer nodes: networkx breaks ties by set order, which for strings follows the hash seed.
        numbered = networkx.from_dict_of_lists(dict(enumerate(graph.neighbors)))
        greedy = networkx.greedy_color(numbered, strategy="smallest_last")
    rounds, colors = learning.cost.rounds, len(set(learning.outputs))
    return Method(LEARNING, "", "clique", [rounds], [colors], []), len(set(greedy.values()))
