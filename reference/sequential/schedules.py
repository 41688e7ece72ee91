"""Every node works out these counts alike from n and the parameters, without a message."""

from fractions import Fraction
from math import ceil

from icontract import ensure, require

from symbreak.checkers.arithmetic import ceil_log, ceil_power, reaches
from symbreak.reference.sequential.rules import arbdefect, degree_threshold, most_survivors


@require(lambda a: a >= 1, "Lemma 3.1: a is positive")
@require(lambda slack: slack > 0, "Lemma 3.1: the slack is positive")
@ensure(lambda a, slack, result: reaches(1 + slack / 2, result, a), "Lemma 3.1: n edges remain")
def peel_count(a: int, slack: Fraction) -> int:
    """Count the peelings that leave at most n edges (errata `peel-count`, `large-slack`)."""
    return ceil_log(1 + slack / 2, a)


@require(lambda n: n >= 0, "n counts vertices")
@require(lambda a, threshold: threshold >= 2 * a >= 2, "Lemma A.2: the threshold is at least 2a")
@ensure(lambda n, result: min(n, 1) <= result <= n, "Lemma A.1: each level takes a vertex")
def level_count(n: int, a: int, threshold: int) -> int:
    """Count the peelings after which no vertex remains."""
    levels = 0
    while n > threshold + 1:
        n, levels = most_survivors(n, a, threshold), levels + 1
    return levels + 1 if n > 0 else levels


@require(lambda a, epsilon: a >= 1 and epsilon > 0, "Theorem 8.1: a and ε are positive")
@ensure(lambda epsilon, result: result >= 2 * (3 + epsilon), "Lemma 7.7: a level halves α")
def branching(a: int, epsilon: Fraction, exponent: Fraction) -> int:
    """Return p = ⌈a^exponent⌉, or more if the recursion would not shrink (erratum `no-shrink`)."""
    return max(ceil_power(a, exponent), ceil(2 * (3 + epsilon)))


@require(lambda p: p >= 1, "Lemma 7.5: k and t are positive")
@ensure(
    lambda alpha, epsilon, p, result: result * p <= (3 + epsilon) * alpha,
    "Lemma 7.6: α falls by p/(3 + ε)",
)
def shrunk(alpha: int, epsilon: Fraction, p: int) -> int:
    """Bound the arboricity of the subgraphs one level down (erratum `recursion-target`)."""
    return arbdefect(alpha, degree_threshold(alpha, epsilon), p, p)


@require(lambda epsilon: epsilon > 0, "Lemma 7.7: ε is positive")
@require(lambda epsilon, p: p > 3 + epsilon, "Lemma 7.7: α shrinks only if p > 3 + ε")
@ensure(lambda a, p, result: (result == 0) == (a <= p), "Algorithm 8: recurse only while α > p")
def coloring_depth(a: int, epsilon: Fraction, p: int) -> int:
    """Count the levels that Algorithm 8 takes to bring α down to p."""
    depth = 0
    while a > p:
        a, depth = shrunk(a, epsilon, p), depth + 1
    return depth


@require(lambda p: p >= 2, "Section 9: a level splits a graph")
@ensure(lambda a, p, result: p ** (2 * result) >= a, "Section 9: p^depth reaches √a")
def mis_depth(a: int, p: int) -> int:
    """Count the levels that make √a subgraphs (erratum `mis-stop`)."""
    return ceil_log(p * p, a)
