"""Each bounded obligation covers every graph on its n vertices, in every numbering.

A graph on fewer vertices is one of these with isolated vertices added.
"""

from collections.abc import Sequence
from typing import Final

import z3

from symbreak.proofs import definitions
from symbreak.proofs.axioms import Axiom
from symbreak.proofs.bounded import models
from symbreak.proofs.claims import Claim
from symbreak.proofs.definitions import SymbolicGraph, is_mis
from symbreak.proofs.obligation import bounded
from symbreak.proofs.terms import (
    Term,
    all_of,
    any_of,
    at_most,
    below_power_of_two,
    by_rule,
    constant,
    count,
)
from symbreak.reference.sequential import rules
from symbreak.reference.sequential.schedules import level_count

SIX: Final = SymbolicGraph.unknown(6)
SEVEN: Final = SymbolicGraph.unknown(7)
EIGHT: Final = SymbolicGraph.unknown(8)
threshold, defect = below_power_of_two("A", 3), below_power_of_two("d", 3)


def _claim(premises: Sequence[Term], *goals: Term, argued_by: Sequence[Axiom] = ()) -> Claim:
    return Claim(premises, all_of(goals), argued_by=argued_by, logic="QF_BV")


def _for_each_vertex(graph: SymbolicGraph, name: str, bits: int = 3) -> list[Term]:
    return [below_power_of_two(f"{name}_{v}", bits) for v in range(graph.n)]


def _ids(graph: SymbolicGraph) -> list[Term]:
    return [constant(v) for v in range(graph.n)]


@bounded("Lemma A.1", mutant="one peeling fewer is enough")
def peeling_ends(wrong: bool) -> Claim:
    """On 7 vertices, with arboricity at most a and A from 2a to 6, `level_count` peelings leave no
    vertex active.
    """
    graph, a = SEVEN, below_power_of_two("a", 2)
    # From A = 6 on, every vertex joins at once.
    settings = [(each, degree) for each in (1, 2, 3) for degree in range(2 * each, graph.n)]
    peels = {setting: level_count(graph.n, *setting) - wrong for setting in settings}
    history = models.peel(graph, threshold, max(peels.values()))
    chosen = {(each, degree): z3.And(a == each, threshold == degree) for each, degree in settings}
    sparse = [definitions.spans_few(graph, active, a) for active in history]
    ended = (z3.Implies(chosen[s], z3.Not(any_of(history[peels[s]]))) for s in settings)
    return _claim([any_of(chosen.values()), *sparse], *ended, argued_by=[Axiom.FOREST_EDGES])


@bounded("Theorem 3.3", mutant="a vertex joins with A + 1 active neighbors")
def peeling_has_degree(wrong: bool) -> Claim:
    """On 7 vertices, for every A, a peeling that ends gives an H-partition of degree A."""
    history = models.peel(SEVEN, threshold + 1 if wrong else threshold, SEVEN.n)
    has_degree = definitions.has_degree(SEVEN, models.levels_of(history), threshold)
    return _claim([z3.Not(any_of(history[-1]))], has_degree)


@bounded("Theorem 3.5", mutant="edges between levels point to the lower one")
def orientation_of_levels(wrong: bool) -> Claim:
    """On 6 vertices, Procedure Orientation turns any H-partition of degree A into a complete,
    acyclic orientation of out-degree A.
    """
    graph, levels = SIX, _for_each_vertex(SIX, "level")
    arcs = models.orient(graph, [-level for level in levels] if wrong else levels, _ids(graph))
    return _claim(
        [definitions.has_degree(graph, levels, threshold)],
        definitions.has_max_degree(definitions.unoriented(graph, arcs), 0),
        definitions.is_acyclic(graph.n, arcs),
        definitions.has_out_degree(graph.n, arcs, threshold),
    )


