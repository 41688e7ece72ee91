"""These steps are building blocks for your own node programs. Call each with `yield from`.

All nodes that take part must begin a step in the same round, with no mail on its way to them, and
all return in the same round. The steps use the tags from 200 up, so keep yours below. A breach of
either rule raises `ModelError`. docs/reference/node-programs.md has the cost and tags of each.
Each step takes the `Node` as its first argument, and counts colors, levels and forests from 1.

>>> import networkx, symbreak
>>> def level(node):
...     partition = yield from h_partition(node, a=1)
...     return partition.level
>>> symbreak.simulate(level, networkx.star_graph(3)).outputs
{0: 2, 1: 1, 2: 1, 3: 1}
"""

from symbreak.reference.sequential.learned import LearnedGraph
from symbreak.reference.users.public_steps import (
    defective,
    exchange,
    forests,
    h_partition,
    learn,
    linear_coloring,
    linial,
    route,
    tally,
)
from symbreak.reference.users.step_results import Coloring, Forests, HPartition, Tally

__all__ = [
    "Coloring",
    "Forests",
    "HPartition",
    "LearnedGraph",
    "Tally",
    "defective",
    "exchange",
    "forests",
    "h_partition",
    "learn",
    "linear_coloring",
    "linial",
    "route",
    "tally",
]
