"""Luby's MIS (SIAM J. Comput. 15, 1986): a node joins if it draws the highest number around."""

import symbreak
from symbreak import Node, Program

PRIORITY, JOINED = 0, 1  # A message is a tag and a few non-negative integers.


@symbreak.algorithm(kind="mis", model="congest", rounds=lambda g: 40 * g.n.bit_length())
def luby(node: Node) -> Program[bool]:
    """Return whether this node is in the set. It halts as soon as it knows."""
    while True:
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