@bounded("Theorem 3.5", mutant="A - 1 labels are enough")
def labels_are_forests(wrong: bool) -> Claim:
    """On 6 vertices, the labelled arcs of any H-partition of degree A are A rooted forests."""
    graph, levels = SIX, _for_each_vertex(SIX, "level")
    arcs = models.orient(graph, levels, _ids(graph))
    labels, last = models.label(graph.n, arcs), threshold - 1 if wrong else threshold
    in_range = (
        z3.Implies(e, z3.And(labels[pair] >= 1, labels[pair] <= last))
        for pair, e in graph.edges.items()
    )
    return _claim(
        [definitions.has_degree(graph, levels, threshold)],
        *in_range,
        *(definitions.is_forest(definitions.labelled(graph, labels, f)) for f in range(1, graph.n)),
        definitions.is_rooted(graph.n, arcs, labels),
    )


def _partial_orientation(graph: SymbolicGraph) -> tuple[list[Term], definitions.Arcs]:
    """Return the premises (degree A, defect d within levels) and the arcs of Algorithm 5."""
    levels, ranks = _for_each_vertex(graph, "level"), _for_each_vertex(graph, "rank")
    premises = [
        definitions.has_degree(graph, levels, threshold),
        definitions.has_max_degree(graph.monochromatic(levels).monochromatic(ranks), defect),
    ]
    return premises, models.orient(graph, levels, ranks)


@bounded("Algorithm 5, Lemma 7.1", mutant="the deficit is ⌊d/2⌋")
def partial_orientation_deficit(wrong: bool) -> Claim:
    """On 6 vertices, Algorithm 5 turns any H-partition of degree A, with its levels colored at
    defect d, into an acyclic orientation of out-degree A and deficit d.
    """
    graph = SIX
    premises, arcs = _partial_orientation(graph)
    deficit = defect / 2 if wrong else defect
    return _claim(
        premises,
        definitions.has_max_degree(definitions.unoriented(graph, arcs), deficit),
        definitions.is_acyclic(graph.n, arcs),
        definitions.has_out_degree(graph.n, arcs, threshold),
    )


@bounded("Lemma 7.5", mutant="the unoriented edges are not counted")
def arbdefect_of_classes(wrong: bool) -> Claim:
    """On 6 vertices, for k = 2 and all A and d, Algorithm 6 on such an orientation leaves a vertex
    at most d + ⌊A/k⌋ neighbors of its color besides its children. As the orientation is acyclic,
    that bounds the arbdefect.
    """
    graph, k = SIX, 2
    premises, arcs = _partial_orientation(graph)
    colors = _for_each_vertex(graph, "color", bits=2)
    selected = models.least_used_colors(graph.n, arcs, colors, k)
    premises += [own == pick for own, pick in zip(colors, selected, strict=True)]
    bound = threshold / k if wrong else by_rule(rules.arbdefect, defect, threshold, k, 1)
    alike = graph.monochromatic(colors)
    goals = (
        at_most((z3.And(e, z3.Not(arcs[u, v])) for u, e in alike.around(v)), bound)
        for v in range(graph.n)
    )
    return _claim(premises, *goals, argued_by=[Axiom.LEAST_ELEMENT, Axiom.DEGENERACY])


@bounded("Theorem 9.1", mutant="vertices with a neighbor in M are not removed")
def mis_loop(wrong: bool) -> Claim:
    """On 8 vertices, split into subgraphs in any way, the loop of Algorithm 9 ends with a maximal
    independent set.
    """
    subgraph = _for_each_vertex(EIGHT, "subgraph")
    return _claim([], is_mis(EIGHT, models.mis_loop(EIGHT, subgraph, EIGHT.n, removes=not wrong)))


@bounded("hashed MIS", mutant="x = 1 always does")
def hash_exists(wrong: bool) -> Claim:
    """On 6 vertices, with P = 7 and k from 3 to 6, `hash_class` leaves at most 2m/k edges inside
    classes for some x.
    """
    graph, prime = SIX, 7
    edges = count(graph.edges.values())

    def is_good(x: int, k: int) -> Term:
        classes = [constant(rules.hash_class(x, v, prime, k)) for v in range(graph.n)]
        return count(graph.monochromatic(classes).edges.values()) <= 2 * edges / k

    candidates = range(1, 2 if wrong else prime)
    return _claim([], *(any_of(is_good(x, k) for x in candidates) for k in range(3, prime)))
