"""`symbreak prove MODULE:NAME` proves a user's algorithm, and shows what is left open."""

import os
import sys
import warnings
from contextlib import redirect_stdout
from dataclasses import asdict, replace
from typing import Any, Final

from symbreak.cli.output import finish, print_json, say
from symbreak.proofs.code import why3
from symbreak.proofs.prove import ObligationResult, decide, versions
from symbreak.proofs.users.prove import MAX_OPEN_GOALS, AlgorithmProof
from symbreak.reference.errors import InputError
from symbreak.reference.users.algorithm import Algorithm
from symbreak.testing import UndecidedCampaignError, assert_solves

CAMPAIGN_CASES: Final = 100
CAMPAIGN_VERTICES: Final = (1, 20)
_GUIDE: Final = "docs/guide/prove-an-algorithm.md"
_HEADINGS: Final = {True: "PROVED", False: "NOT PROVED", None: "UNDECIDED"}
_CONTRADICTED: Final = (
    "a run contradicts the proof, so something that proofs trust is not so, such as that no code "
    "changes a module's constants; if the algorithm is not the cause, this is a bug in symbreak"
)


def prove_algorithm(proof: AlgorithmProof, as_json: bool) -> None:
    """Print the result and exit. A short campaign tests the algorithm, and so the proof too."""
    result = decide(proof.obligation)
    counterexample, campaign = _run_campaign(proof.algorithm)
    if counterexample:
        contradicted = result.passed and not proof.not_proved
        detail = _CONTRADICTED if contradicted else result.detail
        result = replace(result, status="refuted", detail=detail)
    heading = "REFUTED" if counterexample else _HEADINGS[result.passed]
    if result.passed and not proof.ends:
        heading += ", if all nodes halt"
    provers = versions({"nodes"})
    if as_json:
        entry = asdict(result) | {
            "proved": proof.proved,
            "not_proved": proof.not_proved,
            "open_goals": [goal._asdict() for goal in proof.open_goals],
            "campaign": campaign,
            "counterexample": counterexample,
        }
        document = {"obligations": [entry], "left_out": [], "crosshair": None, "provers": provers}
        print_json({**document, "verified": result.passed})
    else:
        say(f"{result.name}: {heading}" + (f" ({result.cases} goals)" if result.cases else ""))
        _print_result(proof, result)
        found = [campaign, *(f"  {line}" for line in (counterexample or "").splitlines())]
        for line in filter(None, [*found, *why3.version_lines(provers)]):
            say(line)
    finish(result.passed)


def _run_campaign(algorithm: Algorithm[Any, Any]) -> tuple[str | None, str]:
    """Return the counterexample, or None, and a sentence on what the campaign did."""
    with warnings.catch_warnings(action="ignore"), redirect_stdout(sys.stderr):
        try:
            assert_solves(algorithm, cases=CAMPAIGN_CASES, vertices=CAMPAIGN_VERTICES)
        except (InputError, UndecidedCampaignError) as error:
            return None, f"no campaign could look for a counterexample: {error}"
        except AssertionError as failure:
            return str(failure), "a campaign found a counterexample:"
    return None, f"a campaign of {CAMPAIGN_CASES} small graphs found no counterexample"


def _print_result(proof: AlgorithmProof, result: ObligationResult) -> None:
    if proof.proved and result.mutant_refuted:
        say(proof.statement.covers + ":")
        for label, lines in ("proved", proof.proved), ("not proved", proof.not_proved):
            for line in lines:
                say(f"  {label:<10}  {line}")
    for file, line_number, meaning in proof.open_goals:
        problem = "no proof that" if result.cases else "cannot be proved:"
        say(f"{os.path.relpath(file)}:{line_number}: {problem} {meaning}")
    if len(proof.open_goals) == MAX_OPEN_GOALS:
        say("later goals were not tried")
    if proof.open_goals and result.cases:
        say(f"the proof must hold {proof.statement.covers}")
        if not proof.guarantees:
            say(f"the file has no `#@ guarantee` line to say what each node does: see {_GUIDE}")
    if result.detail and not proof.open_goals:
        say(f"because: {result.detail}")
