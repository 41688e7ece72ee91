"""Draw the options of a run so that small graphs reach the deep paths."""

from fractions import Fraction
from math import floor
from typing import Any, TypeAlias

from symbreak.checkers.parameters import DECLARATIONS
from symbreak.fuzzing.families import Choose, pick
from symbreak.reference.graph import Graph
from symbreak.reference.registry import PROCEDURES
from symbreak.reference.sequential.peeling import degeneracy

Options: TypeAlias = dict[str, Any]
"""Options are keyword arguments of `symbreak.run`, as JSON can hold them."""

LENZEN_VERTICES = 70
"""Simulated routing sends about n² messages a call, which would starve the other cases."""
_VALUES = {name: declared.samples for name, declared in DECLARATIONS.items() if declared.samples}


def is_randomized(procedure: str) -> bool:
    return "seed" in PROCEDURES[procedure].parameters


def draw_options(choose: Choose, graph: Graph, procedure: str, model: str) -> Options:
    """Draw the options that the procedure reads. Each keeps its default half of the time."""
    read = PROCEDURES[procedure].parameters
    options: Options = {} if model == "clique" else {"model": model}
    sources = "degeneracy", 1, 2 * degeneracy(graph) + 1, "estimate"
    for name, values in {"arboricity": sources, **_VALUES}.items():
        if ("a" if name == "arboricity" else name) in read:
            # One choice for each, whatever the others are, so that each shrinks by itself.
            value = pick(choose, (None,) * len(values) + values)
            clique_only = name in ("peels", "routing") or value == "estimate"
            if value is not None and not (clique_only and model == "congest"):
                options[name] = value
    return fitted(options, graph, procedure)


def fitted(options: Options, graph: Graph, procedure: str) -> Options:
    """Return the nearest options that `procedure` accepts on `graph`, and runs quickly with."""
    options = dict(options)
    if options.get("routing") == "direct" or graph.n > LENZEN_VERTICES:
        options.pop("routing", None)
    if "palette" in options:
        options["palette"] = max(options["palette"], graph.n)
    if isinstance(options.get("arboricity"), int):
        options["arboricity"] = max(options["arboricity"], degeneracy(graph))
    if "p" in options and "depth" in PROCEDURES[procedure].parameters and "depth" not in options:
        # Just above 3 + ε the recursion would end, but only after many levels.
        options["p"] = max(options["p"], floor(4 + Fraction(options.get("epsilon", "1/2"))) + 1)
    return options
