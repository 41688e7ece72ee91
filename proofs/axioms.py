"""The lemmas start from these mathematical facts, of which only induction is trusted."""

from enum import Enum
from typing import Final


class Axiom(Enum):
    """An axiom is a fact that a lemma names. `proofs.instances` builds its instances."""

    INDUCTION = "What holds at 0, and at j + 1 whenever at j, holds at every natural number."
    COUNTING = (
        "A finite set that lies within a union of sets is no larger than their sizes together, "
        "and it is empty exactly if its size is 0."
    )
    INJECTION = "A finite set is no larger than a set into which it maps one to one."
    DOUBLE_COUNTING = "A table has the same sum by rows as by columns."
    LEAST_ELEMENT = "A finite, non-empty set has a minimal element in any strict partial order."
    HANDSHAKE = (
        "The degrees of a set of vertices add up to the edges that touch it plus the edges "
        "inside it."
    )
    FOREST_EDGES = "In a graph of arboricity at most a, s ≥ 1 vertices span at most a(s - 1) edges."
    DEGENERACY = (
        "If every subgraph has a vertex with at most d neighbors in it, the arboricity is at "
        "most d."
    )
    POLYNOMIAL_ROOTS = (
        "Two different polynomials of degree at most d over a field agree at no more than d points."
    )
    SCALING = "An inequality stays true when both sides are multiplied by the same x ≥ 0."
    EUCLID = "A prime that divides a product divides one of its factors."

    @property
    def key(self) -> str:
        return self.name.lower().replace("_", "-")


PROVED_BY: Final = {
    Axiom.COUNTING: ("programs-lemma-union", "programs-lemma-size"),
    Axiom.INJECTION: ("programs-lemma-injection",),
    Axiom.DOUBLE_COUNTING: ("programs-lemma-double-counting",),
    Axiom.LEAST_ELEMENT: ("programs-lemma-least-element",),
    Axiom.HANDSHAKE: ("programs-lemma-handshake",),
    Axiom.FOREST_EDGES: ("programs-lemma-forest-edges",),
    Axiom.DEGENERACY: ("programs-lemma-degeneracy",),
    Axiom.POLYNOMIAL_ROOTS: ("nodes-quadratic-coloring",),
    Axiom.EUCLID: ("programs-lemma-euclid",),
}
"""Why3 proves each of these axioms in the obligations listed. Z3 proves scaling at each use."""
TRUSTED: Final = tuple(each for each in Axiom if each not in (*PROVED_BY, Axiom.SCALING))
