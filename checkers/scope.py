"""What a verdict on a certificate covers, in words. Both verifiers print it."""

from collections.abc import Mapping

from .certificate import Certificate

COSTS = {
    "bounded": "only held against its bound: with no trace, the figures are the certificate's word",
    "recounted": "only recounted from the trace: the procedure was not run, so this cannot tell "
    "whether the procedure sent these messages",
    "reproduced": "reproduced: running the procedure again gave the very same trace",
    "refuted": "not confirmed: see the failed checks",
}


def scope_of(certificate: Certificate, cost: str, *, claims_confirmed: bool = False) -> list[str]:
    """`cost` is a key of `COSTS`. `claims_confirmed`: a user's code gave the same claims."""
    theorem, setting, document = certificate.theorem, certificate.setting, certificate.document
    if theorem is None or setting is None:
        return [f"claim: the arboricity is {document['arboricity']}"]
    lines = [f"procedure: {certificate.procedure} ({theorem.source}), {document['model']} model"]
    params = {k: v for k, v in document["parameters"].items() if k not in certificate.forced}
    if params:
        lines.append(f"parameters: {assignments(params)}")
    if theorem.uses_a and not document.get("evidence", {}).get("exact"):
        lines.append("a: only an upper bound on the arboricity, and the bounds grow with it")
    if certificate.forced:
        moved = "so the bounds are not the theorem's own"
        lines.append(f"forced: {assignments(certificate.forced)}, {moved}")
    if theorem.users:
        whose = "the algorithm's own" if claims_confirmed else "only the certificate's word"
        claims = assignments(document["algorithm"]["claims"])
        lines.append(f"claims: {claims}; {whose}" if claims else f"claims: none; {whose}")
        if document.get("inputs") is not None:
            lines.append("inputs: each node was handed one, at no cost; see the certificate")
    return [*lines, f"cost: {COSTS[cost]}"]


def assignments(values: Mapping[str, object]) -> str:
    """
    >>> assignments({"depth": 64, "p": 1})
    'depth = 64, p = 1'
    """
    return ", ".join(f"{name} = {value}" for name, value in values.items())
