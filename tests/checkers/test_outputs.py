import pytest

from symbreak.checkers import outputs
from symbreak.checkers.verdict import Witness


@pytest.mark.parametrize(
    ("output_type", "returned", "solution"),
    [
        (outputs.FLAG, [True, 0, 1], [0, 2]),
        (outputs.whole_number("color"), [2, True], [2, 1]),
        (outputs.MATE, [[2], (), 0], [(0, 2)]),
        (outputs.PARENTS, [{2, 1}, None, 1], [(0, 1), (0, 2), (2, 1)]),
        (outputs.PARENT_IN_EACH_FOREST, [(None, 1), []], [(0, 1, 2)]),
        (outputs.CHILDREN, [[], [(0, 7)]], [(0, 1, 7)]),
    ],
)
def test_outputs_add_up_to_a_solution(output_type, returned, solution):
    assert output_type.solution_of(list(map(output_type.normalize, returned))) == solution


@pytest.mark.parametrize(
    ("output_type", "returned", "vertices"),
    [
        (outputs.FLAG, [True, 2], [1]),
        (outputs.whole_number("level"), [-1, 0], [0]),
        (outputs.MATE, [None, 2], [1]),
        (outputs.MATE, [1, None], [0, 1]),
        (outputs.PARENTS, [[], [None]], [1]),
        (outputs.CHILDREN, [[], [(0,)]], [1]),
    ],
)
def test_outputs_that_make_no_solution_name_their_node(output_type, returned, vertices):
    found = output_type.solution_of(returned)
    assert isinstance(found, Witness) and found.vertices == vertices
