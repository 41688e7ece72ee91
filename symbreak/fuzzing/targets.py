"""A target is code that a campaign tests. It runs on a case, and its answer is checked."""

import inspect
import os
import random
import re
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from importlib import import_module
from pathlib import Path
from tempfile import NamedTemporaryFile, TemporaryDirectory
from traceback import format_list
from typing import IO, Any, Protocol

from symbreak.checkers.kinds import kind_without_module
from symbreak.checkers.verdict import Witness, check_from_witness
from symbreak.fuzzing.cases import (
    Case,
    Fault,
    Observation,
    from_checks,
    from_exception,
)
from symbreak.fuzzing.mean_rounds import MEAN_ROUNDS, with_mean_rounds
from symbreak.fuzzing.readings import judge_best_reading
from symbreak.fuzzing.requirement import Requirement
from symbreak.fuzzing.spec import TargetSpec
from symbreak.fuzzing.spoiling import with_spoiled_outputs
from symbreak.output.files import json_line
from symbreak.output.wording import listed
from symbreak.processes import user_frames
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.reference.model.ids_and_weights import IdsAndWeights
from symbreak.reference.model.network import Network
from symbreak.reference.procedure import Procedure
from symbreak.reference.users.algorithm import Algorithm
from symbreak.reference.users.ids_and_weights import choose_ids_and_weights
from symbreak.reference.users.loading import load_callable, require_algorithm
from symbreak.runs.arboricity_bound import (
    ArboricityBound,
    arboricity_bound_for,
    find_arboricity_bound,
)
from symbreak.runs.checked_run import Outcome, run_checked
from symbreak.runs.documents import certificate
from symbreak.runs.request import Request, make_request, procedure_named
from symbreak.verdicts.isolation import CleanProcess, Job, ReplayError
from symbreak.verdicts.limits import tighten
from symbreak.verdicts.replaying import LIKELY_LEAKS, SAMPLE, draw_sample
from symbreak.verdicts.solutions import validate_limits
from symbreak.verdicts.stored_runs import verify_certificate

MAX_FRAMES = 10
_WAITS = {"next_round", "sleep_until", "listen", "gather"}
_NODE_TYPE = re.compile(r"\bNode'?>?$")  # and not Graph[Node]


class Target(Protocol):
    def observe(self, case: Case) -> Observation: ...


def load_target(spec: TargetSpec, on_answer: Callable[[], None]) -> Target:
    """Import the Python code that `spec` names. `on_answer` is for a `FunctionTarget`."""
    if spec.target is None:
        return BuiltInTarget()
    sys.path.insert(0, os.path.realpath(""))
    try:
        code = load_callable(spec.target)
    except InputError as error:
        also = "" if spec.kind else ". A plain function also needs --kind"
        frames = user_frames(error.__context__) if error.__context__ else []
        stack = format_list([it for it in frames if "importlib" not in it.filename][-MAX_FRAMES:])
        message = f"{error}; check --target and --workdir{also}\n{''.join(stack)}"
        raise InputError(message.rstrip()) from None
    if isinstance(code, Algorithm) or is_node_program(code):
        return AlgorithmTarget(require_algorithm(code, spec.target), spec)
    spec.validate_kind()
    requirement = Requirement.of(spec)
    import_module("networkx")  # After the target, which may choose the version; before any clock.
    return FunctionTarget(code, requirement, on_answer)


def observe_seeded(target: Target, case: Case) -> Observation:
    """Run a case with `random`, and numpy if it is loaded, seeded from the case."""
    random.seed(case.seed)
    if had_numpy := sys.modules.get("numpy"):
        import_module("numpy.random").seed(case.seed)
    try:
        seen = with_spoiled_outputs(target.observe, case)
    except (Exception, SystemExit) as error:
        return from_exception(error, all_frames=isinstance(target, BuiltInTarget))
    if not seen.fault and not had_numpy and sys.modules.get("numpy"):
        # The code imported numpy itself, too late for the seed. A replay needs the seed.
        return observe_seeded(target, case)
    return seen


