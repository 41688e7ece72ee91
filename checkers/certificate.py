"""Read a certificate and work out every claim again. Its own `checks` are never read."""

import json
import re
from collections import Counter
from dataclasses import dataclass, fields, replace
from fractions import Fraction
from functools import cached_property
from itertools import chain
from math import ceil
from pathlib import Path
from typing import Any

from .arboricity import check_arboricity_at_least, check_arboricity_at_most
from .bounds import THEOREMS, Setting, Theorem
from .bounds.theorem import users_claim
from .costs import contradiction
from .ids_and_weights import ids_and_weights_error, ids_and_weights_in
from .kinds import Form, Kind, find_kind
from .parameters import Parameters
from .phases import Measures, PhaseBound, check_phase_rounds
from .shapes import are_rows
from .theorems import bandwidth_of, check_run
from .verdict import Check, Edges, MalformedError, Witness, check_from_witness, is_count

CERTIFICATE, ARBORICITY = "symbreak-certificate/1", "symbreak-arboricity/1"
CERTIFICATE_2 = "symbreak-certificate/2"
"""Version 2 stores a run that depends on a seed: a randomized procedure's, or a user's."""
CERTIFICATE_3 = "symbreak-certificate/3"
"""Version 3 has the `measures` of a built-in procedure's phases. It can store any run."""
MAX_WORDS = 2**16


@dataclass(frozen=True)
class Certificate:
    """A certificate is a well-formed document. Without a `procedure` it states an arboricity."""

    labels: list[str]
    edges: Edges
    document: dict[str, Any]
    procedure: str | None = None
    setting: Setting | None = None
    theorem: Theorem | None = None
    measures: Measures | None = None

    @cached_property
    def phase_rounds(self) -> tuple[list[Check], list[PhaseBound]]:
        """Check the phases and give their bounds, if there are measures and valid parameters."""
        procedure, setting = str(self.procedure), self.setting
        if setting is None or self.measures is None or _parameters_fault(procedure, setting):
            return [], []
        neighbors: list[list[int]] = [[] for _ in self.labels]
        for u, v in self.edges:
            neighbors[u].append(v)
            neighbors[v].append(u)
        cost = self.document["cost"]
        return check_phase_rounds(procedure, setting, neighbors, cost, self.measures)

    @property
    def solution(self) -> Any:
        return self.document["solution"].get(self.theorem and self.theorem.kind.key)

    @property
    def inputs(self) -> list[Any] | None:
        """These are the nodes' inputs as they were handed out, with each sequence a tuple."""
        stored = self.document.get("inputs") if self.theorem and self.theorem.users else None
        try:
            return stored and [_with_tuples(value) for value in stored]
        except RecursionError:
            raise MalformedError("the `inputs` are nested too deeply") from None

    def with_checker(self, problem: Kind) -> "Certificate":
        """Return the certificate with a user's checker at hand, if it is about such a problem."""
        if not (self.theorem and self.theorem.kind.form is problem.form is Form.OUTPUTS):
            return self
        return replace(self, theorem=replace(self.theorem, kind=problem))

    @property
    def forced(self) -> dict[str, int | str]:
        if self.procedure is None or self.setting is None:
            return {}
        return self.setting.params.forced(self.procedure, self.setting.max_degree)


def load(path: Path) -> Certificate:
    try:
        return parse(json.loads(path.read_bytes(), object_pairs_hook=_without_repeats))
    except OSError as error:
        raise MalformedError(f"{path}: {error.strerror}") from None
    except MalformedError as error:
        raise MalformedError(f"{path}: {error}") from None
    except (ValueError, RecursionError) as error:
        raise MalformedError(f"{path}: cut off, or not JSON: {error}") from None


