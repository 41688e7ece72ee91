import pytest

from symbreak.checkers.kinds import KINDS, CheckContext, Form
from symbreak.checkers.verdict import verdict
from symbreak.proofs.exhaustive.kinds import ENCODED_KINDS

TRIANGLE = CheckContext(3, [(0, 1), (0, 2), (1, 2)])


def test_every_kind_has_a_z3_definition():
    assert ENCODED_KINDS.keys() == KINDS.keys()


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_a_kind_needs_a_bound_exactly_if_one_class_for_all_would_pass(kind):
    one_class = {Form.VERTEX_VALUES: [1, 1, 1], Form.VERTEX_SET: [0, 1, 2]}.get(
        kind.form, [(0, 1, 1), (0, 2, 1), (1, 2, 1)] if kind.form is Form.EDGE_VALUES else []
    )
    assert verdict(kind.check(TRIANGLE, one_class)) is kind.needs_bound
