"""This table plants a bug in each proved local computation that the node programs call."""

from symbreak.proofs.code.proved_function import ProvedFunction
from symbreak.reference.sequential.least_used import least_used_color, lemma_pigeonhole
from symbreak.reference.sequential.palettes import palette_offsets

FUNCTIONS = (
    ProvedFunction(
        lemma_pigeonhole, "Algorithm 6", ("forall c. 1 <= c <= k", "forall c. 1 <= c < k")
    ),
    ProvedFunction(
        least_used_color, "Algorithm 6", ("uses[color] < uses[best]", "uses[color] > uses[best]")
    ),
    ProvedFunction(palette_offsets, "Theorem 7.8", ("sizes[k]))", "sizes[k]) - 1)")),
)