def parse(document: Any) -> Certificate:
    _require(isinstance(document, dict), "a certificate is a JSON object")
    found = document.get("format", ARBORICITY if "dense_set" in document else None)
    is_run = "procedure" in document or str(found).startswith("symbreak-certificate/")
    require_format(found, *(CERTIFICATE, CERTIFICATE_2, CERTIFICATE_3) if is_run else [ARBORICITY])
    labels, edges = _parse_graph(_field(document, "graph", dict))
    if not is_run:
        _require(is_count(document.get("arboricity")), "`arboricity` must be a whole number")
        _field(document, "forests", list)
        return Certificate(labels, edges, document)
    procedure, model = _field(document, "procedure", str), _field(document, "model", str)
    measures = None
    if found != CERTIFICATE and "algorithm" in document:
        _require(":" in procedure, "a user's algorithm is named MODULE:NAME")
        theorem = _parse_users_claim(document, model, len(labels))
        if error := ids_and_weights_error(document, len(labels), edges):
            raise MalformedError(error)
    else:
        _require(procedure in THEOREMS, f"unknown procedure {procedure!r}")
        theorem = THEOREMS[procedure]
        older = CERTIFICATE_2 if theorem.randomized else CERTIFICATE
        _require(found in (older, CERTIFICATE_3), f"{procedure} is stored as {older} or /3")
        if found == CERTIFICATE_3:
            measures = _parse_measures(_field(document, "measures", dict))
    _require(model in theorem.models, f"{procedure} has no form in the model {model!r}")
    _field(document, "solution", dict)
    _validate_cost(_field(document, "cost", dict))
    _require(isinstance(document.get("evidence", {}), dict), "`evidence` must be an object")
    max_degree = max(Counter(chain.from_iterable(edges)).values(), default=0)
    params = _parse_parameters(_field(document, "parameters", dict), theorem)
    _require(model == "clique" or not params.estimated, "only the clique model can estimate `a`")
    setting = Setting(len(labels), len(edges), max_degree, model != "clique", params)
    return Certificate(labels, edges, document, procedure, setting, theorem, measures)


def check_certificate(certificate: Certificate) -> list[Check]:
    n, edges, document = len(certificate.labels), certificate.edges, certificate.document
    setting, theorem = certificate.setting, certificate.theorem
    if setting is None or theorem is None:
        return check_exact_arboricity(n, edges, document["arboricity"], document)
    if fault := _parameters_fault(str(certificate.procedure), setting):
        return [check_from_witness("parameters", Witness(fault))]
    evidence, cost = document.get("evidence", {}), document["cost"]
    checks = check_value_of_a(n, edges, setting.params, evidence) if theorem.uses_a else []
    classes = evidence if theorem.users else None
    ids, weights = ids_and_weights_in(document if theorem.users else {})
    for_problem = {"inputs": certificate.inputs, "names": ids, "weights": weights}
    checks += check_run(theorem, setting, edges, certificate.solution, cost, classes, **for_problem)
    checks += certificate.phase_rounds[0]
    if impossible := contradiction(cost, setting, bandwidth_of(theorem)):
        checks.append(check_from_witness("cost", impossible))
    return checks


def _parameters_fault(procedure: str, setting: Setting) -> str | None:
    told, fault = setting.params.max_degree, setting.params.validation_error(procedure, setting.n)
    if not fault and told is not None and told < setting.max_degree:
        return f"max_degree must be at least {setting.max_degree}"
    return fault


def check_exact_arboricity(n: int, edges: Edges, value: int, evidence: Any) -> list[Check]:
    return [
        check_arboricity_at_most("arboricity", n, edges, value, evidence),
        check_arboricity_at_least(n, edges, value, evidence.get("dense_set")),
    ]


def check_value_of_a(
    n: int,
    edges: Edges,
    params: Parameters,
    evidence: dict[str, Any],
    peel_rank: list[int] | None = None,
) -> list[Check]:
    """Check that `a` bounds the arboricity: exactly if so claimed, within 2 + ε if estimated."""
    upper = check_arboricity_at_most("arboricity", n, edges, params.a, evidence, peel_rank)
    if evidence.get("exact"):
        least = params.a
    elif params.estimated:
        least = ceil(params.a / (2 + params.epsilon))
    else:
        return [upper]
    # `a` is at least 1 even where there is no edge.
    least = 0 if params.a == 1 else least
    return [upper, check_arboricity_at_least(n, edges, least, evidence.get("dense_set"))]


def require_format(found: Any, *known: str) -> None:
    """Reject a format that is not among the `known` versions, of which the newest is last."""
    name, _, version = known[-1].partition("/")
    match = re.fullmatch(rf"{name}/([0-9]{{1,9}})", str(found))
    newer = match is not None and int(match[1]) > int(version)
    _require(not newer, f"its format, {found}, is newer than this release reads: upgrade symbreak")
    _require(found in known, f"expected the format {' or '.join(known)}, found {found!r}")