def is_node_program(function: Callable[..., object]) -> bool:
    """Tell a node program from a plain function, which may yield the members of its answer.

    >>> is_node_program(lambda node: (yield)), is_node_program(lambda graph: (yield 0))
    (True, False)
    """
    if not (inspect.isfunction(function) or inspect.isgeneratorfunction(function)):
        return False
    options: dict[str, Any] = {}
    if sys.version_info >= (3, 14):  # An annotation may name what only a type checker imports.
        options["annotation_format"] = import_module("annotationlib").Format.STRING
    first = next(iter(inspect.signature(function, **options).parameters.values()), None)
    if first and (first.name == "node" or _NODE_TYPE.search(str(first.annotation))):
        return True
    names = function.__code__.co_names if inspect.isfunction(function) else ()
    return inspect.isgeneratorfunction(function) and not _WAITS.isdisjoint(names)


class BuiltInTarget:
    """This target runs our procedure that each case names, with its contracts and checkers."""

    def observe(self, case: Case) -> Observation:
        try:
            procedure = procedure_named(str(case.procedure))
            if procedure.refusal and procedure.refusal(case.graph):
                return Observation(skipped=True)
            request, a = _prepare(procedure, case)
        except InputError as error:
            return Observation(refusal=str(error))
        outcome = run_checked(procedure, case.graph, a, request)
        seen = from_checks(case, outcome.checks, outcome.reached)
        if case.cross_check and not seen.fault:
            written = json_line(certificate(outcome, case.labelled, a))
            return seen._replace(fault=self._cross_check(case, a, request, written))
        return seen

    def _cross_check(
        self, case: Case, a: ArboricityBound, request: Request, written: str
    ) -> Fault | None:
        """Catch an engine that counts too little or shares too much, which no upper bound can."""
        from symbreak.proofs.agreement import agreement

        procedure, strict = procedure_named(str(case.procedure)), replace(request, strict=True)
        with TemporaryDirectory(prefix="symbreak-") as folder:
            path, trace = Path(folder, "certificate"), Path(folder, "trace")
            path.write_text(written)
            with trace.open("wb") as messages:
                run = run_checked(procedure, case.graph, a, strict, trace=messages)
            same = json_line(certificate(run, case.labelled, a)) == written
            witness = None if same else Witness("without sharing, the run is another")
            checks = [check_from_witness("strict", witness)]
            checks += verify_certificate(path, trace=trace, seed=0).checks
        proved = agreement(run.name, case.graph, run.model, run.params, run.solution)
        return from_checks(case, checks + ([proved] if proved else [])).fault


def _prepare(procedure: Procedure, case: Case) -> tuple[Request, ArboricityBound]:
    request = make_request(**{"seed": case.seed or 0, **case.options})
    request.validate(procedure, case.graph)
    if procedure.theorem.uses_a:
        return request, _arboricity_bound(case.graph, request.arboricity)
    return request, arboricity_bound_for(procedure, case.labelled, request.arboricity)


@lru_cache(maxsize=1)  # A sweep asks for the same bound once for each procedure.
def _arboricity_bound(graph: Graph, choice: str | int) -> ArboricityBound:
    return find_arboricity_bound(Case(graph).labelled, choice)


@dataclass
class FunctionTarget:
    """This target is a user's function from a graph to a solution. `on_answer` runs after it."""

    function: Callable[[Any], Any]
    requirement: Requirement
    on_answer: Callable[[], None] = lambda: None

    def observe(self, case: Case) -> Observation:
        answer = self.function(case.listed.to_networkx())
        answer = list(answer) if isinstance(answer, Iterator) else answer
        self.on_answer()
        return judge_best_reading(self.requirement, case, answer)


