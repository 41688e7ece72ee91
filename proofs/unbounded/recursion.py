"""These lemmas cover arbdefective coloring, and the recursion of Algorithm 8 that uses it."""

import z3

from symbreak.proofs.axioms import Axiom
from symbreak.proofs.claims import Claim
from symbreak.proofs.instances import counting, induction, least_element, scaling
from symbreak.proofs.obligation import unbounded
from symbreak.proofs.terms import Term, by_rule
from symbreak.proofs.unbounded.orientation import below, unoriented
from symbreak.proofs.vocabulary import (
    Neighbors,
    a,
    between,
    number_of_each,
    power,
    property_of_each,
    sequence,
    u,
    v,
)
from symbreak.reference.sequential import rules, schedules

threshold, k, t, p = z3.Ints("A k t p")
epsilon = z3.Real("epsilon")


@unbounded("Lemma 7.5", mutant="the unoriented edges are not counted")
def arbdefective_arboricity(wrong: bool) -> Claim:
    """With deficit ⌊a/t⌋ and ⌊A/k⌋ parents of a vertex's own color, any part of a color class has a
    vertex with at most `arbdefect` neighbors in it. That bounds the class's arboricity.
    """
    color, chosen = number_of_each("color"), property_of_each("chosen")
    inside = Neighbors("neighbors_inside", chosen)
    loose = Neighbors("unoriented", unoriented)
    alike = Neighbors(
        "parents_alike", lambda other: z3.And(below(v, other), color(other) == color(v))
    )
    lowest = least_element(chosen, below)
    premises = [
        z3.And(v == lowest.witness, z3.Exists(u, chosen(u))),
        z3.And(k >= 1, t >= 1),
        z3.ForAll(u, z3.Implies(chosen(u), color(u) == color(v))),
        loose.size <= a / t,
        alike.size <= threshold / k,
    ]
    goal = inside.size <= (threshold / k if wrong else by_rule(rules.arbdefect, a, threshold, k, t))
    instances = [lowest, counting(inside, loose, alike)]
    return Claim(premises, goal, instances, argued_by=[Axiom.DEGENERACY])


@unbounded("Lemma 7.7", mutant="α falls for every p ≥ 2")
def recursion_shrinks(wrong: bool) -> Claim:
    """`shrunk` takes α to at most (3 + ε)α/p: below α if p > 3 + ε, and to half if p ≥ 2(3 + ε)."""
    shrunk = by_rule(schedules.shrunk, a, epsilon, p)
    goal = z3.And(
        shrunk * p <= (3 + epsilon) * a,
        z3.Implies(p >= 2 if wrong else p > 3 + epsilon, shrunk < a),
        z3.Implies(p >= 2 * (3 + epsilon), 2 * shrunk <= a),
    )
    return Claim([a >= 1, epsilon > 0, p >= 1], goal)


@unbounded("Lemma 7.6", mutant="it is at most a")
def recursion_product(wrong: bool) -> Claim:
    """After r levels of `shrunk`, the number of subgraphs times their α is at most
    (3 + ε)^r · a.
    """
    depth, growth = z3.Int("depth"), 3 + epsilon
    alpha, subgraphs = sequence("alpha"), z3.Function("subgraphs", z3.IntSort(), z3.RealSort())

    def invariant(j: Term) -> Term:
        bounded = subgraphs(j) * alpha(j) <= power(growth, j) * a
        return z3.And(subgraphs(j) >= 0, alpha(j) >= 0, bounded)

    def step(j: Term) -> Term:
        return z3.And(
            between(0, subgraphs(j + 1), subgraphs(j) * p),
            alpha(j + 1) == by_rule(schedules.shrunk, alpha(j), epsilon, p),
            power(growth, j + 1) == power(growth, j) * growth,
        )

    start = [a >= 1, epsilon > 0, p >= 1, alpha(0) == a, subgraphs(0) == 1, power(growth, 0) == 1]
    goal = subgraphs(depth) * alpha(depth) <= (1 if wrong else power(growth, depth)) * a
    levels = induction(depth, invariant, step)
    i = levels.witness
    instances = [
        levels,
        scaling(subgraphs(i + 1), subgraphs(i) * p, alpha(i + 1)),
        scaling(alpha(i + 1) * p, growth * alpha(i), subgraphs(i)),
        scaling(subgraphs(i) * alpha(i), power(growth, i) * a, growth),
        scaling(power(growth, i) * growth, power(growth, i + 1), a),
    ]
    return Claim([*start, depth >= 0], goal, instances)


@unbounded("Theorem 7.8", mutant="a subgraph may use the color 0 as well")
def palettes_disjoint(wrong: bool) -> Claim:
    """`palette_color` gives different subgraphs different colors, keeps a subgraph's colors apart,
    and needs subgraphs × width in all.
    """
    subgraphs, width = z3.Ints("subgraphs width")
    first, second, one, other = z3.Ints("first second one other")
    premises = [
        *(between(0, subgraph, subgraphs - 1) for subgraph in (first, second)),
        *(between(0 if wrong else 1, color, width) for color in (one, other)),
    ]
    color = rules.palette_color(first, width, one)
    same = color == rules.palette_color(second, width, other)
    goal = z3.And(same == z3.And(first == second, one == other), color <= subgraphs * width)
    return Claim(premises, goal)
