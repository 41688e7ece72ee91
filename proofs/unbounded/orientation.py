"""These lemmas cover Procedure Orientation (a rank is an ID) and Algorithm 5 (it is a color)."""

import z3

from symbreak.proofs.claims import Claim
from symbreak.proofs.instances import counting, induction
from symbreak.proofs.obligation import unbounded
from symbreak.proofs.terms import Term
from symbreak.proofs.vocabulary import Neighbors, Vertex, between, number_of_each, u, v, w
from symbreak.reference.sequential import rules

level, rank = number_of_each("level"), number_of_each("rank")
path = z3.Function("path", z3.IntSort(), Vertex)
length = z3.Int("length")


def below(one: Term, other: Term) -> Term:
    return rules.points_to(level(one), rank(one), level(other), rank(other))


def unoriented(other: Term) -> Term:
    return z3.Not(z3.Or(below(v, other), below(other, v)))


@unbounded("Lemma 7.1", mutant="an edge also points to a greater rank at a lower level")
def orientation_acyclic(wrong: bool) -> Claim:
    """`points_to` is a strict partial order, so no path of arcs returns to its start."""

    def arc(tail: Term, head: Term) -> Term:
        return z3.Or(below(tail, head), rank(tail) < rank(head)) if wrong else below(tail, head)

    climbs = induction(
        length, lambda j: z3.Or(j == 0, arc(path(0), path(j))), lambda j: arc(path(j), path(j + 1))
    )
    transitive = z3.Implies(z3.And(arc(u, v), arc(v, w)), arc(u, w))
    goal = z3.And(z3.Not(arc(v, v)), transitive, path(length) != path(0))
    return Claim([length >= 1], goal, [climbs])


@unbounded("Lemma 7.1", mutant="edges between levels point to the lower one")
def orientation_out_degree(wrong: bool) -> Claim:
    """In an H-partition of degree A, at most A arcs leave a vertex."""
    sign, threshold = -1 if wrong else 1, z3.Int("A")
    upward = Neighbors("upward_neighbors", lambda other: level(other) >= level(v))
    parents = Neighbors(
        "parents",
        lambda other: rules.points_to(sign * level(v), rank(v), sign * level(other), rank(other)),
    )
    goal = parents.size <= threshold
    return Claim([upward.size <= threshold], goal, [counting(parents, upward)])


@unbounded("Algorithm 5", mutant="edges inside a level stay unoriented")
def orientation_deficit(wrong: bool) -> Claim:
    """A vertex has no more unoriented edges than the defect of its level's coloring; with IDs for
    ranks it has none.
    """
    defect = z3.Int("defect")
    alike = Neighbors(
        "alike", lambda other: z3.And(level(other) == level(v), rank(other) == rank(v))
    )
    loose = Neighbors(
        "unoriented", lambda other: level(other) == level(v) if wrong else unoriented(other)
    )
    return Claim([alike.size <= defect], loose.size <= defect, [counting(loose, alike)])


@unbounded("Lemma 7.2", mutant="it has fewer than l + c arcs")
def orientation_length(wrong: bool) -> Claim:
    """A path of arcs through l levels of c colors each has fewer than l·c arcs."""
    levels, palette = z3.Ints("levels palette")

    def in_range(vertex: Term) -> Term:
        return z3.And(between(1, level(vertex), levels), between(1, rank(vertex), palette))

    def has_climbed(j: Term) -> Term:
        return z3.And(in_range(path(j)), (level(path(j)) - 1) * palette + rank(path(j)) > j)

    def step(j: Term) -> Term:
        return z3.And(below(path(j), path(j + 1)), in_range(path(j + 1)))

    goal = length < (levels + palette if wrong else levels * palette)
    premises = [length >= 0, in_range(path(0))]
    return Claim(premises, goal, [induction(length, has_climbed, step)])
