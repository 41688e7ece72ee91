"""The plain loop that a campaign is compared with: G(n, p) on 1 to 12 vertices, until one fails.

It has the campaign's checker. It gets weights, and keeps to a family, where the function needs it.
Usage: python loop.py SECONDS SEED SPEC, where SPEC holds the fields of a `TargetSpec` as JSON.
"""

import json
import sys
import time
from dataclasses import replace
from random import Random

from symbreak.fuzzing.cases import Case
from symbreak.fuzzing.listing import Listing
from symbreak.fuzzing.spec import TargetSpec
from symbreak.fuzzing.targets import load_target, observe_seeded
from symbreak.reference.generators import gnp
from symbreak.reference.graph_families import family_of


def first_failure(spec: TargetSpec, rng: Random, seconds: float) -> int | None:
    """Return the number of vertices of the first graph that fails, if one does in time."""
    target, family = load_target(spec, on_answer=lambda: None), family_of(spec.graphs)
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        graph = gnp(rng.randint(1, 12), rng.random(), rng.getrandbits(32))
        weights = tuple(rng.randint(1, 10) for _ in graph.edges)
        listing = (
            replace(Listing.plain(graph), weights=weights) if "weights" in spec.shapes else None
        )
        if graph in family and observe_seeded(target, Case(graph, seed=0, listing=listing)).fault:
            return graph.n
    return None


if __name__ == "__main__":
    seconds, seed, fields = map(json.loads, sys.argv[1:])
    print(json.dumps(first_failure(TargetSpec(**fields), Random(seed), seconds)))
