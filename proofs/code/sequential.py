"""This table says what is proved of the local computations that the node programs call."""

from symbreak.proofs.code.proved_function import ProvedFunction
from symbreak.reference.sequential import least_used, palettes

FUNCTIONS = (
    ProvedFunction(
        least_used.lemma_pigeonhole,
        "Algorithm 6",
        bug=("forall c. 1 <= c <= k", "forall c. 1 <= c < k"),
        statement="If each of k colors is used at least f times, there are at least kf uses.",
    ),
    ProvedFunction(
        least_used.least_used_color,
        "Algorithm 6",
        bug=("uses[color] < uses[best]", "uses[color] > uses[best]"),
        statement="The result is the first of the rarest of k colors, which at most a k-th of the "
        "parents have.",
    ),
    ProvedFunction(
        palettes.palette_offsets,
        "Theorem 7.8",
        bug=("sizes[k]))", "sizes[k]) - 1)"),
        statement="No two subgraphs' palettes overlap, and each takes at most max(2α, 1) colors.",
    ),
)
