"""In the hashed MIS, some multiplier leaves few edges inside classes."""

import z3

from symbreak.proofs.axioms import Axiom
from symbreak.proofs.claims import Claim
from symbreak.proofs.instances import double_counting, euclid, scaling
from symbreak.proofs.obligation import unbounded
from symbreak.proofs.terms import Term, by_rule
from symbreak.proofs.vocabulary import between, is_prime
from symbreak.reference.sequential import rules

prime, k, m, inside = z3.Ints("P k m inside")


@unbounded("hashed MIS", mutant="|j| < ⌊(P - 1)/k⌋")
def hash_gap(wrong: bool) -> Claim:
    """If `hash_class` puts u and v together, their residues xu and xv mod P differ by jk for some j
    with |j| ≤ ⌊(P - 1)/k⌋.
    """
    x, one, other = z3.Ints("x one other")
    own, others = (by_rule(rules.hash_class, x, vertex, prime, k) for vertex in (one, other))
    residue, other_residue = x * one % prime, x * other % prime
    j, reach = residue / k - other_residue / k, (prime - 1) / k - (1 if wrong else 0)
    goal = z3.And(residue - other_residue == j * k, between(-reach, j, reach))
    return Claim([prime >= 2, k >= 1, own == others], goal)


@unbounded("hashed MIS", mutant="IDs may be as large as P")
def hash_collisions(wrong: bool) -> Claim:
    """For a prime P, different x in 0..P-1 give two vertices different gaps between their residues.
    With hash-gap, at most 2⌊(P - 1)/k⌋ of the x in 1..P-1 put them together.
    """
    x, y, one, other = z3.Ints("x y one other")

    def gap(multiplier: Term) -> Term:
        # With P classes, a vertex's class is its residue.
        own, others = (by_rule(rules.hash_class, multiplier, z, prime, prime) for z in (one, other))
        return own - others

    def wraps(multiplier: Term) -> Term:
        return multiplier * one / prime - multiplier * other / prime

    premises = [
        is_prime(prime),
        z3.And(y >= 0, y < x, x < prime),
        z3.And(other >= 0, other < one, one <= prime if wrong else one < prime),
    ]
    instances = [euclid(prime, x - y, one - other, wraps(x) - wraps(y))]
    return Claim(premises, gap(x) != gap(y), instances, argued_by=[Axiom.INJECTION])


@unbounded("hashed MIS", mutant="the best x leaves none")
def hash_average(wrong: bool) -> Claim:
    """If at most 2⌊(P - 1)/k⌋ of the x put the ends of any edge together, the best x passes
    `is_good_hash`, which asks for at most 2m/k edges inside classes.
    """
    most = z3.Int("most_collisions")
    by_hash, by_edge, equal = double_counting("collisions", prime - 1, m)
    premises = [prime >= 2, k >= 1, m >= 0, most <= 2 * ((prime - 1) / k)]
    instances = [
        by_hash.each_at_least(inside),
        by_edge.each_at_most(most),
        equal,
        scaling((prime - 1) * inside, m * most, k),
        scaling(most * k, 2 * (prime - 1), m),
        scaling(2 * m + 1, inside * k, prime - 1),
        scaling(most, 2 * ((prime - 1) / k), k),
    ]
    return Claim(premises, inside <= 0 if wrong else rules.is_good_hash(inside, k, m), instances)


@unbounded("hashed MIS", mutant="it leaves at most 2k a node")
def hash_rounds(wrong: bool) -> Claim:
    """With k = `class_count`, a good hash leaves at most 2k + 6 edges a node, and k is at most
    √(m/n) or 1. So both learning and the loop take O(√(m/n)) rounds.
    """
    n, root = z3.Ints("n root")
    premises = [n >= 1, m >= 0, rules.is_good_hash(inside, k, m)]

    def isqrt(square: Term) -> Term:
        premises.append(z3.And(root >= 0, root * root <= square, square < (root + 1) * (root + 1)))
        return root

    chosen = by_rule(rules.class_count, n, m, isqrt=isqrt)
    few = z3.Or(k == 1, z3.And(k >= 1, k * k * n <= m))
    instances = [scaling(m / n + 1, (k + 1) * (k + 1), n), scaling(k * k, m / n, n)]
    goal = z3.And(inside <= (2 * k + (0 if wrong else 6)) * n, few)
    return Claim([*premises, k == chosen], goal, instances)
