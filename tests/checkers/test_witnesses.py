"""What a failure says: how many are at fault, and no number of a color, a level or a forest."""

import pytest

from symbreak.checkers.colorings import check_defect, check_palette, check_proper
from symbreak.checkers.forests import check_forests, check_rooted
from symbreak.checkers.independence import check_mis
from symbreak.checkers.levels import check_h_partition
from symbreak.checkers.orientations import check_orientation
from symbreak.checkers.witnesses import invalid_rows
from tests.checkers.support import EDGES, FORESTS, K5, N, place


@pytest.mark.parametrize(
    ("check", "reason", "where"),
    [
        (
            check_proper(5, K5, [1] * 5),
            "10 edges have one color at both ends, among them",
            ([], K5[:5]),
        ),
        (check_palette(3, [1, 7, 2], 2), "this vertex has a color beyond the first 2", ([1], [])),
        (
            check_palette(3, [3, 7, 2], 2),
            "2 vertices have a color beyond the first 2",
            ([1, 0], []),
        ),
        (
            check_defect(N, EDGES, [1] * 5, 2),
            "this vertex has 3 neighbors of the same color",
            ([2], []),
        ),
        (
            check_h_partition(N, EDGES, [1, 1, 1, 2, 2], 1)[0],
            "3 vertices have more than 1 neighbors at the same level or above",
            ([2, 0, 1], []),
        ),
        (check_mis(N, EDGES, [0])[1], "2 vertices could still join", ([3, 4], [])),
        (check_forests(N, EDGES, FORESTS[2:], 2)[0], "2 edges are left out", ([], EDGES[:2])),
        (
            check_forests(N, EDGES, [[0, 1, 0], *FORESTS[1:4], [3, 4, 0]], 2)[0],
            "2 edges are in a forest below 1",
            ([], [(0, 1), (3, 4)]),
        ),
        (
            check_rooted([[2, 0, 1], [2, 1, 1], [2, 3, 1], [3, 4, 2], [3, 0, 2]]),
            "2 vertices have two parents in one forest",
            ([2, 3], [(2, 0), (2, 1), (3, 4), (3, 0)]),
        ),
        (
            check_orientation(N, EDGES, [[0, 9], [0, 1], [-1, 0]], 9, 9, 9)[0],
            "[0, 9] names a vertex that does not exist, and 2 rows do in all",
            ([], []),
        ),
    ],
)
def test_a_failure_counts_the_places_at_fault(check, reason, where):
    assert (check.witness.reason, place(check.witness)) == (reason, where)


def test_only_edges_pass_and_each_only_once():
    edges = [(0, 2), (1, 2), (2, 6), (3, 5), (5, 6)]
    for u in range(-2, 10):
        for v in range(-2, 10):
            pair = min(u, v), max(u, v)
            fault = check_orientation(7, edges, [[u, v]], None, None, None)[0].witness
            if pair in edges:
                assert fault is None
                fault = invalid_rows(7, edges, [[u, v], [v, u]])
                assert (fault.reason, place(fault)) == ("this edge is listed twice", ([], [pair]))
            elif {u, v} <= set(range(7)):
                assert "not an edge" in fault.reason and place(fault) == ([], [pair])
            else:
                assert fault.reason == f"{[u, v]} names a vertex that does not exist"
