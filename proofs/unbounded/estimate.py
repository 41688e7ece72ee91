"""These lemmas cover the estimate of the arboricity."""

import z3

from symbreak.proofs.axioms import Axiom
from symbreak.proofs.claims import Claim
from symbreak.proofs.instances import counting, least_element, scaling
from symbreak.proofs.obligation import unbounded
from symbreak.proofs.terms import by_rule
from symbreak.proofs.unbounded.peeling import (
    active,
    edges,
    epsilon,
    one_peeling,
    survivors,
    threshold,
)
from symbreak.proofs.vocabulary import Neighbors, a, number_of_each, property_of_each, u, v
from symbreak.reference.sequential import rules


@unbounded("arboricity estimate", mutant="the threshold is (1 + ε) times the edges per vertex")
def estimate_shrinks(wrong: bool) -> Claim:
    """Peeling at (2 + ε) times the edges per active vertex shrinks as in peeling-count, so
    peeling-induction applies; and that threshold is at most (2 + ε)a.
    """
    premises, instances = one_peeling()
    density = z3.Real("edges_per_vertex")
    chosen = by_rule(rules.degree_threshold, density, epsilon - 1 if wrong else epsilon)
    premises += [epsilon > 0, active >= 1, density * active == edges, threshold == chosen]
    goal = z3.And(survivors * (2 + epsilon) <= 2 * active, threshold <= (2 + epsilon) * a)
    instances += [
        scaling((2 + epsilon) * density, threshold + 1, survivors),
        scaling(2 * active, survivors * (2 + epsilon), density),
        scaling(a, density, active),
        scaling(density, a, 2 + epsilon),
        scaling(1, threshold + 1, survivors),
        scaling(density, 0, active),
    ]
    return Claim(premises, goal, instances)


@unbounded("arboricity estimate", mutant="the estimate is the least threshold")
def estimate_covers(wrong: bool) -> Claim:
    """In any subgraph, the vertex that is removed first has at most the largest threshold of
    neighbors. So the estimate is at least the arboricity.
    """
    # The learned rest counts as peeled a vertex at a time, with its degeneracy for a threshold.
    estimate, removed_at = z3.Int("estimate"), number_of_each("removed_at")
    chosen, own_threshold = property_of_each("chosen"), number_of_each("threshold_when_removed")
    still_active = Neighbors("active_neighbors", lambda x: removed_at(x) >= removed_at(v))
    inside = Neighbors("neighbors_inside", chosen)
    first = least_element(chosen, lambda x, y: removed_at(x) < removed_at(y))
    premises = [
        z3.And(v == first.witness, z3.Exists(u, chosen(u))),
        rules.may_join(still_active.size, own_threshold(v)),
        z3.ForAll(u, estimate <= own_threshold(u) if wrong else estimate >= own_threshold(u)),
    ]
    instances = [first, counting(inside, still_active)]
    return Claim(premises, inside.size <= estimate, instances, argued_by=[Axiom.DEGENERACY])
