"""These lemmas say how fast the peeling of an H-partition goes."""

import z3

from symbreak.proofs.claims import Claim
from symbreak.proofs.instances import Instance, forest_edges, handshake, induction, scaling
from symbreak.proofs.obligation import unbounded
from symbreak.proofs.terms import Term, by_rule
from symbreak.proofs.vocabulary import (
    VertexSet,
    a,
    between,
    edges_inside,
    edges_touching,
    lies_within,
    power,
    size,
)
from symbreak.reference.sequential import rules, schedules

threshold, epsilon = z3.Int("A"), z3.Real("epsilon")
ACTIVE, SURVIVORS = z3.Consts("active survivors", VertexSet)
active, survivors, edges = size(ACTIVE), size(SURVIVORS), edges_inside(ACTIVE)


def one_peeling() -> tuple[list[Term], list[Instance]]:
    """Of `active` vertices with `edges` edges among them, `survivors` may not join."""
    least_degree = z3.Int("least_degree")
    degrees, by_edges = handshake(SURVIVORS, ACTIVE)
    premises = [
        a >= 1,
        lies_within(SURVIVORS, ACTIVE),
        between(0, survivors, active),
        z3.Implies(survivors >= 1, least_degree < active),
        z3.Not(rules.may_join(least_degree, threshold)),
        between(edges_inside(SURVIVORS), edges_touching(SURVIVORS, ACTIVE), edges),
    ]
    return premises, [
        degrees.each_at_least(least_degree),
        by_edges,
        forest_edges(ACTIVE),
        forest_edges(SURVIVORS),
        scaling(threshold + 1, least_degree, survivors),
    ]


@unbounded("Lemma A.2", mutant="the threshold is ⌊(1 + ε)a⌋")
def peeling_count(wrong: bool) -> Claim:
    """At most a share of 2/(2 + ε) of the active vertices outlasts a peeling, for any ε > 0."""
    premises, instances = one_peeling()
    chosen = by_rule(rules.degree_threshold, a, epsilon - 1 if wrong else epsilon)
    goal = survivors * (2 + epsilon) <= 2 * active
    instances += [
        scaling((2 + epsilon) * a, threshold + 1, survivors),
        scaling(2 * active, survivors * (2 + epsilon), a),
    ]
    return Claim([*premises, epsilon > 0, threshold == chosen], goal, instances)


@unbounded("Lemma 3.1", mutant="`peel_count` is asked about a/4")
def peeling_induction(wrong: bool) -> Claim:
    """After `peel_count` peelings that each shrink as in peeling-count, at most n edges remain; and
    that count is the least j with (1 + ε/2)^j ≥ a.
    """
    n, logarithm, growth = z3.Int("n"), z3.Int("logarithm"), 1 + epsilon / 2
    after = z3.Function("active_after", z3.IntSort(), VertexSet)
    premises = [n >= 0, a >= 1, epsilon > 0, size(after(0)) == n, power(growth, 0) == 1]

    def is_least(j: Term, base: Term, value: Term) -> Term:
        return z3.And(j >= 0, power(base, j) >= value, z3.Or(j == 0, power(base, j - 1) < value))

    def ceil_log(base: Term, value: Term) -> Term:
        premises.append(is_least(logarithm, base, value))
        return logarithm

    def left(j: Term) -> Term:
        return size(after(j))

    peels = by_rule(schedules.peel_count, a / 4 if wrong else a, epsilon, ceil_log=ceil_log)
    shrinking = induction(
        peels,
        lambda j: z3.And(power(growth, j) >= 1, left(j) * power(growth, j) <= n),
        lambda j: z3.And(
            left(j + 1) * (2 + epsilon) <= 2 * left(j),
            power(growth, j + 1) == power(growth, j) * growth,
        ),
    )
    i = shrinking.witness
    instances = [
        shrinking,
        forest_edges(after(peels)),
        scaling(left(i + 1) * (2 + epsilon), 2 * left(i), power(growth, i)),
        scaling(a, power(growth, peels), left(peels)),
        scaling(power(growth, i + 1), power(growth, i) * growth, left(i + 1)),
        scaling(0, epsilon, power(growth, i)),
    ]
    goal = z3.And(edges_inside(after(peels)) <= n, is_least(peels, growth, a))
    return Claim(premises, goal, instances)


def _most_survivors(count: Term) -> Term:
    """Return one step of the loops in `level_count` and in the checkers' bound on the levels."""
    return z3.If(count > threshold + 1, by_rule(rules.most_survivors, count, a, threshold), 0)


@unbounded("Lemma A.1", mutant="it shrinks by 1/(2 + ε) a step")
def peeling_levels(wrong: bool) -> Claim:
    """`most_survivors` is monotone, so iterating it from n bounds the active vertices; and it
    shrinks by 2/(2 + ε) a step, so it reaches 0 in O(log n) steps.
    """
    bound = z3.Int("bound")
    chosen = by_rule(rules.degree_threshold, a, epsilon)
    premises = [a >= 1, epsilon > 0, threshold == chosen, between(0, active, bound)]
    monotone = between(0, _most_survivors(active), _most_survivors(bound))
    shrinks = _most_survivors(bound) * (2 + epsilon) <= (1 if wrong else 2) * bound
    most, fewer = (by_rule(rules.most_survivors, x, a, threshold) for x in (bound, active))
    instances = [
        scaling(active, bound, a),
        scaling(most + 1, fewer, threshold + 1 - a),
        scaling((2 + epsilon) * a, threshold + 1, most),
        scaling(2 * a, threshold, most),
        scaling(2 * bound, most * (2 + epsilon), a),
    ]
    return Claim(premises, z3.And(monotone, shrinks), instances)
