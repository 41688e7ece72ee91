"""The page of a run describes each phase of the paper's procedures in these words."""

from typing import Final, NamedTuple


class PhaseDescription(NamedTuple):
    """A description says in one sentence what a phase does, and names its source."""

    sentence: str
    source: str


def described(sentences: dict[str, str], source: str) -> dict[str, PhaseDescription]:
    return {phase: PhaseDescription(sentence, source) for phase, sentence in sentences.items()}


PHASE_DESCRIPTIONS: Final = {
    "estimate": PhaseDescription(
        "The nodes find a bound on the arboricity: they tell their degrees, and those with few "
        "neighbors drop out, until the rest is small enough to learn.",
        "not in the paper",
    ),
    "h-partition": PhaseDescription(
        "A node with at most A active neighbors takes the next level, tells its neighbors, and "
        "drops out.",
        "Algorithm 2, lines 3-10",
    ),
    "sparse-partition": PhaseDescription(
        "Few edges are left, so all nodes learn them, and each works out the remaining levels by "
        "itself.",
        "Algorithm 1",
    ),
    "forest-labels": PhaseDescription(
        "Each edge points to its end at the higher level, or with the greater ID. A node puts each "
        "of its outgoing edges in another forest, and tells the parent which.",
        "Algorithm 3, lines 3-4",
    ),
    "learn-forests": PhaseDescription(
        "In round i each node broadcasts its parent in forest i, so all learn the whole subgraph.",
        "Section 4",
    ),
    "arb-linial": PhaseDescription(
        "Each node hears its parents' colors, and picks from a much smaller palette one that none "
        "of them can pick.",
        "Algorithm 4, line 3",
    ),
    "linial": PhaseDescription(
        "Each node hears its rivals' colors, and picks from a much smaller palette one that none "
        "of them can pick.",
        "Lemma A.5",
    ),
    "defective-coloring": PhaseDescription(
        "Each node hears its rivals' colors, and picks from a much smaller palette one that only "
        "a few of them can pick.",
        "Lemma A.7; Algorithm 5, lines 3-4",
    ),
    "halve-palette": PhaseDescription(
        "Within each block of colors, the nodes take turns to pick a free color from half as many.",
        "Lemma A.5",
    ),
    "orientation": PhaseDescription(
        "Neighbors at one level exchange colors. An edge points to the higher level, then to the "
        "greater color; between equals it stays unoriented.",
        "Algorithm 5, lines 5-9",
    ),
    "simple-arbdefective": PhaseDescription(
        "A node waits for all its parents, takes the color that they use least, and tells its "
        "children.",
        "Algorithms 6 and 7",
    ),
    "split": PhaseDescription(
        "Each color class becomes a sparser subgraph of its own, and the nodes learn who is with "
        "them.",
        "Algorithm 8, lines 5-7",
    ),
    "mis-loop": PhaseDescription(
        "The parts take turns. In each, nodes with no neighbor in the set yet join it, no two of "
        "them adjacent, and their neighbors drop out.",
        "Algorithm 9, lines 5-9",
    ),
    "learn": PhaseDescription(
        "The edges are dealt out evenly to all nodes, which broadcast one each a round.",
        "in place of Algorithm 1, lines 2-3",
    ),
    "route": PhaseDescription(
        "Parcels travel through relays to their destinations.", "Lenzen, 2013"
    ),
}
