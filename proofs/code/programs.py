"""This table lists the functions in `proofs/programs`, each with a bug that must be refused."""

from collections.abc import Callable

from symbreak.proofs.code.proved_function import ProvedFunction
from symbreak.proofs.obligation import Proves
from symbreak.proofs.programs import (
    arbdefective,
    arithmetic,
    class_forests,
    degeneracy,
    exactly_once,
    facts,
    forest_edges,
    forests,
    handshake,
    leaves,
    mis,
    peel_count,
    peeling,
    power_steps,
    powers,
    primes,
    sets,
    simple_arbdefective,
    survivors,
    waiting,
)

# Each function's source in the paper, a piece of its text, and the bug that replaces that piece.
_ROWS: dict[Callable[..., object], tuple[str, str, str]] = {
    peeling.peel_once: ("Algorithm 2", "level[vs[e]] >= i", "level[vs[e]] > i"),
    peeling.lemma_past_rounds: ("Algorithm 2", "> before[v] == i", "> before[v]"),
    peeling.lemma_own_round: ("Lemma A.4", "level[v], v, len", "level[v] + 1, v, len"),
    peeling.peel: ("Lemma A.4", "level, i, A)", "level, i, A + 1)"),
    survivors.lemma_shrinks: ("Lemma A.1", "A >= 2 * a >= 2", "A >= a >= 1"),
    survivors.lemma_outlast: ("Lemma A.2", "len(us)) > A", "len(us)) >= A"),
    survivors.active_in: ("Algorithm 2", "level[v] >= i", "level[v] > i"),
    forests.orient: ("Algorithm 3", "u < v", "u > v"),
    forests.number_arcs: ("Algorithm 3", "+= 1", "+= 2"),
    forests.lemma_out_degree: ("Lemma 7.1", "len(us)) <= upward", "len(us)) < upward"),
    forests.lemma_no_cycle: ("Theorem 3.5", " and rooted(child, forest)", ""),
    forests.split_into_forests: ("Theorem 3.5", "<= A", "<= A + 1"),
    waiting.lemma_long_walk: ("Lemma 7.4", "<= length", "< length"),
    waiting.turns: ("Lemma 7.4", "]] = i + 1", "]] = i"),
    simple_arbdefective.count_uses: ("Algorithm 6", "count[tails[j]]", "count[heads[j]]"),
    simple_arbdefective.rarest_colors: (
        "Algorithm 6",
        "count[x] < fewest[x]",
        "count[x] > fewest[x]",
    ),
    simple_arbdefective.lemma_parents_stay: ("Algorithm 6", " and patient(tails, heads, turn)", ""),
    simple_arbdefective.simple_arbdefective: ("Algorithm 6", "range(length + 1)", "range(length)"),
    class_forests.lemma_one_more: ("definitions", " and ys[e] == vs[e]", ""),
    class_forests.lemma_class_forests: ("Lemma 7.5", "<= most", "<= most + 1"),
    arbdefective.lemma_pigeonhole: ("Lemma 7.5", "A // k", "A // (k + 1)"),
    arbdefective.lemma_alike_above: ("Lemma 7.5", "]] < level[heads", "]] <= level[heads"),
    arbdefective.levels_along: ("Lemma 7.5", "= -turn[v]", "= turn[v]"),
    arbdefective.lemma_arbdefect: ("Lemma 7.5", "+ unoriented(us, vs, tails, heads, v) ", ""),
    arbdefective.arbdefective_coloring: ("Lemma 7.5", "length, k)", "length, 1)"),
    mis.greedy_mis: ("Algorithm 9", "chosen[vs[e]] = False", "chosen[us[e]] = False"),
    mis.candidates: ("Algorithm 9", "left[us[e]] = False", "left[vs[e]] = False"),
    mis.either: ("definitions", "= s[v] or t[v]", "= s[v] and t[v]"),
    mis.listed: ("definitions", "if chosen[v]", "if not chosen[v]"),
    mis.mis_by_classes: ("Theorem 9.1", "range(classes)", "range(classes - 1)"),
    sets.lemma_size: ("counting", "size(s) > 0", "size(s) > 1"),
    sets.lemma_union: ("counting", "size(t) + size(u)", "size(t)"),
    sets.lemma_subset: ("counting", "ensures size(s) <=", "ensures size(s) <"),
    sets.any_member: ("counting", "range(len(s))", "range(len(s) - 1)"),
    sets.without: ("counting", "rest[x] = 0", "rest[x] = 1"),
    sets.lemma_injection: ("counting", "x < y < n", "x + 1 < y < n"),
    handshake.lemma_handshake: ("counting", " + inside(us, vs, t, len(us))", ""),
    handshake.lemma_degree_sum: ("counting", '* least\n    "', '* (least + 1)\n    "'),
    handshake.lemma_few_neighbors: ("counting", "graph(n, us, vs)", "pairs(n, us, vs)"),
    leaves.tail: ("definitions", "append(xs[i])", "append(xs[start])"),
    leaves.lemma_no_return: ("counting", "acyclic(xs, ys, forest) and ", ""),
    leaves.other_branch: ("counting", "j != known and forest", "forest"),
    leaves.leaf: ("counting", "s, v, j)\n    return", "s, v, -1)\n    return"),
    forest_edges.lemma_pruning: ("counting", "size(t) - 1", "size(t) - 2"),
    forest_edges.rows_of: ("definitions", "row[e] = j", "row[e] = e"),
    forest_edges.picked: (
        "definitions",
        "= xs[indices[i]]\n    return",
        "= indices[i]\n    return",
    ),
    forest_edges.lemma_same_trail: ("definitions", "distinct(row) and ", ""),
    forest_edges.edges_inside: ("definitions", "== 1 and s[vs[e]]", "== 1 or s[vs[e]]"),
    forest_edges.lemma_few_inside: ("counting", "(size(s) - 1)", "(size(s) - 2)"),
    forest_edges.lemma_forest_edges: (
        "counting",
        "at_most(n, us, vs, a)",
        "at_most(n, us, vs, a + 1)",
    ),
    forest_edges.lemma_too_few_forests: ("definitions", "dense, 1, n), k)", "dense, 1, n), k - 1)"),
    exactly_once.lemma_onto: ("counting", "distinct(xs) and ", ""),
    exactly_once.lemma_exactly_once: ("counting", "== len(us) and", ">= len(us) and"),
    degeneracy.lemma_degeneracy: (
        "counting",
        "degenerate(n, us, vs, d)",
        "degenerate(n, us, vs, d + 1)",
    ),
    facts.lemma_least_element: ("counting", "strict_order(tails, heads) and ", ""),
    facts.lemma_double_counting: ("counting", "width, rows, width)", "width, rows, width - 1)"),
    arithmetic.lemma_product: ("arithmetic", " and factor >= 0", ""),
    peel_count.logarithmic_peel_count: ("Lemma 3.1", "result <= c * bits", "result < c * bits"),
    peel_count.lemma_two_peelings: ("Lemma 6.1", "ensures up > down", "ensures up > 2 * down"),
    peel_count.constant_peel_count: ("Lemma 6.1", "result <= 2 * k", "result <= k"),
    powers.lemma_power_grows: ("arithmetic", "requires x >= 1", "requires x >= 0"),
    powers.lemma_greater_base: ("arithmetic", "k) <= power(y, k)", "k) < power(y, k)"),
    powers.lemma_added_exponents: ("arithmetic", "i >= 0 and ", ""),
    powers.lemma_halved_exponent: ("arithmetic", "then x else 1", "then 1 else 1"),
    powers.lemma_squared_below: ("arithmetic", " and half >= 0", ""),
    powers.lemma_squared_above: ("arithmetic", " and unit >= 1", ""),
    powers.lemma_bernoulli: ("arithmetic", "total = down", "total = up"),
    powers.lemma_large_exponent: ("arithmetic", "up > down", "up >= down"),
    powers.lemma_reach_product: ("arithmetic", " and y >= 0", ""),
    powers.lemma_smaller_exponents: ("arithmetic", "up >= down >= 1", "down >= 1"),
    powers.lemma_logarithm: ("arithmetic", "k += c", "k += 1"),
    power_steps.lemma_one_more_factor: ("arithmetic", "next_q == x * q", "next_q == q"),
    power_steps.lemma_square_below: ("arithmetic", " and x >= 0", ""),
    power_steps.lemma_square_above: ("arithmetic", "p >= 1 and up", "up"),
    power_steps.lemma_bernoulli_step: ("arithmetic", " and total >= down", ""),
    power_steps.lemma_multiplied_ratios: ("arithmetic", " and y >= 0", ""),
    power_steps.lemma_smaller_ratio: ("arithmetic", " and p >= 0", ""),
    primes.lemma_multiple: ("arithmetic", "rest < d", "rest <= d"),
    primes.lemma_small_cofactor: ("arithmetic", "p < d * d", "p <= d * d"),
    primes.lemma_no_large_divisor: ("arithmetic", "range(d, p)", "range(d + 1, p)"),
    primes.lemma_divisor_of_divisor: ("arithmetic", " and p % d == 0", ""),
    primes.lemma_prime_divisor: ("arithmetic", "range(2, x)", "range(3, x)"),
    primes.lemma_factorial: ("arithmetic", "cofactor = 1", "cofactor = 2"),
    primes.lemma_greater_prime: ("arithmetic", "if p <= m", "if p < m"),
    arithmetic.lemma_products: ("arithmetic", " and y >= 0", ""),
    arithmetic.lemma_cancel: ("arithmetic", "factor >= 1", "factor >= 0"),
    arithmetic.lemma_division: ("arithmetic", "* d < d", "* d < d - 1"),
    arithmetic.lemma_proper_remainder: ("arithmetic", "prime(p) and ", ""),
    arithmetic.lemma_quotient: ("arithmetic", "q * d <= x", "q * d < x"),
    arithmetic.lemma_remainder: ("arithmetic", "i - q * j", "i + q * j"),
    arithmetic.lemma_euclid: ("arithmetic", "prime(p)", "p >= 2"),
}

# Z3 needs fewer steps than these for every goal, and each refusal takes them all.


def _correctness(*statements: str, limit: str) -> tuple[Proves, ...]:
    return tuple(Proves(statement, ("correctness",), limit) for statement in statements)


_PROVES: dict[Callable[..., object], tuple[Proves, ...]] = {
    simple_arbdefective.simple_arbdefective: _correctness("Algorithm 6", limit=""),
    arbdefective.arbdefective_coloring: _correctness(
        "Lemma 7.5", limit="the proof assumes an orientation with the bounds of Algorithm 5"
    ),
    mis.mis_by_classes: _correctness(
        "Algorithm 9", "Theorem 9.1", limit="the proof is of the loop, for any split into subgraphs"
    ),
}

FUNCTIONS = tuple(
    ProvedFunction(function, source, (old, new), steps=1_000_000, proves=_PROVES.get(function, ()))
    for function, (source, old, new) in _ROWS.items()
)
