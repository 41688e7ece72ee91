"""These lemmas cover the arithmetic of sampled coloring and sampled MIS.

The solver knows no probability. That these numbers are a mean and a variance, and Markov's and
Chebyshev's inequalities, are argued in docs/theory/beyond-the-paper.md.
"""

from collections.abc import Callable

import z3

from symbreak.proofs.claims import Claim
from symbreak.proofs.instances import induction, scaling
from symbreak.proofs.obligation import unbounded
from symbreak.proofs.terms import Term, by_rule
from symbreak.proofs.vocabulary import named_after
from symbreak.reference.beyond import rules

n, m, k, q = z3.Ints("n m k q")


def is_chosen(value: Term, rule: Callable[[int, int], int], edges: Term) -> Term:
    """`value` is what a rule that takes a square root gives for n nodes and so many edges."""
    root, facts = z3.Int(named_after("root", value)), []

    def isqrt(square: Term) -> Term:
        facts.extend([root >= 0, root * root <= square, square < (root + 1) * (root + 1)])
        return root

    chosen = by_rule(rule, n, edges, isqrt=isqrt)
    return z3.And(*facts, value == chosen)


@unbounded("sampled coloring", mutant="it is at most 1/5")
def draw_balances(wrong: bool) -> Claim:
    """With k = `drawn_classes`, a class's mean m/k² is at most 3n. If its variance is at most m/k²
    + 2m(n - 2)/k³, then Chebyshev's bound for exceeding `class_capacity`, summed over the k
    classes, is at most 1/4.
    """
    mean, variances = z3.Reals("mean variances")  # the latter of all k classes together
    premises = [
        z3.And(n >= 2, m >= 0, 2 * m <= n * (n - 1)),
        is_chosen(k, rules.drawn_classes, m),
        mean * k * k == m,
        variances <= mean * (k + 2 * (n - 2)),
    ]
    room = rules.class_capacity(n) - 3 * n
    instances = [
        scaling((m - 1) / (3 * n) + 1, k * k, n),
        scaling((k - 1) * (k - 1), (m - 1) / (3 * n), n),
        scaling(mean, 3 * n, k + 2 * (n - 2)),
        scaling(3 * n, mean, k * k),
        scaling(12 * k, n + 48, n),
        scaling(n, 6 * (k - 1) * (k - 1), n),
    ]
    goal = z3.And(mean <= 3 * n, (5 if wrong else 4) * variances <= room * room)
    return Claim(premises, goal, instances)


@unbounded("sampled MIS", mutant="the sum is at most q - 2")
def sample_thins(wrong: bool) -> Claim:
    """With q = `sampling_odds`, the sample's mean m'/q² is at most a quarter of `few_edges`; and
    the sum of (1 - 1/q)^d over d = 1..j, which bounds a vertex's mean active degree afterwards, is
    at most q - 1 for every j.
    """
    total, degree = z3.Function("sum_up_to", z3.IntSort(), z3.RealSort()), z3.Int("degree")
    bounded = induction(
        degree, lambda j: total(j) <= q - 1, lambda j: q * total(j + 1) == (q - 1) * (1 + total(j))
    )
    j = bounded.witness
    premises = [n >= 1, m >= 1, degree >= 0, total(0) == 0, is_chosen(q, rules.sampling_odds, m)]
    instances = [bounded, scaling(total(j), q - 1, q - 1), scaling((m - 1) / n + 1, q * q, n)]
    thin = total(degree) <= q - (2 if wrong else 1)
    return Claim(premises, z3.And(4 * m <= rules.few_edges(n) * q * q, thin), instances)


@unbounded("sampled MIS", mutant="(q' - 1)² < q - 1")
def sample_progress(wrong: bool) -> Claim:
    """If a try leaves at most 2(q - 1)n edges, four times their mean, then either at most
    `few_edges` are left, or the next `sampling_odds` q' has q' < q and (q' - 1)² < 2(q - 1).
    """
    left, following = z3.Ints("left next_q")
    premises = [
        z3.And(n >= 1, left > rules.few_edges(n), left <= 2 * (q - 1) * n),
        is_chosen(following, rules.sampling_odds, left),
    ]
    instances = [
        scaling(2 * (q - 1), (left - 1) / n, n),
        scaling((left - 1) / n, 3, n),
        scaling(q, 3, n),
        scaling(2, following - 1, following - 1),
    ]
    rooted = (following - 1) * (following - 1) < (1 if wrong else 2) * (q - 1)
    return Claim(premises, z3.And(following < q, rooted), instances)
