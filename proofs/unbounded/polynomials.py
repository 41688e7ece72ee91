"""These lemmas cover one step of Linial's coloring, and one of defective coloring."""

import z3

from symbreak.proofs.claims import Claim
from symbreak.proofs.instances import counting, double_counting, polynomial_roots
from symbreak.proofs.obligation import unbounded
from symbreak.proofs.terms import Term
from symbreak.proofs.vocabulary import (
    Neighbors,
    agreements,
    between,
    number_of_each,
    polynomial_degree,
    u,
    v,
    w,
)
from symbreak.reference.sequential import rules

q, budget = z3.Ints("q budget")
color, point = number_of_each("color"), number_of_each("point")
value = z3.Function("value", z3.IntSort(), z3.IntSort(), z3.IntSort())
"""This is the value of a color's polynomial at a point."""


def _new_color(vertex: Term, width: Term = q) -> Term:
    return rules.point_as_color(point(vertex), value(color(vertex), point(vertex)), width)


def _in_field(vertex: Term) -> Term:
    chosen = point(vertex), value(color(vertex), point(vertex))
    return z3.And([between(0, element, q - 1) for element in chosen])


def _agrees(other: Term) -> Term:
    """Tell whether another color's polynomial agrees with v's at the point that v chose."""
    same_value = value(color(other), point(v)) == value(color(v), point(v))
    return z3.And(color(other) != color(v), same_value)


@unbounded("Lemmas A.6, A.7", mutant="the rule is asked about a field of q + 1 points")
def polynomial_free_point(wrong: bool) -> Claim:
    """If `has_a_free_point` says so, then at some point of GF(q) at most `budget` rivals agree with
    a vertex's polynomial.
    """
    rivals, fewest, own, worst = z3.Ints("rivals fewest_agreeing own_color worst_rival")
    by_points, by_rivals, equal = double_counting("agreeing", q, rivals)
    instances = [
        by_points.each_at_least(fewest),
        by_rivals.each_at_most(agreements(own, worst)),
        equal,
        polynomial_roots(own, worst),
    ]
    allowed = rules.has_a_free_point(q + 1 if wrong else q, polynomial_degree, rivals, budget)
    premises = [q >= 2, rivals >= 0, budget >= 0, own != worst, allowed]
    return Claim(premises, fewest <= budget, instances)


@unbounded("Lemma A.6", mutant="the new color is x(q - 1) + f(x)")
def linial_step(wrong: bool) -> Claim:
    """If a vertex takes a point at which it differs from a parent of another color, their new
    colors differ too, and are among q².
    """
    own, parents = (_new_color(vertex, q - 1 if wrong else q) for vertex in (v, w))
    premises = [_in_field(v), _in_field(w), color(v) != color(w), z3.Not(_agrees(w))]
    return Claim(premises, z3.And(own != parents, between(0, own, q * q - 1)))


@unbounded("Lemma A.7", mutant="a step leaves at most its budget of such neighbors")
def defective_step(wrong: bool) -> Claim:
    """A step adds at most its budget to the neighbors that share a vertex's color."""
    defect = z3.Int("defect")
    before = Neighbors("alike_before", lambda other: color(other) == color(v))
    agreeing = Neighbors("agreeing", _agrees)
    after = Neighbors("alike_after", lambda other: _new_color(other) == _new_color(v))
    premises = [z3.ForAll(u, _in_field(u)), before.size <= defect, agreeing.size <= budget]
    goal = after.size <= (budget if wrong else defect + budget)
    return Claim(premises, goal, [counting(after, before, agreeing)])
