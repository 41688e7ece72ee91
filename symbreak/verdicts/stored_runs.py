"""Verify a certificate. With its trace, also reproduce the run and replay its nodes alone."""

import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from symbreak.checkers.certificate import Certificate, check_certificate, load
from symbreak.checkers.ids_and_weights import ids_and_weights_in
from symbreak.checkers.kinds import kind_without_module
from symbreak.checkers.scope import assignments, remarks_on_certificate
from symbreak.checkers.trace import check_trace, read_trace
from symbreak.checkers.verdict import (
    Check,
    MalformedError,
    Witness,
    check_from_witness,
    is_count,
    verdict,
)
from symbreak.inputs import LabelledGraph
from symbreak.output.progress import SILENT, Progress
from symbreak.reference.errors import InputError
from symbreak.reference.garbage_collection import collector_paused
from symbreak.reference.graph import Graph
from symbreak.reference.model.errors import running_user_code
from symbreak.reference.model.ids_and_weights import IdsAndWeights
from symbreak.reference.model.network import Network, Observer
from symbreak.reference.procedure import Procedure
from symbreak.reference.registry import PROCEDURES
from symbreak.reference.users.algorithm import Algorithm
from symbreak.reference.users.ids_and_weights import max_id_for
from symbreak.reference.users.values import storable_input
from symbreak.runs.checked_solution import CheckedSolution
from symbreak.verdicts.isolation import CleanProcess, Job
from symbreak.verdicts.replaying import Sample, check_replay, departure, draw_sample, isolation_line


def verify_certificate(
    path: Path,
    *,
    graph: LabelledGraph | None = None,
    trace: Path | None = None,
    replay: int | str | None = None,
    seed: int | None = None,
    algorithm: Algorithm[Any, Any] | None = None,
    clean: CleanProcess | None = None,
    unlimited: bool = False,
    observers: Sequence[Observer] = (),
    progress: Progress = SILENT,
) -> CheckedSolution:
    """Work a certificate's claims out again. A user's code runs only if it is the `algorithm`.

    Args:
        replay: the number of nodes to replay alone, or "all"; by default all of a small graph.
        seed: chooses them. By default it is new each time, so that a forger cannot know them.
        clean: replays the `algorithm`'s nodes, in place of a new process.
        observers: see the run as it is reproduced.
    """
    count = sys.maxsize if replay == "all" else replay
    if count is not None and not is_count(count):
        raise InputError(f"replay takes a number of nodes, or all, not {replay!r}")
    if count is not None and trace is None:
        raise InputError("replay needs the run's messages: give the trace too")
    if seed is not None and type(seed) is not int:
        raise InputError(f"seed must be a whole number, not {seed!r}")
    try:
        with collector_paused():
            certificate = load(path)
            if algorithm:
                certificate = certificate.with_checker(algorithm.theorem.kind)
            own = Graph.from_edges(len(certificate.labels), certificate.edges)
            labelled = LabelledGraph(
                own, tuple(certificate.labels), doubts=graph.doubts if graph else ()
            )
            procedure = _procedure_of(certificate, algorithm)
            progress.begin("checking the certificate")
            checks = check_certificate(certificate)
            if graph is not None:
                checks.append(_check_same_graph(certificate, labelled, graph))
            if algorithm:
                with running_user_code(algorithm.name):
                    other_claims = _other_claims(certificate, algorithm, own)
                checks.append(check_from_witness("claims", other_claims))
            cost, sample = "bounded", Sample([], None)
            if trace is not None:
                progress.begin("counting the trace")
                counted = check_trace(trace, certificate, unlimited=unlimited)
                checks, cost = checks + counted, "recounted" if verdict(counted) else "refuted"
                if procedure and verdict(checks) is not False:
                    sample = draw_sample(own, count, seed)
                    job = _job(certificate, own, trace, sample.nodes)
                    # Replay first, while the run has left nothing behind in this process.
                    alone = [check_replay(procedure, job, clean, progress)] if replay != 0 else []
                    progress.begin("running it again")
                    network = replace(job.network, observers=(*observers, *progress.observers))
                    records = read_trace(trace, unlimited=True)  # The count has kept the limits.
                    found = departure(procedure, network, job.params, records, certificate.measures)
                    again = check_from_witness("reproduced", found)
                    checks += [again, *alone]
                    cost = "reproduced" if again.holds else "refuted"
    except MalformedError as error:
        raise InputError(str(error)) from None
    theorem, document = certificate.theorem, certificate.document
    confirmed = any(check.name == "claims" and check.holds for check in checks)
    remarks = list(remarks_on_certificate(certificate, cost, claims_confirmed=confirmed))
    if algorithm and algorithm.name != certificate.procedure:
        remarks.insert(1, f"code: {algorithm.name} was given, so the verdict is about that")
    coverage = {
        "procedure": certificate.procedure,
        "model": certificate.procedure and document["model"],
        "forced": certificate.forced,
        "cost_verified": cost == "reproduced",
        "measures_verified": cost == "reproduced" and certificate.measures is not None,
        "seed": sample.seed,
    }
    if theorem is None:
        forests = document["forests"]
        return CheckedSolution(labelled, "forests", forests, checks, remarks, coverage=coverage)
    return CheckedSolution(
        labelled,
        theorem.kind.name,
        certificate.solution,
        checks,
        remarks,
        **{key: document[key] for key in ("procedure", "model", "parameters", "cost")},
        inputs=document.get("inputs") if theorem.users else None,
        phase_bounds=certificate.phase_rounds[1],
        isolation=isolation_line(checks, sample.seed, procedure),
        coverage=coverage,
    )


