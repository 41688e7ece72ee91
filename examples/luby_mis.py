"""Luby's MIS (SIAM J. Comput. 15, 1986): a node joins if it draws the highest number around."""

# fmt: off

import symbreak
from symbreak import Node, Program

PRIORITY, JOINED = 0, 1  # A message is a tag and a few non-negative integers.

# The proof, for `symbreak prove`: what each node u guarantees of each round r, towards each node v.
#@ predicate joins_in(u, r) = halts(u) and stop(u) == r and out(u)
#@ define draw(u, v, r) = (msg(u, v, r)[1], u)
#@ guarantee r % 2 == 0 -> (sent(u, v, r) <-> adj(u, v) and not halted(u, r))
#@ guarantee r % 2 == 0 and sent(u, v, r) -> len(msg(u, v, r)) == 2
#@ guarantee r % 2 == 1 -> (sent(u, v, r) <-> adj(u, v) and joins_in(u, r))
#@ guarantee joins_in(u, r) -> r % 2 == 1
#@ guarantee joins_in(u, r) and adj(u, v) ->
#@     if halted(v, r - 1) then not out(v) else draw(u, v, r - 1) > draw(v, u, r - 1)
#@ guarantee halted(u, r) and not out(u) -> exists w. adj(u, w) and halts(w) and out(w)


@symbreak.algorithm(kind="mis", model="congest", rounds=lambda g: 40 * g.n.bit_length())
def luby(node: Node) -> Program[bool]:
    """Return whether this node is in the set. It halts as soon as it knows."""
    while True:
        #@ invariant node.round % 2 == 0
        #@ invariant forall v. adj(node.id, v) and halted(v, node.round - 1) -> not out(v)
        node.phase("draw")
        priority = node.random.randrange(node.n**3)
        node.note(priority=priority)
        node.multicast(node.neighbors, (PRIORITY, priority))
        mail = yield node.next_round()  # Neighbors that have halted send nothing.

        node.phase("join")
        if all((priority, node.id) > (theirs, sender) for sender, (_, theirs) in mail):
            node.multicast(node.neighbors, (JOINED,))
            return True
        if (yield node.next_round()):
            return False


if __name__ == "__main__":
    result = symbreak.run(luby, symbreak.read_graph("gnp:500,0.1"), seed=1)
    print(f"{len(result.solution)} members in {result.cost.rounds} rounds. {result}")
