from dataclasses import FrozenInstanceError, astuple
from fractions import Fraction

import pytest

from symbreak.checkers.parameters import Parameters
from tests.checkers.support import nested


def fault(procedure="forests", n=1, **params):
    return Parameters(**params).validation_error(procedure, n)


def test_the_default_values():
    half = Fraction(1, 2)
    assert astuple(Parameters()) == (
        1,
        half,
        half,
        4,
        4,
        *[None] * 5,
        "direct",
        False,
        0,
        *[None] * 3,
    )
    assert fault() is None and fault("mis") is None and fault(routing="lenzen") is None


def test_parameters_are_frozen_and_hashed_by_identity():
    assert len({Parameters(), Parameters()}) == 2
    with pytest.raises(FrozenInstanceError):
        Parameters().a = 2


@pytest.mark.parametrize(
    ("name", "least", "most"),
    [
        *((name, 1, 2**64) for name in "aktp"),
        ("depth", 0, 64),
        ("peels", 0, 10_000),
        ("palette", 1, 2**48),
        ("max_degree", 0, 2**64),
    ],
)
def test_the_range_of_a_whole_number(name, least, most):
    assert fault(**{name: least}) is None and fault(**{name: most}) is None
    for value in least - 1, most + 1, 1.0, nested():
        assert f"{name} must be a whole number from {least} to {most:,}" in fault(**{name: value})


@pytest.mark.parametrize(("name", "most"), [("epsilon", 2), ("mu", 1)])
def test_the_range_of_a_fraction(name, most):
    for value in Fraction(1, 1000), Fraction(most), Fraction(9999, 10_000):
        assert fault(**{name: value}) is None
    for value in Fraction(1, 1001), most + Fraction(1, 1000):
        assert f"{name} must be from 1/1000 to {most}," in fault(**{name: value})
    assert "too fine" in fault(**{name: Fraction(5000, 10_001)})


def test_other_invalid_values_are_refused():
    assert "not None" in fault(k=None)
    assert "direct or lenzen" in fault(routing=nested())
    assert "hold the 5 IDs" in fault(n=5, palette=4)
    assert fault(n=5, palette=5) is None


@pytest.mark.parametrize("procedure", ["near-linear-coloring", "linear-coloring", "mis"])
def test_a_recursion_must_end(procedure):
    assert "above 3 + epsilon = 7/2" in fault(procedure, p=3)
    assert "may never end" in fault(procedure, p=4, epsilon=Fraction(1))
    assert fault(procedure, p=4) is None
    assert fault(procedure, p=3, depth=0) is None
    assert fault("defective-coloring", p=3) is None


@pytest.mark.parametrize(("epsilon", "largest"), [("0.9999", 1000), ("0.97", 1859)])
def test_a_recursion_must_end_within_a_thousand_levels(epsilon, largest):
    """(4 / 3.97)^1000 = e^7.5283, which lies between 1859 and 1860."""
    params = {"procedure": "linear-coloring", "p": 4, "epsilon": Fraction(epsilon)}
    assert fault(a=largest - 1, **params) is None and fault(a=largest, **params) is None
    assert "over 1,000 levels" in fault(a=largest + 1, **params)