def _procedure_of(certificate: Certificate, algorithm: Procedure | None) -> Procedure | None:
    if certificate.theorem and certificate.theorem.users:
        return algorithm
    if algorithm:
        about = certificate.procedure or "an arboricity"
        raise InputError(f"the certificate is of {about}, not of a user's algorithm: name none")
    return PROCEDURES.get(str(certificate.procedure))


def _other_claims(
    certificate: Certificate, algorithm: Algorithm[Any, Any], graph: Graph
) -> Witness | None:
    stored = {"model": certificate.document["model"], **certificate.document["algorithm"]}
    stored["kind"] = kind_without_module(stored["kind"])
    stored["max_id"] = certificate.document.get("max_id")
    stored["weights"] = certificate.document.get("weights") is not None
    for name, value in (
        ("max_id", algorithm.id_rule and max_id_for(algorithm.id_rule, graph.n)),
        ("weights", algorithm.weighted),
        ("kind", kind_without_module(algorithm.kind)),
        ("model", algorithm.model),
        ("words", algorithm.theorem.words),
        ("claims", algorithm.claims_on(graph)),
    ):
        if stored[name] != value:
            ours, theirs = (
                assignments(x) if isinstance(x, dict) else x for x in (value, stored[name])
            )
            return Witness(
                f"{name}: {algorithm.name} has {ours or 'none'}, the certificate {theirs or 'none'}"
            )
    return None


def _check_same_graph(certificate: Certificate, own: LabelledGraph, other: LabelledGraph) -> Check:
    """Compare the edges, and then the weights if the run had any."""
    users = certificate.theorem and certificate.theorem.users
    _, weights = ids_and_weights_in(certificate.document if users else {})
    if (difference := _difference(own, other)) or not weights:
        return check_from_witness("same-graph", difference)
    if other.graph.weights is None:
        remark = "same-graph: weights not compared; that needs the algorithm and a networkx graph"
        return Check("same-graph", True, remark=f"{remark} that has them")
    vertex = {label: v for v, label in enumerate(own.labels)}
    for ends, weight in other.graph.weights.items():
        u, v = sorted(vertex[other.labels[end]] for end in ends)
        if weights[u, v] != weight:
            reason = f"this edge has the weight {weight}, but {weights[u, v]} in the certificate"
            return check_from_witness("same-graph", Witness(reason, edges=[(u, v)]))
    return check_from_witness("same-graph", None)


def _difference(own: LabelledGraph, other: LabelledGraph) -> Witness | None:
    """Compare two graphs by label, so that the order of a file's lines does not matter."""
    vertex = {label: v for v, label in enumerate(own.labels)}
    if missing := [label for label in other.labels if label not in vertex]:
        return Witness(f"the graph has a vertex {missing[0]!r} that the certificate lacks")
    numbers = [vertex[label] for label in other.labels]
    if extra := set(vertex.values()).difference(numbers):
        return Witness("this vertex of the certificate is not in the graph", [min(extra)])
    renumbered = Graph.from_edges(
        len(numbers), [(numbers[u], numbers[v]) for u, v in other.graph.edges]
    )
    ours, theirs = set(own.graph.edges), set(renumbered.edges)
    if theirs - ours:
        return Witness("the certificate lacks this edge of the graph", edges=[min(theirs - ours)])
    if ours - theirs:
        return Witness(
            "this edge of the certificate is not in the graph", edges=[min(ours - theirs)]
        )
    return None


def _job(certificate: Certificate, graph: Graph, trace: Path, nodes: list[int]) -> Job:
    document, setting, theorem = certificate.document, certificate.setting, certificate.theorem
    assert setting and theorem, "only a run has a trace"
    if not trace.is_file():
        raise InputError(f"{trace} is read more than once, so it must be a file and not a pipe")
    stored = document.get("inputs") if theorem.users else None
    inputs = stored and list(map(storable_input, stored))
    seed = setting.params.seed
    network = Network(graph, document["model"], seed=seed, inputs=inputs, words=theorem.words)
    if theorem.users:
        network = replace(network, ids_and_weights=IdsAndWeights.of(document, graph.n))
    return Job(network, setting.params, trace, nodes)
