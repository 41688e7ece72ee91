"""This table says what is proved of each function in `checkers/kernel`, and plants a bug in it."""

from collections.abc import Callable

from symbreak.checkers.kernel import (
    arboricity,
    colorings,
    covers,
    density,
    edge_colorings,
    forests,
    graphs,
    independence,
    levels,
    lists,
    matchings,
    orientations,
    partitions,
    peeling,
    powers,
    primes,
)
from symbreak.proofs.code.proved_function import ProvedFunction

# Each function's statement, a piece of its text, and the bug that replaces that piece.
_ROWS: dict[Callable[..., object], tuple[str, str, str]] = {
    lists.meets: (
        "A value meets its bound just when it was confirmed and is no greater.",
        "return 0 <= measured",
        "return measured",
    ),
    lists.all_within: (
        "The range test is exact.",
        "xs[i] <= high",
        "xs[i] <= high + 1",
    ),
    lists.largest: (
        "The maximum is an entry, or 0, and no entry is greater.",
        "xs[i] > most",
        "xs[i] > most + 1",
    ),
    lists.numbers_used: (
        "There are as many colors, levels or forest numbers as are due, all from 1 to the result.",
        "all_within(xs, 1, most)",
        "all_within(xs, 0, most)",
    ),
    lists.places: (
        "A number gets a place just when it is listed, and stands at that place.",
        "[-1] * n",
        "[0] * n",
    ),
    lists.tally: (
        "The tally of each number is exact.",
        "+= 1",
        "= 1",
    ),
    lists.is_subset: (
        "A list passes just when it is in range and repeats nothing.",
        "!= i",
        "< i",
    ),
    graphs.are_pairs: (
        "Two lists pass just when they are equally long and hold only vertices.",
        "all_within(vs, 0, n - 1)",
        "all_within(vs, 0, n)",
    ),
    graphs.is_graph: (
        "A graph that passes has no loop and no edge twice.",
        "not v < vs[e]",
        "not v <= vs[e]",
    ),
    graphs.is_edge: (
        "An edge passes just when it exists and joins the two vertices.",
        "us[e] == x and",
        "us[e] == x or",
    ),
    graphs.lemma_one_edge: (
        "In a simple graph, only one edge joins two vertices.",
        "graph(n, us, vs)",
        "pairs(n, us, vs)",
    ),
    graphs.lemma_subgraph: (
        "Different edges of a simple graph form a simple graph.",
        " and distinct(edge_of)",
        "",
    ),
    graphs.is_subgraph: (
        "Rows that pass are edges of the graph, none twice.",
        "is_subset(len(us), edge_of)",
        "all_within(edge_of, 0, len(us) - 1)",
    ),
    covers.holds_all: (
        "Among rows that pass, each edge of the graph has one.",
        "us[place] != low",
        "us[place] > low",
    ),
    partitions.is_whole_graph: (
        "Rows that pass are the edges of the graph, each exactly once.",
        "len(xs) != len(us)",
        "len(xs) < len(us)",
    ),
    graphs.degrees: (
        "The degree of each vertex is exact.",
        "count[vs[e]] += 1",
        "count[us[e]] += 1",
    ),
    colorings.is_proper: (
        "In a coloring that passes, the ends of every edge differ.",
        "== colors[vs[e]]",
        "> colors[vs[e]]",
    ),
    colorings.defect: (
        "No vertex has more neighbors of its color than the measured defect.",
        "count[vs[e]] += 1",
        "count[vs[e]] = 1",
    ),
    levels.partition_degree: (
        "No vertex has more neighbors at its level or above than the measured degree.",
        "levels[vs[e]] >= levels[us[e]]",
        "levels[vs[e]] > levels[us[e]]",
    ),
    independence.is_independent: (
        "In a set that passes, no two members are adjacent.",
        "place[us[e]] >= 0",
        "place[us[e]] > 0",
    ),
    independence.is_dominating: (
        "Every vertex is in a set that passes, or adjacent to it.",
        "all_within(nearby, 0,",
        "all_within(nearby, -1,",
    ),
    matchings.is_matching: (
        "Pairs that pass are edges, and no vertex is in two of them.",
        "ys)) <= 1",
        "ys)) <= 2",
    ),
    matchings.meets_every_edge: (
        "Every edge has an end in one of the pairs that pass.",
        "matched[vs[e]] < 1",
        "matched[vs[e]] < 0",
    ),
    edge_colorings.is_edge_coloring: ("", "latest[ys[i]] >= color[i]", "latest[ys[i]] > color[i]"),
    orientations.out_degree: (
        "The arcs are edges, and no more leave a vertex than the measured out-degree.",
        "tally(n, tails)",
        "tally(n, heads)",
    ),
    orientations.deficit: (
        "No vertex has more unoriented edges than the measured deficit.",
        "edges[v] - arcs[v]",
        "arcs[v] - edges[v]",
    ),
    orientations.lemma_descent: (
        "If every arc leads down, a walk of k arcs loses k in height or more.",
        "downhill(tails, heads, height)",
        "pairs(len(height), tails, heads)",
    ),
    orientations.length: (
        "No walk along the arcs is closed, or longer than the measured length.",
        "<= height[heads[j]]",
        "< height[heads[j]]",
    ),
    forests.is_rooted: (
        "In forests that pass, no vertex has two parents in one forest.",
        ">= forest[i]",
        "> forest[i]",
    ),
    forests.lemma_stays_connected: (
        "The ends of an edge stay connected as more edges are added.",
        "0 <= h < i",
        "0 <= h <= i",
    ),
    forests.lemma_no_closed_trail: (
        "If each edge in turn joins two trees of its forest, no trail is closed.",
        "bridges(xs, ys, forest)",
        "bridge(xs, ys, forest, 0)",
    ),
    forests.is_acyclic: (
        "In forests that pass, no trail within one forest is closed.",
        "forest[i] < f",
        "forest[i] < 1",
    ),
    arboricity.arbdefect: (
        "The measured number of forests can hold the edges inside all color classes.",
        "colors[us[e]] == colors[vs[e]]",
        "colors[us[e]] != colors[vs[e]]",
    ),
    arboricity.arboricity: (
        "The measured number of forests can hold all edges.",
        "or not is_acyclic",
        "and not is_acyclic",
    ),
    peeling.peeled_arbdefect: (
        "As many forests as a vertex has later neighbors of its color can hold all color classes.",
        "turn[w] >= turn[u]",
        "turn[w] > turn[u]",
    ),
    peeling.peeled_arboricity: (
        "As many forests as a vertex has later neighbors can hold all edges.",
        "[1] * n",
        "turn",
    ),
    powers.raised: ("", "k % 2 == 1", "k % 2 == 0"),
    powers.ceil_root: ("", "return high", "return low"),
    powers.floor_root: ("", "x + 1, k) - 1", "x, k)"),
    powers._power_rounded_down: ("", "return unit", "return unit + 1"),
    powers._power_rounded_up: ("", "return unit", "return unit - 1"),
    powers.power_reaches: ("", "high < target", "high <= target"),
    powers.least_exponent: ("", "high = 0", "high = -1"),
    primes.is_prime: ("", "d * d <= p", "d * d < p"),
    primes.least_prime: ("", "max(least, 2)", "max(least, 3)"),
    density.shares: (
        "The quotient is rounded up, and no further.",
        "(edges - 1) //",
        "edges //",
    ),
    density.forests_needed: (
        "The arboricity is at least the measured number of forests.",
        "== 1 and",
        "== 1 or",
    ),
}

FUNCTIONS = tuple(
    ProvedFunction(function, "definitions", (old, new), statement)
    for function, (statement, old, new) in _ROWS.items()
)
