import pytest

from symbreak.checkers.shapes import (
    are_rows,
    by_value,
    ends,
    rows_fault,
    values_fault,
    vertices_fault,
)
from tests.checkers.support import nested, place


@pytest.mark.parametrize("value", [True, 1.0, "1", None, 0, -1, [1]])
def test_a_value_is_a_positive_integer(value):
    assert place(values_fault(2, [1, value], "color")) == ([1], [])


def test_each_vertex_has_one_value():
    assert values_fault(2, [1, 9], "color") is None
    assert place(values_fault(3, [1], "color")) == ([1, 2], [])
    assert place(values_fault(301, [1] * 300, "color")) == ([300], [])
    for values in [1, 1, 1], (1, 1), None:
        assert "a list of 2 colors" in values_fault(2, values, "color").reason


def test_vertices_exist_and_are_listed_once():
    assert vertices_fault(3, [2, 0]) is None
    assert place(vertices_fault(3, [1, 2, 1])) == ([1], [])
    assert vertices_fault(3, {0}).reason == "expected a list of vertices"
    assert vertices_fault(3, [4, 0, 5]).reason == "4 is not a vertex, and 2 entries in all are not"
    for stranger in -1, 3, 4, True, "0":
        assert vertices_fault(3, [0, stranger]).reason == f"{stranger!r} is not a vertex"


def test_a_deep_list_is_no_vertex():
    assert vertices_fault(3, [nested()]).reason.endswith("]] is not a vertex")


def test_rows_have_the_right_width_and_hold_integers():
    assert all(are_rows(rows, 2) for rows in ([], [[0, 1]], [[0, 1], (2, -3)]))
    wrong = ([0, 1],), [{0, 1}], [[0, 1], (0, 1), 2], [[0]], [[0, 1], [0]], [[0, True]], [[0, 1.0]]
    assert not any(are_rows(rows, 2) for rows in wrong)
    assert rows_fault([[0, 1]], 2) is None
    assert rows_fault([[0, 1]], 3).reason == "expected a list of rows of 3 integers"


def test_the_kernel_gets_the_edges_sorted():
    assert ends([[1, 2], (0, 3), [0, 1]]) == ([0, 0, 1], [1, 3, 2])
    assert ends([]) == ([], [])


def test_the_kernel_gets_the_rows_forest_by_forest():
    assert by_value([[4, 5, 2], (3, 2, 1), [0, 1, 2]]) == [[3, 4, 0], [2, 5, 1], [1, 2, 2]]
    assert by_value([]) == [[], [], []]
