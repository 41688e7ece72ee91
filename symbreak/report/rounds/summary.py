"""What the page says of a run, apart from its rounds: who ran, on what, and with what verdict."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from symbreak.checkers.scope import assignments
from symbreak.checkers.verdict import Check, Witness
from symbreak.inputs import LabelledGraph
from symbreak.output.errors import describe_error
from symbreak.reference.model.errors import ModelError
from symbreak.reference.procedure import Procedure
from symbreak.reference.registry import PROCEDURES
from symbreak.reference.steps.phases import STORIES, Story
from symbreak.reference.steps.tags import STEP_TAG_NAMES, TAG_NAMES
from symbreak.runs.arboricity_bound import ArboricityBound
from symbreak.runs.checked_run import Outcome
from symbreak.runs.documents import parameters
from symbreak.runs.request import Request
from symbreak.runs.scope import caveats
from symbreak.verdicts.stored_runs import StoredRun

STOPPED = "the run stopped"


@dataclass(frozen=True)
class RunSummary:
    """`tags` names the algorithm's own tags. `error` has the lines that tell of an exception."""

    labelled: LabelledGraph
    procedure: str
    kind: str
    model: str
    checks: Sequence[Check]
    scope: Sequence[str]
    tags: Mapping[int, str]
    settings: str = ""
    solution: object = None
    inputs: Sequence[object] | None = None
    error: Sequence[str] = field(default_factory=list)

    @property
    def ours(self) -> Procedure | None:
        return PROCEDURES.get(self.procedure)

    @property
    def tag_names(self) -> dict[int, str]:
        """Where a building block runs inside a larger program, it has a tag of the steps."""
        return {**STEP_TAG_NAMES, **(TAG_NAMES if self.ours else {}), **self.tags}

    @property
    def stories(self) -> dict[str, Story]:
        return {**STORIES, **(self.ours.phases if self.ours else {})}


def of_outcome(outcome: Outcome, labelled: LabelledGraph, basis: ArboricityBound) -> RunSummary:
    procedure, scope = outcome.procedure, list(caveats(outcome))
    if basis.source not in ("exact", "unused"):
        scope.insert(0, f"a: only an upper bound on the arboricity ({basis.source})")
    return RunSummary(
        labelled,
        procedure.name,
        procedure.kind,
        outcome.model,
        outcome.checks,
        scope,
        procedure.tags,
        assignments(parameters(outcome)),
        outcome.solution,
        outcome.users_part.get("inputs"),
    )


def of_error(
    error: BaseException, procedure: Procedure, request: Request, labelled: LabelledGraph
) -> RunSummary:
    lines = describe_error(procedure.name, error)
    nodes = [v for v in _culprits(error) if 0 <= v < labelled.graph.n]
    stopped = Check(STOPPED, False, witness=Witness(lines[0], list(dict.fromkeys(nodes))))
    scope = ["the round in which it stopped is not shown, and no solution was checked"]
    return RunSummary(
        labelled,
        procedure.name,
        procedure.kind,
        request.model_for(procedure),
        [stopped],
        scope,
        procedure.tags,
        f"seed = {request.params.seed}" if procedure.theorem.randomized else "",
        error=lines,
    )


def of_stored(stored: StoredRun, header: Mapping[str, Any]) -> RunSummary:
    """`header` is the first line of its trace, of which the checker has read only the subject."""
    document, name = stored.certificate.document, str(stored.certificate.procedure)
    ours, written = PROCEDURES.get(name), header.get("tags")
    named = written.items() if isinstance(written, dict) else ()
    tags = {int(k): v for k, v in named if re.fullmatch("[0-9]{1,3}", k) and isinstance(v, str)}
    return RunSummary(
        stored.labelled,
        name,
        stored.kind,
        document["model"],
        stored.checks,
        stored.scope,
        ours.tags if ours else tags,
        assignments(document["parameters"]),
        stored.solution,
        None if ours else document.get("inputs"),
    )


def _culprits(error: BaseException) -> Iterable[int]:
    notes = "\n".join(map(str, getattr(error, "__notes__", ())))
    raised_by = map(int, re.findall("^raised by node ([0-9]+)", notes, re.MULTILINE))
    return error.nodes if isinstance(error, ModelError) else raised_by
