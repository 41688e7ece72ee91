"""This module lists the procedures that the paper does not have."""

from typing import Final, Literal, TypeAlias

from symbreak.reference.beyond import hashed_coloring, hashed_mis, sampled_coloring, sampled_mis
from symbreak.reference.procedure import DeepPath, Procedure
from symbreak.reference.steps.phases import described

_SENTENCES = {
    "count-edges": "The active nodes broadcast their degrees, so all know how many edges are left.",
    "choose-hash": "Knowing the number of edges, the nodes count how many each of several hash "
    "functions would leave inside its classes, and take one that leaves few.",
    "learn-classes": "All nodes learn the edges whose ends hash to the same class.",
    "color-classes": "All nodes learn the edges inside classes, and color each class from a "
    "palette of its own. The nodes in a part too dense for it stay active.",
    "learn-rest": "Few edges are left, so all nodes learn them, and each finishes by itself.",
    "draw-classes": "Each node draws a class, and counts its edges inside it. If a class has too "
    "many, all draw again.",
    "collect-classes": "The edges of each class are dealt out evenly to all nodes, which pass "
    "them on to the class's leader.",
    "hand-out-colors": "Each leader colors its class, tells all how many colors it needs, and "
    "then tells each member its own.",
    "sample": "Each active node joins the sample by chance. Unless that has too many edges, all "
    "learn it, and take the same independent set in it.",
    "drop-out": "The new members and their neighbors drop out, and the others count their edges.",
}
_PHASES = described(_SENTENCES, "not in the paper")
_FALLBACK = DeepPath("fallback", "the deterministic fallback", {"tries": 0})

# fmt: off
PROCEDURES: Final = (
    Procedure("hashed-mis", hashed_mis.hashed_mis, hashed_mis.run_hashed_mis, ("routing",),
              phases=_PHASES),
    Procedure("hashed-coloring", hashed_coloring.hashed_coloring,
              hashed_coloring.run_hashed_coloring, ("a", "mu", "depth", "routing"),
              (DeepPath("later_passes", "a second pass", {"depth": 2}),), phases=_PHASES),
    Procedure("sampled-coloring", sampled_coloring.sampled_coloring,
              sampled_coloring.run_sampled_coloring, ("seed", "tries"),
              (DeepPath("draws", "a draw of classes", {"tries": 2}), _FALLBACK),
              tags=sampled_coloring.TAGS, phases=_PHASES),
    Procedure("sampled-mis", sampled_mis.sampled_mis, sampled_mis.run_sampled_mis,
              ("seed", "tries", "routing"),
              (DeepPath("samples", "a sample", {"tries": 2}), _FALLBACK), tags=sampled_mis.TAGS,
              phases=_PHASES),
)
# fmt: on

GivesMembers: TypeAlias = Literal["hashed-mis", "sampled-mis"]
GivesNumbers: TypeAlias = Literal["hashed-coloring", "sampled-coloring"]
