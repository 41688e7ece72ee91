from dataclasses import FrozenInstanceError

import pytest

from symbreak.checkers.verdict import (
    UNCONFIRMED,
    Check,
    Witness,
    at_most,
    bounded,
    check_from_witness,
    confirmed,
    is_count,
    verdict,
    witness_for,
)

WHY = Witness("why")


def test_a_claim_holds_unless_there_is_a_witness():
    assert check_from_witness("x", None) == Check("x", True, trivial=False)
    assert check_from_witness("x", WHY) == Check("x", False, witness=WHY)


@pytest.mark.parametrize(("bound", "holds"), [(None, True), (2, False), (3, True), (4, True)])
def test_a_value_may_reach_its_bound(bound, holds):
    assert at_most("x", 3, bound, WHY) == Check("x", holds, 3, bound, None if holds else WHY)


def test_what_the_kernel_refuses_fails_with_or_without_an_explanation():
    assert confirmed("x", True, lambda: WHY) == Check("x", True)
    assert confirmed("x", False, lambda: WHY) == Check("x", False, witness=WHY)
    assert confirmed("x", False, lambda: None) == Check("x", False, witness=UNCONFIRMED)
    assert bounded("x", 3, 2, lambda _: None) == Check("x", False, 3, 2, UNCONFIRMED)
    for bound in None, 5:
        assert bounded("x", -1, bound, lambda _: WHY) == Check("x", False, None, bound, UNCONFIRMED)
    assert bounded("x", 0, -1, lambda _: WHY) == Check("x", False, 0, -1, WHY)


def test_a_witness_counts_the_culprits_and_lists_the_first_five():
    assert witness_for("one", "many") is None
    assert witness_for("one", "many", [7]) == Witness("one", [7])
    assert witness_for("one", "many", [7, 3]) == Witness("2 many", [7, 3])
    assert witness_for("one", "many", edges=[(0, 1)] * 5) == Witness("5 many", edges=[[0, 1]] * 5)
    assert witness_for("one", "many", edges=[(0, 1)] * 6).edges == [[0, 1]] * 5
    assert witness_for("one", "many", range(1200)) == Witness(
        "1,200 many, among them", [0, 1, 2, 3, 4]
    )


def test_one_failure_outweighs_what_is_undecided():
    true, false, unknown = (Check("", holds) for holds in (True, False, None))
    cases = [], [true], [true, unknown], [unknown, false]
    assert list(map(verdict, cases)) == [True, True, None, False]


def test_a_count_is_an_integer_that_can_be_printed():
    assert is_count(0) and is_count(10**1000 - 1) and is_count(2, least=2)
    assert not any(map(is_count, [-1, True, 1.0, "1", None, 10**1000, 10**1001]))
    assert not is_count(1, least=2)


@pytest.mark.parametrize(("finding", "field"), [(WHY, "reason"), (Check("x", False), "holds")])
def test_a_finding_cannot_be_changed(finding, field):
    with pytest.raises(FrozenInstanceError):
        setattr(finding, field, True)
