"""This module lists the rivals, in the order of the paper's table."""

from collections.abc import Callable
from typing import Final, Literal, TypeAlias

from symbreak.reference.graph import Graph
from symbreak.reference.procedure import DeepPath, Procedure
from symbreak.reference.rivals import beeping_mis, class_mis, derandomized_mis, trial_coloring
from symbreak.reference.rivals.tags import RivalTag
from symbreak.reference.steps.phases import described
from symbreak.reference.steps.tags import STEP_TAG_NAMES, names_of


def _size_limit(vertices: int, edges: int) -> Callable[[Graph], str | None]:
    """Refuse graphs above a size. docs/theory/rivals.md has the running times at these sizes."""

    def refusal(graph: Graph) -> str | None:
        if graph.n <= vertices and graph.m <= edges:
            return None
        return (
            f"it has {graph.n:,} vertices and {graph.m:,} edges, and the simulation is practical "
            f"up to {vertices:,} and {edges:,}"
        )

    return refusal


_TAGS = names_of(RivalTag) | STEP_TAG_NAMES
_GHAFFARI = {
    "desires": "Undecided nodes tell their neighbors how much they desire to join, and all count "
    "the edges that are left.",
    "join": "A node that tried alone joins the set and tells its neighbors, which drop out.",
    "beep": "A node tells its neighbors in which iterations of the phase it beeps.",
    "gather": "The nodes that might beep announce their coins, and learn enough of their "
    "surroundings to work out the whole phase.",
}
_CENSOR_HILLEL = {
    "weigh": "Each node picks a few nodes nearby that have a good chance to join, and sends them "
    "its weight.",
    "fix-seed": "Bit by bit, the nodes tell node 0 which value they expect to remove more weight, "
    "and by how much. It announces the better one.",
}
_HEGEMAN = {
    "degrees": "All nodes announce their degrees, and so learn the greatest.",
    "trials": "An uncolored node tries a random free color, and keeps it if no neighbor tried it "
    "too.",
    "groups": "The nodes split into random groups. A leader collects its group's edges, and "
    "colors it from a palette of its own.",
}
_PHASES = (
    described(_GHAFFARI, "after Ghaffari")
    | described(_CENSOR_HILLEL, "after Censor-Hillel, Parter and Schwartzman")
    | described(_HEGEMAN, "after Hegeman and Pemmaraju")
)
_BEEPING_PATHS = (
    DeepPath("simulated_iterations", "a simulated phase", {"phase_length": 2}),
    DeepPath("out_of_tries", "learning more than n edges", {"phase_length": 1, "tries": 0}),
)
_TRIAL_PATHS = (
    DeepPath("groups", "a group's leader", {"branch": "groups"}),
    DeepPath("out_of_tries", "learning more than n edges", {"branch": "trials", "tries": 0}),
)

# fmt: off
PROCEDURES: Final = (
    Procedure("class-mis", class_mis.class_mis, class_mis.run_class_mis, ("a", "epsilon", "mu"),
              refusal=_size_limit(100_000, 1_100_000), tags=_TAGS),
    Procedure("derandomized-mis", derandomized_mis.derandomized_mis,
              derandomized_mis.run_derandomized_mis, refusal=_size_limit(40_000, 350_000),
              tags=_TAGS, phases=_PHASES),
    Procedure("beeping-mis", beeping_mis.beeping_mis, beeping_mis.run_beeping_mis,
              ("seed", "tries", "phase_length"), _BEEPING_PATHS,
              refusal=_size_limit(100_000, 1_100_000), tags=_TAGS, phases=_PHASES),
    Procedure("trial-coloring", trial_coloring.trial_coloring, trial_coloring.run_trial_coloring,
              ("seed", "tries", "branch"), _TRIAL_PATHS, refusal=_size_limit(100_000, 1_100_000),
              tags=_TAGS, phases=_PHASES),
)
# fmt: on

GivesMembers: TypeAlias = Literal["class-mis", "derandomized-mis", "beeping-mis"]
GivesNumbers: TypeAlias = Literal["trial-coloring"]
