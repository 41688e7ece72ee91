"""An algorithm is a user's node program with its claims, in the form that commands take."""

import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial, update_wrapper
from math import floor
from numbers import Real
from pathlib import Path
from pickle import PicklingError
from pkgutil import resolve_name
from typing import Any, Generic, TypeAlias, TypedDict, TypeVar, Unpack, cast

from symbreak.checkers.bounds import Bounds, Theorem
from symbreak.checkers.bounds.theorem import users_claim
from symbreak.checkers.kinds import Kind
from symbreak.checkers.parameters import Parameters
from symbreak.checkers.verdict import Witness
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.reference.graph_families import MakeGraph, family_of
from symbreak.reference.model.engine import simulate, start
from symbreak.reference.model.errors import running_user_code
from symbreak.reference.model.messages import WORDS
from symbreak.reference.model.network import Model, Network
from symbreak.reference.model.node import Node, Program
from symbreak.reference.procedure import Procedure
from symbreak.reference.run import Run
from symbreak.reference.users.facts import Facts
from symbreak.reference.users.ids_and_weights import choose_ids_and_weights, graph_on_ids
from symbreak.reference.users.kinds import evidence_for, kind_named
from symbreak.reference.users.tag_names import tag_names
from symbreak.reference.users.values import by_id, plain_output, storable_input

Kind_co = TypeVar("Kind_co", bound=str, covariant=True)
Output_co = TypeVar("Output_co", covariant=True)
Claim: TypeAlias = int | Callable[[Facts], float] | None
ROUND_LIMIT = 100_000
_names_that_ran: set[str] = set()


class AlgorithmOptions(TypedDict, total=False):
    """These are the options of `@symbreak.algorithm`, which describes and validates them."""

    model: Model
    bound: Claim
    colors: Claim
    palette: Claim
    rounds: Claim
    expected_rounds: float | Callable[[Facts], float] | None
    words: int
    ids: Callable[[int], int] | None
    weights: bool
    graphs: str | Sequence[str] | MakeGraph | None
    inputs: Callable[[Any], Mapping[int, object]] | None
    only_if: Callable[[Facts], object] | None
    tags: Mapping[int, str] | None


