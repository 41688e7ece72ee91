"""Run a user's own code on the engine: a node program, or a function of the whole graph."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from fractions import Fraction
from numbers import Integral
from typing import TYPE_CHECKING, Any, Generic, Literal, TypeVar

from symbreak.api.graphs import FilePath, NetworkxGraph, numbered
from symbreak.checkers.outputs import plain_integer
from symbreak.checkers.trace import subject
from symbreak.checkers.verdict import is_count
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
from symbreak.reference.users.values import by_id
from symbreak.results import Simulation
from symbreak.runs.arboricity_bound import find_arboricity_bound
from symbreak.runs.request import make_request, require_model, require_words

if TYPE_CHECKING:
    from networkx import Graph

V = TypeVar("V", bound=Hashable)
T = TypeVar("T")


@dataclass(frozen=True)
class Solved(Generic[T]):
    """This is the result of `solve`.

    Attributes:
        answer: the value of the function, which every node ended up with.
        cost: the rounds and messages that learning the graph took.

    >>> import networkx
    >>> solve(networkx.is_bipartite, networkx.cycle_graph(6)).answer
    True
    """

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

    Nodes get their IDs in the graph's own order. Their outputs are not checked.

    Args:
        program: a generator function of a `Node`, or an `algorithm`.
        graph: any networkx graph.
        model: "clique", "congest" or "local"; by default the algorithm's own, or the clique.
        strict: share no computation between nodes, which is slow.
        round_limit: the most rounds that the run may take, or None for no limit.
        seed: decides each node's `random`.
        inputs: each node's `input`, by vertex.
        words: the size of a message; by default the algorithm's own, or 8.
        trace: a file that receives every message.

    Returns:
        Each node's output, and the cost.

    Raises:
        ModelError: the program breaks the model, waits for ever, or passes `round_limit`.
        InputError: an argument is malformed, or the trace cannot be written.
        Exception: whatever a node raises, with a note that names the node and the round.

    >>> import networkx
    >>> def largest_id_nearby(node):
    ...     node.multicast(node.neighbors, (0, node.id))
    ...     mail = yield node.next_round()
    ...     return max(number for _, (_, number) in mail)
    >>> run = simulate(largest_id_nearby, networkx.path_graph("abc"), model="congest")
    >>> run.outputs, run.cost.rounds
    ({'a': 1, 'b': 2, 'c': 1}, 1)
    """
    if not callable(program):
        raise InputError(f"simulate takes a node program, not {program!r}")
    round_limit = plain_integer(round_limit)
    if round_limit is not None and not is_count(round_limit):
        raise InputError(f"round_limit must be a whole number from 0, or None, not {round_limit!r}")
    request = make_request(seed=seed, strict=strict)
    labelled, nodes = numbered(graph, program)
    own, node_inputs = labelled.graph, None if inputs is None else by_id(inputs, nodes)
    if isinstance(program, Algorithm):
        model, words = model or program.model, program.theorem.words if words is None else words
    network = Network(
        own,
        require_model("clique" if model is None else model),
        request.strict,
        round_limit=round_limit,
        seed=request.params.seed,
        inputs=node_inputs,
        words=require_words(WORDS if words is None else words),
        labels=nodes,
    )
    if isinstance(program, Algorithm):
        network = program.equip(network)
    with ExitStack() as stack:
        if trace is not None:
            about = subject(name_of(program), network.model, own.n, own.edges)
            tags = program.tags if isinstance(program, Algorithm) else tag_names(program)
            file, local = stack.enter_context(atomic_write(trace)), network.model == "local"
            observer = stack.enter_context(tracing(file, about, tags, local=local))
            network = replace(network, observers=(observer,))
        execution = engine.simulate(program, network)
    outputs = dict(zip(nodes, execution.outputs, strict=True))
    ids = network.ids_and_weights.ids if network.ids_and_weights else range(own.n)
    in_order = tuple(nodes[v] for v in sorted(range(own.n), key=ids.__getitem__))
    return Simulation(outputs, execution.cost, in_order)


def solve(
    function: Callable[[Graph[V]], T],
    graph: NetworkxGraph[V],
    *,
    weight: str | None = None,
    arboricity: Literal["exact", "degeneracy"] | int = "exact",
    epsilon: Fraction | float | str = "1/2",
) -> Solved[T]:
    """Compute any deterministic function of the graph in O(a) rounds, as in the paper's Section 4.

    Args:
        function: gets the graph as the nodes learned it from their messages.
        graph: any networkx graph.
        weight: an edge attribute to send with each edge: a whole number of O(log n) bits.
        arboricity: where `a` comes from: "exact", "degeneracy", or a number that bounds it.
        epsilon: the slack of the H-partition, up to 2.

    Returns:
        The function's answer, and the cost of learning the graph.

    Raises:
        InputError: a weight does not fit a message, or an option is out of its range.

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
