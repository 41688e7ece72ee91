"""Run a user's own code on the engine: a node program, or a function of the whole graph."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from fractions import Fraction
from numbers import Integral
from typing import TYPE_CHECKING, Any, Generic, Literal, TypeVar

from symbreak.api.graphs import FilePath, NetworkxGraph, numbered
from symbreak.checkers.trace import subject
from symbreak.output.files import atomic_write
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Edge
from symbreak.reference.model import engine
from symbreak.reference.model.cost import Cost
from symbreak.reference.model.messages import WORDS, word_bits
from symbreak.reference.model.network import Model, Network
from symbreak.reference.model.node import Node, Program
from symbreak.reference.model.transcript import tracing
from symbreak.reference.paper.general import run_general
from symbreak.reference.sequential.learned import LearnedGraph
from symbreak.reference.users.algorithm import ROUND_LIMIT, Algorithm, name_of
from symbreak.reference.users.tag_names import tag_names
from symbreak.reference.users.values import by_id, made_inputs
from symbreak.results import Simulation
from symbreak.runs.arboricity_bound import find_arboricity_bound
from symbreak.runs.request import make_request, require_model, require_words

if TYPE_CHECKING:
    from networkx import Graph

V = TypeVar("V", bound=Hashable)
T = TypeVar("T")


@dataclass(frozen=True)
class Solved(Generic[T]):
    """The answer that every node ended up with, and the cost of learning the graph."""

    answer: T
    cost: Cost


def simulate(
    program: Callable[[Node], Program[T]],
    graph: NetworkxGraph[V],
    *,
    model: Model | None = None,
    strict: bool = False,
    round_limit: int | None = ROUND_LIMIT,
    seed: int = 0,
    inputs: Mapping[V, object] | None = None,
    words: int | None = None,
    trace: FilePath | None = None,
) -> Simulation[V, T]:
    """Run a node program at each vertex, with the rounds counted and the bandwidth enforced.

    Nodes get their IDs in the graph's own order. A program that breaks the model, waits for ever
    or passes `round_limit` raises `ModelError`. `inputs` is a dict by vertex, `words` the size of
    a message, and `trace` a file that receives every message. The model is the clique and a
    message has 8 words, unless `program` is an `algorithm` that says otherwise.

    >>> import networkx
    >>> def largest_id_nearby(node):
    ...     node.multicast(node.neighbors, (0, node.id))
    ...     mail = yield node.next_round()
    ...     return max(number for _, (_, number) in mail)
    >>> run = simulate(largest_id_nearby, networkx.path_graph("abc"), model="congest")
    >>> run.outputs, run.cost.rounds
    ({'a': 1, 'b': 2, 'c': 1}, 1)
    """
    labelled, nodes = numbered(graph)
    own, handed = labelled.graph, None if inputs is None else by_id(inputs, nodes)
    if isinstance(program, Algorithm):
        model, words = model or program.model, program.theorem.words if words is None else words
        if handed is None and program.inputs:
            handed = made_inputs(program.inputs, own)
    network = Network(
        own,
        require_model("clique" if model is None else model),
        strict,
        round_limit=round_limit,
        seed=make_request(seed=seed).params.seed,
        inputs=handed,
        words=require_words(WORDS if words is None else words),
        labels=nodes,
    )
    with ExitStack() as stack:
        if trace is not None:
            about = subject(name_of(program), network.model, own.n, own.edges)
            tags = program.tags if isinstance(program, Algorithm) else tag_names(program)
            observer = stack.enter_context(
                tracing(stack.enter_context(atomic_write(trace)), about, tags)
            )
            network = replace(network, observers=(observer,))
        execution = engine.simulate(program, network)
    outputs = dict(zip(nodes, execution.outputs, strict=True))
    return Simulation(outputs, execution.cost, tuple(nodes))


def solve(
    function: Callable[[Graph[V]], T],
    graph: NetworkxGraph[V],
    *,
    weight: str | None = None,
    arboricity: Literal["exact", "degeneracy"] | int = "exact",
    epsilon: Fraction | float | str = "1/2",
) -> Solved[T]:
    """Section 4 of the paper: any deterministic function of the graph, in O(a) rounds.

    `function` gets the graph as the nodes learned it from their messages. `weight` names an edge
    attribute, a non-negative integer of O(log n) bits, that travels with each edge.

    >>> import networkx
    >>> graph = networkx.Graph([("a", "b", {"km": 5}), ("b", "c", {"km": 7})])
    >>> solve(lambda learned: learned.size(weight="km"), graph, weight="km").answer
    12.0
    """
    import networkx

    request = make_request(arboricity=arboricity, epsilon=epsilon)
    if request.arboricity == "estimate":
        raise InputError("solve takes the arboricity as exact, degeneracy or a number")
    labelled, nodes = numbered(graph)
    params = find_arboricity_bound(labelled, request.arboricity).parameters(
        request.params, needs_a=True
    )
    weights = None if weight is None else _weights(graph, nodes, weight)

    # All nodes hold one and the same graph, so one call of the function stands for all.
    execution = run_general(Network(labelled.graph), params, lambda learned: learned, weights)
    learned = execution.outputs[0] if nodes else LearnedGraph.of([], [])
    rebuilt: Graph[V] = networkx.Graph()
    rebuilt.add_nodes_from(nodes[v] for v in learned.neighbors)
    for u, others in learned.neighbors.items():
        rebuilt.add_edges_from((nodes[u], nodes[v]) for v in others if u < v)
    for (u, v), value in learned.weights.items():
        rebuilt.edges[nodes[u], nodes[v]][weight or ""] = value
    return Solved(function(rebuilt), execution.cost)


def _weights(graph: Any, nodes: Sequence[V], attribute: str) -> dict[Edge, int]:
    vertex = {node: v for v, node in enumerate(nodes)}
    bits = (WORDS - 2) * word_bits(len(nodes))  # beside the tag and the parent
    weights: dict[Edge, int] = {}
    for u, v, value in graph.edges(data=attribute):
        edge = min(vertex[u], vertex[v]), max(vertex[u], vertex[v])
        if u == v:
            continue
        if not isinstance(value, Integral) or not 0 <= int(value) < 2**bits:
            raise InputError(
                f"the edge ({u!r}, {v!r}) has the {attribute} {value!r}, but a message carries "
                f"only a whole number from 0 to 2^{bits} - 1: scale or rank the weights"
            )
        if weights.setdefault(edge, int(value)) != value:
            raise InputError(f"the edge ({u!r}, {v!r}) is repeated with another {attribute}")
    return weights