class AlgorithmTarget:
    """This target is a user's `@algorithm`. In some cases its nodes are also replayed alone.

    Make it before the algorithm first runs: the replays start from a copy of this process.
    """

    def __init__(self, algorithm: Algorithm[Any, Any], spec: TargetSpec) -> None:
        if spec.kind and kind_without_module(spec.kind) != kind_without_module(algorithm.kind):
            raise InputError(
                f"{algorithm.name} says that its kind is {algorithm.kind}, not {spec.kind}: "
                "leave yours out"
            )
        validate_limits(algorithm.theorem.kind, **spec.limits)
        self._algorithm, self._limits, self._longest_run = algorithm, spec.limits, 0.0
        self.family = algorithm.family
        spec.require_shapes(algorithm.name, *["weights"] * algorithm.weighted)
        self._clean = CleanProcess.forking(algorithm)
        self.close = self._clean.close

    def observe(self, case: Case) -> Observation:
        algorithm, graph = self._algorithm, case.labelled.graph
        if algorithm.refusal and algorithm.refusal(graph):
            return Observation(skipped=True)
        about: dict[str, Any] = {"form": f"{algorithm.kind} {algorithm.model}"}
        about["network"], began = self._network(), time.process_time()
        with ExitStack() as stack:
            trace = stack.enter_context(NamedTemporaryFile()) if case.cross_check else None
            try:
                request, a = _prepare(algorithm, case)
                outcome = run_checked(algorithm, graph, a, request, trace=trace)
            except Exception as error:
                return self._with_drawn_values(from_exception(error), case)._replace(**about)
            self._longest_run = max(self._longest_run, time.process_time() - began)
            table = IdsAndWeights.of(outcome.users_part, graph.n)
            limits: dict[str, Any] = self._limits | {"weights": table and table.weights}
            checks = tighten(
                algorithm.theorem.kind, graph, outcome.solution, outcome.checks, **limits
            )
            seen = self._with_drawn_values(from_checks(case, checks), case)._replace(**about)
            seen = self._replay(case, outcome, trace, seen) if trace else seen
        if seen.fault or (claim := outcome.users_part.get(MEAN_ROUNDS)) is None:
            return seen
        by_chance = outcome.users_part["depends_on_seed"]
        return with_mean_rounds(
            seen, algorithm, graph, case.seed or 0, claim=claim, by_chance=by_chance
        )

    def _network(self) -> tuple[str, ...]:
        """Say how the algorithm's options change the network of each case."""
        changes = {
            f"only {self.family}": self.family,
            "IDs from a range of its own": self._algorithm.id_rule,
            "weights on the edges": self._algorithm.weighted,
        }
        return tuple(change for change, is_made in changes.items() if is_made)

    def _with_drawn_values(self, seen: Observation, case: Case) -> Observation:
        """Add to a fault the IDs and the weights that the seed drew, which no graph shows."""
        if not seen.fault:
            return seen
        algorithm, graph, lines = self._algorithm, case.labelled.graph, [seen.fault.detail]
        with suppress(Exception):  # The fault may be that the user's `ids` fails.
            table = choose_ids_and_weights(
                graph, case.seed or 0, algorithm.id_rule, algorithm.weighted
            )
            if table and table.max_id:
                lines.append(f"IDs, by vertex: {listed(list(map(str, table.ids)))}")
            if table and table.weights and not graph.weights:
                weights = [f"{u}-{v}: {weight}" for (u, v), weight in table.weights.items()]
                lines.append(f"weights: {listed(weights)}")
        return seen._replace(fault=seen.fault._replace(detail="\n".join(lines)))

    def _replay(self, case: Case, run: Outcome, trace: IO[bytes], seen: Observation) -> Observation:
        """Replay some nodes alone. A breach of isolation replaces any other fault in `seen`."""
        trace.flush()
        nodes = draw_sample(case.graph, SAMPLE, case.seed).nodes
        inputs, words = run.users_part["inputs"], run.procedure.theorem.words
        network = Network(case.graph, run.model, seed=run.params.seed, inputs=inputs, words=words)
        network = replace(network, ids_and_weights=IdsAndWeights.of(run.users_part, case.graph.n))
        job = Job(network, run.params, Path(trace.name), nodes, self._longest_run)
        try:
            differences = self._clean.differences(job)
        except ReplayError as error:
            return seen._replace(unchecked=(*seen.unchecked, f"isolation, since {error}"))
        seen = seen._replace(replayed=len(differences))
        if not differences or not (difference := differences[-1]):
            return seen
        node = nodes[len(differences) - 1]
        detail = f"node {node} acts otherwise when it is run alone, on its own mail: {difference}"
        cause, detail = "a node knew too much", f"{detail}\n{LIKELY_LEAKS}"
        return seen._replace(fault=Fault("isolation", cause, detail, node, difference.round))
