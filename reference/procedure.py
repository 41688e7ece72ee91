"""Every command works from a `Procedure`, whether the algorithm is built in or a user's."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from symbreak.checkers.bounds import THEOREMS, Theorem
from symbreak.checkers.parameters import Parameters
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.reference.model.network import Network
from symbreak.reference.run import NodeProgram, Run, validate_request
from symbreak.reference.steps.phases import PhaseDescription


class DeepPath(NamedTuple):
    """A deep path is a part of a procedure that small graphs reach only if options force it.

    `key` is what the nodes report to `Node.reach` when they get there.
    """

    key: str
    words: str
    forced_by: Mapping[str, Any]
    models: tuple[str, ...] = ("clique", "congest")


@dataclass(eq=False, repr=False)
class Procedure:
    """A procedure is a node program with all that is needed to run it and to show it.

    Its kind, models and bounds are its `theorem`, which the checkers keep by themselves.

    Attributes:
        program: what each node runs.
        run: runs the program over a graph, under its contracts.
        parameters: the fields of `Parameters` that it reads.
        refusal: why it does not take a graph, if it does not.
        tags: the names of the tags that it has beside those of `steps.tags`.
        phases: the descriptions of the phases that it has beside those of `steps.phases`.
    """

    name: str
    program: NodeProgram
    run: Callable[[Network, Parameters], Run]
    parameters: tuple[str, ...] = ()
    deep_paths: tuple[DeepPath, ...] = ()
    refusal: Callable[[Graph], str | None] | None = None
    tags: Mapping[int, str] = field(default_factory=dict)
    phases: Mapping[str, PhaseDescription] = field(default_factory=dict)

    @property
    def theorem(self) -> Theorem:
        return THEOREMS[self.name]

    @property
    def source(self) -> str:
        return self.theorem.source

    @property
    def kind(self) -> str:
        """Return the kind of the procedure's solution, as `symbreak check` names it."""
        return self.theorem.kind.name

    @property
    def solution(self) -> str:
        """Return the key under which a certificate holds the procedure's solution."""
        return self.theorem.kind.key

    @property
    def in_congest(self) -> bool:
        return "congest" in self.theorem.models

    def validate(self, network: Network, params: Parameters) -> None:
        validate_request(self.name, network, params, self.theorem)
        if self.refusal and (reason := self.refusal(network.graph)):
            raise InputError(f"{self.name} does not take this graph: {reason}")

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name}>"
