"""These functions do exact integer arithmetic, so that a float never decides a bound."""

from bisect import bisect_left
from fractions import Fraction
from functools import lru_cache
from itertools import count
from math import ceil, isqrt

_PRECISION = 128


@lru_cache(maxsize=4096)
def ceil_power(base: Fraction | int, exponent: Fraction) -> int:
    """Return ⌈base^exponent⌉, for a base of at least 1.

    >>> ceil_power(27, Fraction(1, 3)), ceil_power(28, Fraction(1, 3))
    (3, 4)
    """
    return ceil_root(ceil(base**exponent.numerator), exponent.denominator)


def ceil_root(power: int, root: int) -> int:
    """Return the least positive integer whose `root`-th power reaches `power`."""
    result = 0  # grows, bit by bit, to the largest integer that falls short
    for bit in reversed(range(power.bit_length() // root + 1)):
        if (result | 1 << bit) ** root < power:
            result |= 1 << bit
    return result + 1


def floor_power(base: int, exponent: Fraction) -> int:
    """Return ⌊base^exponent⌋, for a base of at least 1."""
    above = ceil_power(base, exponent)
    exact: bool = above**exponent.denominator == base**exponent.numerator
    return above if exact else above - 1


@lru_cache(maxsize=4096)
def ceil_log(base: Fraction | int, value: int) -> int:
    """Return the least j with base^j ≥ value, for a base above 1."""
    limit = next(2**i for i in count() if reaches(base, 2**i, value))
    return bisect_left(range(limit), True, key=lambda j: reaches(base, j, value))


def reaches(base: Fraction | int, exponent: int, value: int) -> bool:
    """Tell whether base^exponent ≥ value, for a base of at least 1.

    A power of a fraction near 1 has millions of digits. So it is first caught between two
    fixed-point numbers, and spelled out only if `value` lies between them too.
    """
    low = high = 1 << _PRECISION
    for bit in f"{exponent:b}":
        low, high = low * low >> _PRECISION, -(-high * high >> _PRECISION)
        if bit == "1":
            low = low * base.numerator // base.denominator
            high = -(-high * base.numerator // base.denominator)
        if low >= value << _PRECISION:
            return True
    return high >= value << _PRECISION and base**exponent >= value


@lru_cache(maxsize=4096)
def next_prime(least: int) -> int:
    """Return the least prime from `least` up."""
    return next(q for q in count(max(least, 2)) if all(q % d for d in range(2, isqrt(q) + 1)))
