"""These functions do exact arithmetic on fractions, so that a float never decides a bound.

Each passes a fraction's two integers on to a proved function of the kernel.
"""

from fractions import Fraction
from functools import lru_cache
from math import ceil

from .kernel.powers import ceil_root, floor_root, least_exponent, power_reaches
from .kernel.primes import least_prime

__all__ = ["ceil_log", "ceil_power", "ceil_root", "floor_power", "next_prime", "reaches"]


@lru_cache(maxsize=4096)
def ceil_power(base: Fraction | int, exponent: Fraction) -> int:
    """Return ⌈base^exponent⌉, for a base of at least 1.

    >>> ceil_power(27, Fraction(1, 3)), ceil_power(28, Fraction(1, 3))
    (3, 4)
    """
    return ceil_root(ceil(base**exponent.numerator), exponent.denominator)


@lru_cache(maxsize=4096)
def floor_power(base: int, exponent: Fraction) -> int:
    """Return ⌊base^exponent⌋, for a base of at least 1."""
    return floor_root(base**exponent.numerator, exponent.denominator)


@lru_cache(maxsize=4096)
def ceil_log(base: Fraction | int, value: int) -> int:
    """Return the least j with base^j ≥ value, for a base above 1."""
    return least_exponent(base.numerator, base.denominator, value)


def reaches(base: Fraction | int, exponent: int, value: int) -> bool:
    """Tell whether base^exponent ≥ value, for a base of at least 1."""
    return power_reaches(base.numerator, base.denominator, exponent, value)


@lru_cache(maxsize=4096)
def next_prime(least: int) -> int:
    """Return the least prime from `least` up."""
    return least_prime(least)