def _parse_users_claim(document: dict[str, Any], model: str, n: int) -> Theorem:
    algorithm = _field(document, "algorithm", dict)
    kind, claims = _field(algorithm, "kind", str), _field(algorithm, "claims", dict)
    words, inputs = algorithm.get("words"), document.get("inputs")
    if (record := find_kind(kind)) is None:
        raise MalformedError(f"unknown kind {kind!r}")
    _require(model in ("clique", "congest", "local"), f"unknown model {model!r}")
    for name, bound in claims.items():
        _require(
            name in ("rounds", *record.claims.values()), f"the kind {kind} has no claim {name!r}"
        )
        _require(type(bound) is int and is_count(abs(bound)), "a claim must be a whole number")
    if not (is_count(words, least=1) and words <= MAX_WORDS):
        raise MalformedError(f"`words` must be a whole number from 1 to {MAX_WORDS}")
    listed = isinstance(inputs, list) and len(inputs) == n
    _require(inputs is None or listed, "`inputs` must be null, or have one entry for each vertex")
    return users_claim(record, model, claims, words)


def _parse_graph(graph: dict[str, Any]) -> tuple[list[str], Edges]:
    labels, rows = _field(graph, "labels", list), graph.get("edges")
    _require(set(map(type, labels)) <= {str}, "`labels` must be strings")
    _require(len(set(labels)) == len(labels), "two vertices have one label")
    _require(are_rows(rows, 2), "`edges` must be a list of pairs of integers")
    edges = [(u, v) if u < v else (v, u) for u, v in graph["edges"]]
    for u, v in edges:
        if not 0 <= u < v < len(labels):
            raise MalformedError(f"the edge [{u}, {v}] is a loop or names no vertex")
    _require(len(set(edges)) == len(edges), "the graph lists an edge twice")
    return labels, edges


def _parse_parameters(written: dict[str, Any], theorem: Theorem) -> Parameters:
    known = {"seed"} if theorem.users else {field.name for field in fields(Parameters)}
    unknown = sorted(written.keys() - known)
    _require(not unknown, f"unknown parameters {unknown}")
    _require(("seed" in written) == theorem.randomized, "a run has a `seed` if it is randomized")
    _require(
        not theorem.uses_a or type(written.get("a")) is int,
        "the parameter `a` must be a whole number",
    )
    _require(type(written.get("estimated", False)) is bool, "`estimated` must be true or false")
    params = Parameters(**written)
    for name in "epsilon", "mu":
        text = str(getattr(params, name))
        fraction = re.fullmatch(r"-?[0-9]{1,9}(/[1-9][0-9]{0,9}|\.[0-9]{1,9})?", text)
        _require(fraction is not None, f'`{name}` must be a fraction such as "1/2"')
    return replace(params, epsilon=Fraction(str(params.epsilon)), mu=Fraction(str(params.mu)))


def _validate_cost(cost: dict[str, Any]) -> None:
    for name in "rounds", "messages", "max_message_bits", "bandwidth_bits":
        _require(is_count(cost.get(name)), f"`cost` needs a whole number of `{name}`")
    _require(is_count(cost.get("busy_rounds", 0)), "`busy_rounds` must be a whole number")
    for phase in _field(cost, "phases", list):
        named = isinstance(phase, dict) and isinstance(phase.get("name"), str)
        _require(named and is_count(phase.get("rounds")), "a phase has a `name` and `rounds`")


def _parse_measures(measures: dict[str, Any]) -> Measures:
    for named in measures.values():
        lists = named.values() if isinstance(named, dict) else [None]
        well_formed = all(isinstance(one, list) and all(map(is_count, one)) for one in lists)
        _require(well_formed, "`measures` has lists of whole numbers, by phase and then by name")
    return measures


def _with_tuples(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _with_tuples(item) for key, item in value.items()}
    return tuple(map(_with_tuples, value)) if isinstance(value, list) else value


def _field(parent: dict[str, Any], key: str, kind: type) -> Any:
    _require(isinstance(parent.get(key), kind), f"`{key}` is missing, or not a {kind.__name__}")
    return parent[key]


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Reject an object that repeats a key, because JSON readers disagree on what it means."""
    _require(len(dict(pairs)) == len(pairs), "an object repeats a key")
    return dict(pairs)


def _require(condition: bool, message: str) -> None:
    if not condition:
        raise MalformedError(message)
