"""Exact powers, roots and logarithms of integers. A fraction is passed as `up` over `down`."""

# fmt: off

#@ use symbreak.proofs.programs.powers


def raised(x: int, k: int) -> int:
    #@ requires k >= 0
    #@ ensures result == power(x, k)
    #@ variant k
    """The result is exactly x^k."""
    if k == 0:
        return 1
    half = raised(x, k // 2)
    #@ call lemma_halved_exponent(x, k)
    return half * half * (x if k % 2 == 1 else 1)


def ceil_root(x: int, k: int) -> int:
    #@ requires k >= 1
    #@ ensures result >= 1 and power(result, k) >= x
    #@ ensures forall r. 1 <= r < result -> power(r, k) < x
    """The result is the least positive integer whose k-th power reaches x."""
    low = 0
    high = 1
    while raised(high, k) < x:
        #@ invariant 0 <= low < high and (low == 0 or power(low, k) < x)
        #@ variant x - high
        #@ call lemma_power_grows(high, k)
        low = high
        high = 2 * high
    while high - low > 1:
        #@ invariant 0 <= low < high and (low == 0 or power(low, k) < x) and power(high, k) >= x
        #@ variant high - low
        middle = (low + high) // 2
        if raised(middle, k) < x:
            low = middle
        else:
            high = middle
    #@ recall lemma_greater_base
    return high


def floor_root(x: int, k: int) -> int:
    #@ requires x >= 1 and k >= 1
    #@ ensures result >= 1 and power(result, k) <= x < power(result + 1, k)
    """The result is the greatest integer whose k-th power is at most x."""
    #@ call lemma_power_grows(1, k)
    return ceil_root(x + 1, k) - 1


def _power_rounded_down(up: int, down: int, k: int, unit: int, most: int) -> int:
    #@ requires up >= down >= 1 and k >= 0 and unit >= 1 and most >= 0
    #@ ensures result >= 0
    #@ ensures result * power(down, k) <= unit * power(up, k)
    #@ variant k
    """The result, in multiples of 1/unit, is at most (up/down)^k. It stops growing at `most`."""
    if k == 0:
        return unit
    half = _power_rounded_down(up, down, k // 2, unit, most)
    odd_up = up if k % 2 == 1 else 1
    odd_down = down if k % 2 == 1 else 1
    bound = min(half * half * odd_up // (unit * odd_down), most)
    #@ call lemma_quotient(half * half * odd_up, unit * odd_down, 0)
    #@ call lemma_quotient(half * half * odd_up, unit * odd_down, bound)
    #@ assert bound >= 0
    #@ call lemma_squared_below(up, down, k, odd_up, odd_down, unit, half, bound)
    return bound


def _power_rounded_up(up: int, down: int, k: int, unit: int) -> int:
    #@ requires up >= down >= 1 and k >= 0 and unit >= 1
    #@ ensures result * power(down, k) >= unit * power(up, k)
    #@ variant k
    """The result, in multiples of 1/unit, is at least (up/down)^k."""
    if k == 0:
        return unit
    half = _power_rounded_up(up, down, k // 2, unit)
    odd_up = up if k % 2 == 1 else 1
    odd_down = down if k % 2 == 1 else 1
    bound = half * half * odd_up // (unit * odd_down) + 1
    #@ call lemma_quotient(half * half * odd_up, unit * odd_down, bound)
    #@ call lemma_squared_above(up, down, k, odd_up, odd_down, unit, half, bound)
    return bound


def power_reaches(up: int, down: int, k: int, value: int) -> bool:
    #@ requires up >= down >= 1 and k >= 0
    #@ ensures result <-> at_least(up, down, k, value)
    """The result is true exactly if (up/down)^k ≥ value.

    A power of a fraction near 1 has millions of digits. So it is first enclosed between two
    fixed-point numbers, and computed in full only if `value` lies between them too.
    """
    unit = 340282366920938463463374607431768211456  # 2^128
    target = unit * value
    #@ call lemma_power_grows(down, k)
    #@ call lemma_power_grows(up, k)
    low = _power_rounded_down(up, down, k, unit, max(target, 0))
    if low >= target:
        #@ call lemma_product(target, low, power(down, k))
        return True
    high = _power_rounded_up(up, down, k, unit)
    if high < target:
        #@ call lemma_product(high + 1, target, power(down, k))
        return False
    return raised(up, k) >= value * raised(down, k)


def least_exponent(up: int, down: int, value: int) -> int:
    #@ requires up > down >= 1
    #@ ensures result >= 0 and value * power(down, result) <= power(up, result)
    #@ ensures forall j. 0 <= j < result -> power(up, j) < value * power(down, j)
    """The result is the least j with (up/down)^j ≥ value."""
    low = -1
    high = 0
    while not power_reaches(up, down, high, value):
        #@ invariant -1 <= low < high and (low == -1 or not at_least(up, down, low, value))
        #@ variant down * value - high
        #@ call lemma_large_exponent(up, down, high, value)
        low = high
        high = 2 * high + 1
    while high - low > 1:
        #@ invariant -1 <= low < high and (low == -1 or not at_least(up, down, low, value))
        #@ invariant at_least(up, down, high, value)
        #@ variant high - low
        middle = (low + high) // 2
        if power_reaches(up, down, middle, value):
            high = middle
        else:
            low = middle
    #@ call lemma_smaller_exponents(up, down, low, value)
    return high
