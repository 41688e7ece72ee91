"""These lemmas cover Procedure Orientation (a rank is an ID) and Algorithm 5 (it is a color)."""

import z3

from symbreak.proofs.claims import Claim
from symbreak.proofs.instances import (
    counting,
    induction,
    least_element,
)
from symbreak.proofs.obligation import unbounded
from symbreak.proofs.terms import Term
from symbreak.proofs.vocabulary import (
    Neighbors,
    Vertex,
    adjacent,
    between,
    number_of_each,
    property_of_each,
    simple_graph,
    u,
    v,
    w,
)
from symbreak.reference.sequential import rules

level, rank = number_of_each("level"), number_of_each("rank")
path = z3.Function("path", z3.IntSort(), Vertex)
length = z3.Int("length")


def below(one: Term, other: Term) -> Term:
    return rules.points_to(level(one), rank(one), level(other), rank(other))


def unoriented(other: Term) -> Term:
    return z3.Not(z3.Or(below(v, other), below(other, v)))


@unbounded(
    "orientation-acyclic",
    "Lemma 7.1",
    "`points_to` is a strict partial order, so no path of arcs returns to its start.",
    mutant="an edge also points to a greater rank at a lower level",
)
def orientation_acyclic(wrong: bool) -> Claim:
    def arc(tail: Term, head: Term) -> Term:
        return z3.Or(below(tail, head), rank(tail) < rank(head)) if wrong else below(tail, head)

    climbs = induction(
        length, lambda j: z3.Or(j == 0, arc(path(0), path(j))), lambda j: arc(path(j), path(j + 1))
    )
    transitive = z3.Implies(z3.And(arc(u, v), arc(v, w)), arc(u, w))
    goal = z3.And(z3.Not(arc(v, v)), transitive, path(length) != path(0))
    return Claim([length >= 1], goal, [climbs])


@unbounded(
    "orientation-out-degree",
    "Lemma 7.1",
    "In an H-partition of degree A, at most A arcs leave a vertex.",
    mutant="edges between levels point to the lower one",
)
def orientation_out_degree(wrong: bool) -> Claim:
    sign, threshold = -1 if wrong else 1, z3.Int("A")
    upward = Neighbors("upward_neighbors", lambda other: level(other) >= level(v))
    parents = Neighbors(
        "parents",
        lambda other: rules.points_to(sign * level(v), rank(v), sign * level(other), rank(other)),
    )
    goal = parents.size <= threshold
    return Claim([upward.size <= threshold], goal, [counting(parents, upward)])


@unbounded(
    "orientation-deficit",
    "Algorithm 5",
    "A vertex has no more unoriented edges than the defect of its level's coloring; with IDs for "
    "ranks it has none.",
    mutant="edges inside a level stay unoriented",
)
def orientation_deficit(wrong: bool) -> Claim:
    defect = z3.Int("defect")
    alike = Neighbors(
        "alike", lambda other: z3.And(level(other) == level(v), rank(other) == rank(v))
    )
    loose = Neighbors(
        "unoriented", lambda other: level(other) == level(v) if wrong else unoriented(other)
    )
    return Claim([alike.size <= defect], loose.size <= defect, [counting(loose, alike)])


@unbounded(
    "orientation-length",
    "Lemma 7.2",
    "A path of arcs through l levels of c colors each has fewer than l·c arcs.",
    mutant="it has fewer than l + c arcs",
)
def orientation_length(wrong: bool) -> Claim:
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


@unbounded(
    "forests-acyclic",
    "Theorem 3.5",
    "If each vertex labels its arcs differently, every set of vertices has one with at most one "
    "edge of a given label inside the set. So no label has a cycle.",
    mutant="two arcs that leave a vertex may share a label",
)
def forests_acyclic(wrong: bool) -> Claim:
    label = z3.Function("label", Vertex, Vertex, z3.IntSort())
    chosen, (x, y, z) = property_of_each("chosen"), z3.Consts("x y z", Vertex)
    two_arcs = z3.And(adjacent(z, u), below(z, u), adjacent(z, w), below(z, w), u != w)
    distinct = z3.ForAll([z, u, w], z3.Implies(two_arcs, label(z, u) != label(z, w)))
    lowest = least_element(chosen, below)
    premises = [
        v == lowest.witness,
        simple_graph(),
        z3.ForAll([u, w], z3.Implies(rank(u) == rank(w), u == w)),
        z3.ForAll([u, w], label(u, w) == label(w, u)),
        *([] if wrong else [distinct]),
        z3.And(chosen(x), chosen(y), adjacent(v, x), adjacent(v, y), x != y),
    ]
    return Claim(premises, label(v, x) != label(v, y), [lowest])


OBLIGATIONS = (
    orientation_acyclic,
    orientation_out_degree,
    orientation_deficit,
    orientation_length,
    forests_acyclic,
)
