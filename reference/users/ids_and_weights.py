"""Choose the IDs and the weights of a run of a user's algorithm, and show them to its functions."""

from collections.abc import Callable
from random import Random
from typing import Any

from symbreak.checkers.outputs import plain_integer
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Edge, Graph
from symbreak.reference.model.ids_and_weights import IdsAndWeights

MAX_ID = 10**100


def ascending_seed(seed: int) -> int:
    """Return the nearest seed from this one on that gives out IDs in the order of the vertices.

    One seed in four does, because random IDs never rise along a long path.
    """
    return seed | 3


def max_id_for(rule: Callable[[int], int], n: int) -> int:
    """Return the largest ID that a user's `ids` function allows among n nodes."""
    max_id = plain_integer(rule(n)) if n else 1
    if type(max_id) is not int or not n <= max_id < MAX_ID:
        raise InputError(
            f"`ids` must give a whole number from n to 10^100, so that each node has an ID of its "
            f"own: for n = {n:,} it does not"
        )
    return max_id


def draw_ids(n: int, max_id: int, seed: int) -> list[int]:
    """Return n distinct IDs from 1 to `max_id`, each set of them being equally likely."""
    rng, chosen = Random(f"{seed}/ids"), set[int]()
    for top in range(max_id - n + 1, max_id + 1):  # Floyd's sampling
        id = rng.randint(1, top)
        chosen.add(top if id in chosen else id)
    return sorted(chosen) if seed == ascending_seed(seed) else rng.sample(sorted(chosen), n)


def draw_weights(graph: Graph, seed: int) -> dict[Edge, float]:
    """Return whole weights from 1 to 3, to n or to n², as the seed decides. They can be equal."""
    rng = Random(f"{seed}/weights")
    heaviest = rng.choice((3, graph.n, graph.n**2))
    return {edge: rng.randint(1, heaviest) for edge in graph.edges}


def choose_ids_and_weights(
    graph: Graph,
    seed: int,
    id_rule: Callable[[int], int] | None,
    weighted: bool,
) -> IdsAndWeights | None:
    """Return the IDs and weights of a run, if it has either. Missing weights are drawn."""
    weights = (graph.weights or draw_weights(graph, seed)) if weighted else None
    if id_rule is None:
        return IdsAndWeights(range(graph.n), None, weights) if weighted else None
    max_id = max_id_for(id_rule, graph.n)
    return IdsAndWeights(draw_ids(graph.n, max_id, seed), max_id, weights)


def graph_on_ids(graph: Graph, table: IdsAndWeights | None) -> Any:
    """Return a networkx graph whose nodes are the IDs, with a `weight` on edges that have one."""
    import networkx

    if table is None:
        return graph.to_networkx()
    ids = table.ids
    named: networkx.Graph[int] = networkx.empty_graph(ids)
    for u, v in graph.edges:
        named.add_edge(ids[u], ids[v], **{"weight": table.weights[u, v]} if table.weights else {})
    return named
