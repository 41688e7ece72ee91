"""`run_routing` runs routing by itself over a whole clique, under contracts."""

from collections.abc import Sequence

from icontract import ensure

from symbreak.checkers.delivery import check_delivery, routing_rounds
from symbreak.checkers.verdict import verdict
from symbreak.reference.graph import Graph
from symbreak.reference.model.engine import Execution, Network, simulate
from symbreak.reference.model.messages import Mail
from symbreak.reference.steps.routing.lenzen import Parcel, route


@ensure(
    lambda parcels, result: verdict(check_delivery(parcels, result.outputs)),
    "Lenzen's routing: each parcel arrives exactly once",
)
@ensure(
    lambda parcels, result: result.cost.rounds <= routing_rounds(len(parcels)),
    "Lenzen's routing: a constant number of rounds",
)
def run_routing(parcels: Sequence[Sequence[Parcel]], *, strict: bool = False) -> Execution[Mail]:
    """Route in a clique of `len(parcels)` nodes, of which node v sends `parcels[v]`.

    The limits on the load are not preconditions: `route` enforces them, under `python -O` too.

    >>> run = run_routing([[(1, (7, 42))], [(1, (7, 43))]])
    >>> run.outputs, run.cost.rounds
    ([[], [(0, (7, 42)), (1, (7, 43))]], 16)
    """
    network = Network(Graph.from_edges(len(parcels), []), strict=strict)
    return simulate(lambda node: route(node, node.everyone, parcels[node.id]), network)
