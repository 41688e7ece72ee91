"""The recursion of Algorithm 8, lines 3-8, splits a graph into subgraphs of small arboricity.

An arbdefective coloring with p colors splits a graph of arboricity α into p subgraphs of about
(3 + ε)α/p. They share no vertex, so each is a clique of its own, and all are split again at once.
Every level divides α by a constant at least, so O(log a) levels are the most that it takes.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from types import MappingProxyType
from typing import NamedTuple

from symbreak.checkers.parameters import Parameters
from symbreak.reference.measures import measure_subgraphs
from symbreak.reference.model.clique import Board, Clique
from symbreak.reference.model.node import Node, Program
from symbreak.reference.paper.arbdefective_coloring import Colored, arbdefective_coloring
from symbreak.reference.sequential.schedules import shrunk
from symbreak.reference.steps.subgraph import Subgraph, announce, exchange, whole_graph
from symbreak.reference.steps.tags import Tag


@dataclass(frozen=True, eq=False)
class SubgraphList:
    """The list has the non-empty subgraphs in order, and the index of each node's subgraph."""

    cliques: tuple[Clique, ...]
    index: Mapping[int, int]


class Part(NamedTuple):
    """A part is a node's subgraph, with its number and the round `since` which it exists.

    The list of all `subgraphs` is known only in the clique, and only after a split.
    """

    graph: Subgraph
    number: int
    subgraphs: SubgraphList | None
    since: int


class Recursion(NamedTuple):
    """Every node plans the parameters of each level, and of the last subgraphs, beforehand.

    The last subgraphs have arboricity `alpha`. Every procedure takes `a` to be at least 1.
    """

    p: int
    levels: tuple[Parameters, ...]
    alpha: int
    bottom: Parameters
    splits: tuple[tuple[Parameters, Parameters], ...]
    """Each of the `levels` is paired with the parameters of the subgraphs that it makes."""


def plan_recursion(params: Parameters, p: int, depth: int) -> Recursion:
    """Plan `depth` levels of recursion, or fewer if no edges are left."""
    levels, alpha = list[Parameters](), params.a
    while alpha and len(levels) < depth:
        levels.append(replace(params, a=alpha, k=p, t=p))
        alpha = shrunk(alpha, params.epsilon, p)  # line 6
    bottom = replace(params, a=max(alpha, 1))
    return Recursion(p, tuple(levels), alpha, bottom, tuple(pairwise([*levels, bottom])))


def decompose(node: Node, plan: Recursion) -> Program[Part]:
    node.reach("depth", len(plan.levels))
    part = Part(whole_graph(node), 0, None, node.round)
    for level, below in plan.splits:  # lines 3 and 7
        colored = yield from arbdefective_coloring(node, part.graph, level)  # line 4
        part = yield from _split(node, part, colored, plan.p)  # line 5
        node.note(subgraph=part.number + 1)
        if part.graph.clique is not None:
            measure_subgraphs(node, part.graph.neighbors, part.graph.clique, below)
    return part


def _split(node: Node, part: Part, colored: Colored, p: int) -> Program[Part]:
    """Each color class becomes a subgraph. All nodes of the network go on in the same round."""
    node.phase("split")
    color, neighbors = colored.color, part.graph.neighbors
    if node.congest:
        yield node.sleep_until(colored.worst_case)
        colors = yield from exchange(node, neighbors, color)
        alike = tuple([u for u in neighbors if colors[u] == color])
        return Part(Subgraph(alike, None), part.number * p + color - 1, None, node.round)
    classes = yield from announce(node, node.everyone, (Tag.CLASS, part.number, color), part.since)
    subgraphs = node.shared(_renumber, classes)
    index = subgraphs.index[node.id]
    clique = subgraphs.cliques[index]
    alike = tuple([u for u in neighbors if u in clique.rank])
    return Part(Subgraph(alike, clique), index, subgraphs, node.round)


def _renumber(classes: Board) -> SubgraphList:
    """Number the non-empty classes only, so that every index fits a message."""
    members: dict[tuple[int, int], list[int]] = {}
    for v, (_, subgraph, color) in classes:
        members.setdefault((subgraph, color), []).append(v)
    cliques = tuple(Clique.of(members[key]) for key in sorted(members))
    index = {v: i for i, clique in enumerate(cliques) for v in clique.members}
    return SubgraphList(cliques, MappingProxyType(index))
