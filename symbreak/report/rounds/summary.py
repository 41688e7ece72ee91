"""Summarize a run for its page: which procedure ran, on what, and with what verdict."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

from symbreak.checkers.scope import assignments
from symbreak.checkers.verdict import Check, Witness
from symbreak.inputs import LabelledGraph
from symbreak.output.errors import describe_error
from symbreak.reference.model.errors import origin_of
from symbreak.reference.procedure import Procedure
from symbreak.reference.registry import PROCEDURES
from symbreak.reference.steps.phases import PHASE_DESCRIPTIONS, PhaseDescription
from symbreak.reference.steps.tags import STEP_TAG_NAMES, TAG_NAMES
from symbreak.runs.checked_run import Outcome
from symbreak.runs.checked_solution import CheckedSolution
from symbreak.runs.documents import parameters
from symbreak.runs.request import Request
from symbreak.verdicts.stored_runs import StoredRun

STOPPED = "the run stopped"


@dataclass(frozen=True, repr=False, kw_only=True)
class RunSummary(CheckedSolution):
    """A summary adds to a checked solution what the round-by-round page says of its run.

    `tags` names the algorithm's own tags. `error` has the lines that describe an exception.
    """

    procedure: str
    model: str
    tags: Mapping[int, str]
    settings: str = ""
    inputs: Sequence[object] | None = None
    error: Sequence[str] = ()

    @property
    def ours(self) -> Procedure | None:
        return PROCEDURES.get(self.procedure)

    @property
    def tag_names(self) -> dict[int, str]:
        """The names include the steps' tags, as a step may run inside any program."""
        return {**STEP_TAG_NAMES, **(TAG_NAMES if self.ours else {}), **self.tags}

    @property
    def stories(self) -> dict[str, PhaseDescription]:
        return {**PHASE_DESCRIPTIONS, **(self.ours.phases if self.ours else {})}


def of_outcome(outcome: Outcome, labelled: LabelledGraph) -> RunSummary:
    return RunSummary(
        **vars(outcome.on(labelled)),
        procedure=outcome.name,
        model=outcome.model,
        tags=outcome.procedure.tags,
        settings=assignments(parameters(outcome)),
        inputs=outcome.users_part.get("inputs"),
    )


def of_error(
    error: BaseException, procedure: Procedure, request: Request, labelled: LabelledGraph
) -> RunSummary:
    lines, origin = describe_error(procedure.name, error), origin_of(error)
    nodes = [v for v in dict.fromkeys(origin.nodes) if 0 <= v < labelled.graph.n]
    return RunSummary(
        labelled,
        procedure.kind,
        None,
        [Check(STOPPED, False, witness=Witness(lines[0], nodes, round=origin.round))],
        ["the round in which it stopped is not shown, and no solution was checked"],
        procedure=procedure.name,
        model=request.model_for(procedure),
        tags=procedure.tags,
        settings=f"seed = {request.params.seed}" if procedure.theorem.randomized else "",
        error=lines,
    )


def of_stored(stored: StoredRun, header: Mapping[str, Any]) -> RunSummary:
    """Summarize a stored run. Of its trace's `header`, the checker has read only the subject."""
    document, name = stored.certificate.document, str(stored.certificate.procedure)
    ours, written = PROCEDURES.get(name), header.get("tags")
    named = written.items() if isinstance(written, dict) else ()
    tags = {int(k): v for k, v in named if re.fullmatch("[0-9]{1,3}", k) and isinstance(v, str)}
    return RunSummary(
        **{field.name: getattr(stored, field.name) for field in fields(CheckedSolution)},
        procedure=name,
        model=document["model"],
        tags=ours.tags if ours else tags,
        settings=assignments(document["parameters"]),
        inputs=None if ours else document.get("inputs"),
    )
