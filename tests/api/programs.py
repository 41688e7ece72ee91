"""Algorithms that the tests of the verdicts name as MODULE:NAME."""

import symbreak


@symbreak.algorithm("coloring")
def by_id(node):
    yield node.next_round()
    return node.id


@symbreak.algorithm("coloring")
def speaks_in_round_2(node):
    yield node.next_round()
    node.multicast(node.neighbors, (0,))
    return node.id


@symbreak.algorithm("coloring")
def opens_a_missing_file(node):
    yield node.next_round()
    if node.id == 2:
        open("no/such/file").close()  # noqa: PTH123
    return node.id
