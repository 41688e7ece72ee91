"""Run one of our own procedures on a case, with contracts and checkers on."""

from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO

from symbreak.checkers.verdict import Witness, check_from_witness
from symbreak.fuzzing.cases import Case, Observation, from_checks
from symbreak.output.files import json_line
from symbreak.proofs.agreement import agreement
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.reference.procedure import Procedure
from symbreak.runs.arboricity_bound import (
    ArboricityBound,
    arboricity_bound_for,
    find_arboricity_bound,
)
from symbreak.runs.checked_run import Outcome, run_checked
from symbreak.runs.documents import certificate
from symbreak.runs.request import Request, make_request, procedure_named
from symbreak.verdicts.stored_runs import verify_certificate


def observe_procedure(case: Case) -> Observation:
    try:
        procedure = procedure_named(str(case.procedure))
        if procedure.refusal and procedure.refusal(case.graph):
            return Observation(skipped=True)
        request, a_bound = _prepared(procedure, case)
    except InputError as error:
        return Observation(refusal=str(error))
    outcome = run_checked(procedure, case.graph, a_bound, request)
    seen = from_checks(case, outcome.checks, outcome.reached)
    if case.cross_check and not seen.fault:
        written = json_line(certificate(outcome, case.labelled, a_bound))
        return seen._replace(fault=_cross_check(case, a_bound, request, written).fault)
    return seen


def checked_outcome(procedure: Procedure, case: Case, trace: IO[bytes] | None) -> Outcome:
    request, a_bound = _prepared(procedure, case)
    return run_checked(procedure, case.graph, a_bound, request, trace=trace)


def _prepared(procedure: Procedure, case: Case) -> tuple[Request, ArboricityBound]:
    request = make_request(**{"seed": case.seed or 0, **case.options})
    request.validate(procedure, case.graph)
    if procedure.theorem.uses_a:
        return request, _basis(case.graph, request.arboricity)
    return request, arboricity_bound_for(procedure, case.labelled, request.arboricity)


@lru_cache(maxsize=1)
def _basis(graph: Graph, choice: str | int) -> ArboricityBound:
    """A sweep asks for the same one once for each procedure."""
    return find_arboricity_bound(Case(graph).labelled, choice)


def _cross_check(
    case: Case, a_bound: ArboricityBound, request: Request, written: str
) -> Observation:
    """No upper bound notices an engine that counts too little, or shares too much. This does."""
    procedure, strict = procedure_named(str(case.procedure)), replace(request, strict=True)
    with TemporaryDirectory(prefix="symbreak-") as folder:
        path, trace = Path(folder, "certificate"), Path(folder, "trace")
        path.write_text(written)
        with trace.open("wb") as messages:
            outcome = run_checked(procedure, case.graph, a_bound, strict, trace=messages)
        same = json_line(certificate(outcome, case.labelled, a_bound)) == written
        checks = [
            check_from_witness(
                "strict", None if same else Witness("without sharing, the run is another")
            ),
            *verify_certificate(path, trace=trace, seed=0).checks,
        ]
    proved = agreement(outcome.name, case.graph, outcome.model, outcome.params, outcome.solution)
    return from_checks(case, checks + ([proved] if proved else []), {})
