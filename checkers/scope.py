"""The scope of a verdict is the sentences that say what it covers, and what it leaves open.

Each sentence is written once, so the terminal, Python, JSON and the pages use the same words.
A sentence about a single check is that check's `remark`.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from .bounds import Theorem
from .certificate import Certificate
from .phases import Measures
from .verdict import Check

NOT_REPLAYED = "isolation: not checked, since no node was replayed alone"
FILE_WEIGHTS = "any in a graph file are ignored: to use your own, give a networkx graph in Python"
COSTS = {
    "bounded": "only held against its bound: with no trace, the figures are the certificate's word",
    "recounted": "only recounted from the trace: the procedure was not run, so this cannot tell "
    "whether the procedure sent these messages",
    "reproduced": "reproduced: running the procedure again gave the very same trace",
    "refuted": "not confirmed: see the failed checks",
}


def remarks_on_checks(checks: Sequence[Check]) -> Iterator[str]:
    """Name the checks that could not have failed, and give each check's own remark once."""
    if unbounded := [c.name for c in checks if c.measured is not None and c.bound is None]:
        yield f"only measured, with no bound to meet: {', '.join(unbounded)}"
    yield from dict.fromkeys(check.remark for check in checks if check.remark)


def remarks_on_run(
    theorem: Theorem, forced: Mapping[str, object], *, exact_a: bool
) -> Iterator[str]:
    """Say what loosens the bounds of a fresh or a stored run."""
    if theorem.uses_a and not exact_a:
        yield "a: only an upper bound on the arboricity, and the bounds grow with it"
    if forced:
        yield f"forced: {assignments(forced)}, so the bounds are not the theorem's own"


def remarks_on_network(stored: Mapping[str, Any]) -> Iterator[str]:
    """Say what was drawn for a user's run, and which claim one run cannot test."""
    if stored.get("max_id"):
        yield f"IDs: one choice from 1 to {stored['max_id']:,}; the certificate has them"
    if stored.get("weights_drawn"):
        yield f"weights: drawn by the seed; {FILE_WEIGHTS}"
    if "expected_rounds" in stored:
        yield "expected_rounds: not checked, since one run has no mean; a campaign checks it"


def remarks_on_certificate(
    certificate: Certificate, cost: str, *, claims_confirmed: bool = False
) -> Iterator[str]:
    """Say what a certificate is about, and how much of it was confirmed.

    `cost` is a key of `COSTS`. `claims_confirmed` means that a user's code gave the same claims.
    """
    theorem, setting, document = certificate.theorem, certificate.setting, certificate.document
    if theorem is None or setting is None:
        yield f"claim: the arboricity is {document['arboricity']}"
        return
    yield f"procedure: {certificate.procedure} ({theorem.source}), {document['model']} model"
    if params := {k: v for k, v in document["parameters"].items() if k not in certificate.forced}:
        yield f"parameters: {assignments(params)}"
    exact_a = bool(document.get("evidence", {}).get("exact"))
    yield from remarks_on_run(theorem, certificate.forced, exact_a=exact_a)
    if theorem.users:
        whose = "the algorithm's own" if claims_confirmed else "only the certificate's word"
        yield f"claims: {assignments(document['algorithm']['claims']) or 'none'}; {whose}"
        if document.get("inputs") is not None:
            yield "inputs: each node was handed one, at no cost; see the certificate"
        yield from remarks_on_network(document)
    else:
        yield _remark_on_measures(certificate.measures, cost)
    yield f"cost: {COSTS[cost]}"


def _remark_on_measures(measures: Measures | None, cost: str) -> str:
    if measures is None:
        return "phase-rounds: not checked, since a certificate before version 3 has no measures"
    if not measures:
        return "measures: none, so the bounds of the phases rest on the graph alone"
    if cost == "refuted":
        return f"measures: {COSTS[cost]}"
    if cost == "reproduced":
        return "measures: reproduced, so the bounds of the phases rest on what the run built"
    return (
        "measures: the run's word, within the limits of the graph and the lemmas; the bounds of "
        "the phases rest on them"
    )


def assignments(values: Mapping[str, object]) -> str:
    """Write named values on one line.

    >>> assignments({"depth": 64, "p": 1})
    'depth = 64, p = 1'
    """
    return ", ".join(f"{name} = {value}" for name, value in values.items())
