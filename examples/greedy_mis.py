"""Greedy MIS by ID: a node joins once it has the greatest ID of the neighbors that still run.

`symbreak prove examples/greedy_mis.py:greedy` proves it for every graph, with its rounds.
"""

# fmt: off

import symbreak
from symbreak import Node, Program

HERE, JOINED = 0, 1

# What each node u guarantees of each round r, towards each node v.
#@ predicate joins_in(u, r) = halts(u) and stop(u) == r and out(u)
#@ guarantee r % 2 == 0 -> (sent(u, v, r) <-> adj(u, v) and not halted(u, r))
#@ guarantee r % 2 == 1 -> (sent(u, v, r) <-> adj(u, v) and joins_in(u, r))
#@ guarantee not cast(u, r)
#@ guarantee joins_in(u, r) -> r % 2 == 1
#@ guarantee joins_in(u, r) and adj(u, v) -> if halted(v, r - 1) then not out(v) else u > v
#@ guarantee halted(u, r) and not out(u) -> exists w. adj(u, w) and halts(w) and out(w)
#@ guarantee r >= 2 * (n - u) - 1 -> halted(u, r)
#@ assert forall u. vertex(u) -> halted(u, 2 * n - 1)


@symbreak.algorithm(kind="mis", model="congest", rounds=lambda g: 2 * g.n)
def greedy(node: Node) -> Program[bool]:
    """Return whether this node is in the set."""
    while True:
        #@ invariant node.round % 2 == 0 and node.round < 2 * (n - node.id)
        #@ invariant forall v. adj(node.id, v) and halted(v, node.round - 1) -> not out(v)
        node.multicast(node.neighbors, (HERE,))
        mail = yield node.next_round()
        if all(node.id > sender for sender, _ in mail):
            node.multicast(node.neighbors, (JOINED,))
            return True
        if (yield node.next_round()):
            return False


if __name__ == "__main__":
    result = symbreak.run(greedy, symbreak.read_graph("gnp:500,0.1"))
    print(f"{len(result.solution)} members in {result.cost.rounds} rounds. {result}")
