"""Where a program runs: the graph, the model, and what each node is handed at the start."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from symbreak.reference.graph import Graph
from symbreak.reference.model.ids_and_weights import IdsAndWeights
from symbreak.reference.model.messages import WORDS
from symbreak.reference.model.node import Send
from symbreak.reference.model.notes import Note

Model: TypeAlias = Literal["clique", "congest", "local"]


@dataclass(frozen=True)
class RoundRecord:
    """The record says what the nodes did when `clock` rounds had passed, and how many followed."""

    clock: int
    sends: Sequence[Send]
    outputs: Sequence[tuple[int, object]]
    rounds: int
    phase: str
    notes: Sequence[Note] = ()


Observer: TypeAlias = Callable[[RoundRecord], None]


@dataclass(frozen=True)
class Network:
    """A graph, and the rules by which its nodes talk.

    Attributes:
        model: "clique" links every two nodes; "congest" only the ends of each edge; "local"
            has the same links, and no limit on what they carry.
        strict: share no computation between nodes. Slow, and must give the same run.
        observers: see the record of each round, to write a trace or to show progress.
        round_limit: a run that goes beyond this many rounds is an error.
        seed: with its ID, it decides each node's `random`.
        inputs: each node's `input`, by ID.
        words: the size of the largest message.
        labels: what errors call the vertices, beside their IDs.
        ids_and_weights: other IDs than 0..n-1, and weights of edges, if the nodes have either.
    """

    graph: Graph
    model: Model = "clique"
    strict: bool = False
    observers: tuple[Observer, ...] = ()
    round_limit: int | None = None
    seed: int = 0
    inputs: Sequence[object] | None = None
    words: int = WORDS
    labels: Sequence[object] | None = None
    ids_and_weights: IdsAndWeights | None = None

    @property
    def congest(self) -> bool:
        """Whether the graph's edges are the only links."""
        return self.model != "clique"

    @property
    def bandwidth(self) -> int | None:
        """The most words of a message, or None in LOCAL."""
        return None if self.model == "local" else self.words
