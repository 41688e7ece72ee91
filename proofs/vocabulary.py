"""The unbounded proofs use these symbols for a graph of any size, its vertices and their sets.

Each symbol here has one meaning in every claim. The axioms are true of those meanings.
"""

from collections.abc import Callable
from zlib import crc32

import z3

from symbreak.proofs.terms import Term

Vertex, VertexSet = z3.DeclareSort("Vertex"), z3.DeclareSort("VertexSet")
u, v, w = z3.Consts("u v w", Vertex)
adjacent = z3.Function("adjacent", Vertex, Vertex, z3.BoolSort())
a = z3.Int("a")
"""`a` is at least the graph's arboricity."""

size = z3.Function("size", VertexSet, z3.IntSort())
lies_within = z3.Function("lies_within", VertexSet, VertexSet, z3.BoolSort())
edges_inside = z3.Function("edges_inside", VertexSet, z3.IntSort())
edges_touching = z3.Function("edges_touching", VertexSet, VertexSet, z3.IntSort())
"""This counts the edges inside the second set that have an end in the first."""
degrees_up_to = z3.Function("degrees_up_to", VertexSet, VertexSet, z3.IntSort(), z3.IntSort())
"""This sums the degrees, within the second set, of the first j members of the first set."""

is_prime = z3.Function("is_prime", z3.IntSort(), z3.BoolSort())
polynomial_degree = z3.Int("degree")
"""No color's polynomial has a greater degree. Different colors have different polynomials."""
agreements = z3.Function("agreements", z3.IntSort(), z3.IntSort(), z3.IntSort())
"""This counts the points at which the polynomials of two colors agree."""
power = z3.Function("power", z3.RealSort(), z3.IntSort(), z3.RealSort())


def named_after(name: str, *terms: Term) -> str:
    """Return a name that depends on the terms, so that different things never share a symbol."""
    text = " ".join(term.sexpr() if z3.is_expr(term) else str(term) for term in terms)
    return f"{name}_{crc32(text.encode()):08x}"


def number_of_each(name: str) -> Term:
    """Return an unknown function from vertices to integers."""
    return z3.Function(name, Vertex, z3.IntSort())


def property_of_each(name: str) -> Term:
    return z3.Function(name, Vertex, z3.BoolSort())


def sequence(name: str) -> Term:
    return z3.Function(name, z3.IntSort(), z3.IntSort())


def between(least: Term, value: Term, most: Term) -> Term:
    return z3.And(least <= value, value <= most)


class Neighbors:
    """This is the set of the neighbors u of v that meet a condition. `counting` bounds its size."""

    def __init__(self, name: str, condition: Callable[[Term], Term]) -> None:
        self._name = name
        self.contain_u = z3.And(adjacent(v, u), condition(u))

    @property
    def size(self) -> Term:
        return z3.Int(named_after(self._name, self.contain_u))