class Algorithm(Procedure, Generic[Kind_co, Output_co]):
    """An algorithm is a node program with its claims. `@symbreak.algorithm` makes one.

    It is still a node program, so `simulate` and `yield from` take it too.

    Attributes:
        name: its "MODULE:NAME".
        kind: the name of what it computes.
        model: "clique", "congest" or "local".
        function: the generator function that was decorated.

    >>> import symbreak
    >>> @symbreak.algorithm("coloring", model="congest")
    ... def by_id(node):
    ...     yield node.next_round()
    ...     return node.id
    >>> by_id.kind, by_id.model
    ('coloring', 'congest')
    """

    def __init__(
        self,
        function: Callable[[Node], Program[Output_co]],
        *,
        kind: Kind_co | Kind,
        **options: Unpack[AlgorithmOptions],
    ) -> None:
        update_wrapper(self, function, updated=())
        self.function, self._options, self.name = function, options, name_of(function)
        self.model, self.inputs = options.get("model", "clique"), options.get("inputs")
        self.id_rule, self.weighted = options.get("ids"), bool(options.get("weights"))
        self.family, self.parameters, self.phases = family_of(options.get("graphs")), ("seed",), {}
        self.program, own_code = self._program, running_user_code(self.name)
        self.run, self.refusal = own_code(self._run), own_code(self._refusal)
        self._theorem = users_claim(kind_named(kind), self.model, {}, options.get("words", WORDS))

    def __call__(self, node: Node) -> Program[Output_co]:
        _names_that_ran.add(self.name)
        return self.function(node)

    @property
    def has_run(self) -> bool:
        """Whether this process has run the algorithm, or an earlier one of the same name."""
        return self.name in _names_that_ran

    def __reduce__(self) -> tuple[Callable[[str], Any], tuple[str]]:
        """Pickle the algorithm by its name, as a function is pickled."""
        if not (home := self.home()):
            raise PicklingError(f"{self.name} has no name at the top level of a module")
        return resolve_name, (":".join(home),)

    def home(self) -> tuple[str, str] | None:
        """Return a module that holds the algorithm, and its name there, which may be another."""
        own = self.__module__, getattr(self.function, "__qualname__", "")
        if attribute(sys.modules.get(own[0]), own[1]) is self:
            return own
        # Importing a script runs more of the user's code, so it comes last.
        for module in sorted(sys.modules, key=lambda name: (name != own[0], "main__" in name)):
            for name, value in getattr(sys.modules[module], "__dict__", {}).items():
                if value is self:
                    return module, name
        return None

    @property
    def theorem(self) -> Theorem:
        """The theorem lacks the claims, which depend on the graph."""
        return self._theorem

    @cached_property
    def tags(self) -> Mapping[int, str]:  # type: ignore[override]
        given = self._options.get("tags")
        return tag_names(self.function) if given is None else given

    def claims_on(self, graph: Graph) -> Bounds:
        """Return the claims on a graph, by the name of the check. Each is rounded down."""
        facts, checks = Facts(graph), self._theorem.kind.claims | {"rounds": "rounds"}
        values = {check: self.claim(option, facts) for option, check in checks.items()}
        return {check: floor(value) for check, value in values.items() if value is not None}

    def claim(self, option: str, facts: Facts) -> float | None:
        """Return the value of one claim, such as "rounds", or None if it is not made."""
        claim = self._options.get(option)
        value = claim(facts) if callable(claim) else claim
        is_number = isinstance(value, Real) and abs(cast(float, value)) < 10**100
        if claim is not None and not is_number:
            raise InputError(f"{self.name} claims {value!r} for {option}: give a number")
        return cast(float | None, value)

    def equip(self, network: Network) -> Network:
        """Return the network with the IDs, weights and inputs that the algorithm asks for."""
        graph, inputs = network.graph, network.inputs
        table = choose_ids_and_weights(graph, network.seed, self.id_rule, self.weighted)
        if inputs is None and self.inputs:
            made = self.inputs(graph_on_ids(graph, table))
            inputs = by_id(made, table.ids if table else range(graph.n))
        return replace(network, inputs=inputs, ids_and_weights=table)

    def _refusal(self, graph: Graph) -> str | None:
        if name := self.family.missed_by(graph):
            return f"it is for graphs={name!r} only"
        only_if = self._options.get("only_if")
        return None if only_if is None or only_if(Facts(graph)) else "its `only_if` is false"

    def _program(self, node: Node, params: Parameters) -> Program[object]:
        output = yield from start(self, node)
        if node._random is not None:
            node.reach("random", 1)
        return plain_output(self._theorem.output, output, node)

    def _run(self, network: Network, params: Parameters) -> Run:
        graph, words = network.graph, self._theorem.words
        claims, network = self.claims_on(graph), self.equip(replace(network, seed=params.seed))
        inputs = network.inputs and list(map(storable_input, network.inputs))
        # Far enough past the claim to show by how much it is missed.
        limit = 4 * max(claims["rounds"], 0) + 1000 if "rounds" in claims else ROUND_LIMIT
        network = replace(network, inputs=inputs, words=words, round_limit=limit)
        execution = simulate(lambda node: self._program(node, params), network)
        theorem = users_claim(self._theorem.kind, network.model, claims, words)
        found = theorem.output.solution_of(execution.outputs)
        run = Run(self.name, theorem, graph, network.model, params, [], execution.cost, {}, inputs)
        run = replace(
            run, optional_keys=self._optional_keys(network, "random" in execution.reached)
        )
        if isinstance(found, Witness):
            return replace(run, output_error=found)
        return replace(run, solution=found, evidence=evidence_for(theorem.kind, graph, found))

    def _optional_keys(self, network: Network, used_random: bool) -> dict[str, Any]:
        keys = network.ids_and_weights.as_json() if network.ids_and_weights else {}
        if self.weighted and network.graph.m and not network.graph.weights:
            keys["weights_drawn"] = True
        if (mean := self.claim("expected_rounds", Facts(network.graph))) is not None:
            keys["expected_rounds"] = float(mean)
            keys["depends_on_seed"] = used_random or "ids" in keys or "weights_drawn" in keys
        return keys


def attribute(owner: object, dotted: str) -> Any:
    """Return the attribute with this dotted name, or None if there is none."""
    for part in dotted.split("."):
        owner = getattr(owner, part, None)
    return owner


def name_of(function: Callable[..., Any]) -> str:
    """Return a function's MODULE:NAME, as the commands take it. A script goes by its file name."""
    function = function.func if isinstance(function, partial) else function
    module = getattr(function, "__module__", None) or "unknown"
    file = getattr(sys.modules.get(module), "__file__", None)
    if module in ("__main__", "__mp_main__") and file:
        module = Path(file).stem
    return f"{module}:{getattr(function, '__qualname__', type(function).__name__)}"
