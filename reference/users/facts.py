"""A user's claims may depend on these facts about a graph."""

from functools import cached_property

from symbreak.reference.graph import Graph
from symbreak.reference.sequential.arboricity import exact_arboricity
from symbreak.reference.sequential.peeling import degeneracy
from symbreak.reference.sequential.search import diameter


class Facts:
    """The facts about a graph are the `g` of a claim such as `lambda g: g.degree + 1`.

    The degeneracy, the arboricity and the diameter are computed only if they are asked for.

    Attributes:
        n: the number of vertices.
        m: the number of edges.
        degree: the greatest degree, Δ.

    >>> g = Facts(Graph.from_edges(3, [(0, 1), (1, 2)]))
    >>> g.n, g.m, g.degree, g.arboricity
    (3, 2, 2, 1)
    """

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self.n, self.m, self.degree = graph.n, graph.m, graph.max_degree

    @cached_property
    def degeneracy(self) -> int:
        """The degeneracy is the least d such that every subgraph has a vertex of degree ≤ d."""
        return degeneracy(self._graph)

    @cached_property
    def arboricity(self) -> int:
        """The arboricity is the least number of forests that hold all the edges, if any."""
        return exact_arboricity(self._graph).value

    @cached_property
    def diameter(self) -> int:
        """The diameter is the greatest distance between two vertices of one component."""
        return diameter(self._graph)
