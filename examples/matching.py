"""Find a maximal matching after Israeli and Itai (1986): some nodes propose, and others accept."""

import symbreak
from symbreak import Node, Program

PROPOSE, ACCEPT, TAKEN = 0, 1, 2


@symbreak.algorithm(kind="matching", model="congest", rounds=lambda g: 200 * g.n.bit_length())
def matching(node: Node) -> Program[int | None]:
    """Return the ID of this node's mate, or None if all its neighbors have another."""
    free = set(node.neighbors)
    while free:
        proposes = node.random.randrange(2)
        if proposes:
            node.send(node.random.choice(sorted(free)), (PROPOSE,))
        suitors = [sender for sender, _ in (yield node.next_round())]

        mate = node.random.choice(suitors) if suitors and not proposes else None
        if mate is not None:
            node.send(mate, (ACCEPT,))
        for sender, _ in (yield node.next_round()):
            mate = sender

        if mate is not None:
            node.multicast(sorted(free - {mate}), (TAKEN,))
            return mate
        free -= {sender for sender, _ in (yield node.next_round())}
    return None


if __name__ == "__main__":
    result = symbreak.run(matching, symbreak.read_graph("gnp:500,0.1"), seed=1)
    print(f"{len(result.solution)} pairs in {result.cost.rounds} rounds. {result}")
