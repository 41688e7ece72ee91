"""These lemmas on powers support the roots and logarithms of `checkers/kernel/powers.py`.

None of them is run. A loop is an induction.
"""

# fmt: off

#@ use .power_steps

#@ function power(b: int, k: int) -> int = if k <= 0 then 1 else b * power(b, k - 1)

# (up/down)^k is at least `value`.
#@ predicate at_least(up: int, down: int, k: int, value: int) = \
#@     value * power(down, k) <= power(up, k)


def lemma_power_grows(x: int, k: int) -> int:
    #@ requires x >= 1 and k >= 0
    #@ ensures power(x, k) >= 1 and (k >= 1 -> power(x, k) >= x) and (x == 1 -> power(x, k) == 1)
    """A power of a positive number is positive, and from the first on no less than that number."""
    for i in range(k):
        #@ invariant power(x, i) >= 1 and (i >= 1 -> power(x, i) >= x)
        #@ invariant x == 1 -> power(x, i) == 1
        #@ call lemma_product(1, power(x, i), x)
        continue
    return 0


def lemma_greater_base(x: int, y: int, k: int) -> int:
    #@ requires 1 <= x <= y and k >= 0
    #@ ensures power(x, k) <= power(y, k)
    """A greater base has a greater power."""
    for i in range(k):
        #@ invariant power(x, i) <= power(y, i)
        #@ call lemma_power_grows(x, i)
        #@ call lemma_products(x, y, power(x, i), power(y, i))
        continue
    return 0


def lemma_added_exponents(x: int, i: int, j: int) -> int:
    #@ requires i >= 0 and j >= 0
    #@ ensures power(x, i + j) == power(x, i) * power(x, j)
    """Adding exponents multiplies the powers."""
    for k in range(j):
        #@ invariant power(x, i + k) == power(x, i) * power(x, k)
        #@ call lemma_one_more_factor(x, power(x, i), power(x, i + k), power(x, k), \
        #@     power(x, i + k + 1), power(x, k + 1))
        continue
    return 0


def lemma_halved_exponent(x: int, k: int) -> int:
    #@ requires k >= 1
    #@ ensures power(x, k) == power(x, k // 2) * power(x, k // 2) * (if k % 2 == 1 then x else 1)
    """A power is the square of the power with half the exponent, times the base if that is odd."""
    half = k // 2
    #@ call lemma_added_exponents(x, half, half)
    if k % 2 == 1:
        #@ assert power(x, k - 1) == power(x, half + half)
        #@ call lemma_one_more_factor(x, power(x, half) * power(x, half), power(x, k - 1), 1, \
        #@     power(x, k), x)
        return 0
    #@ assert k == half + half
    return 0


def lemma_squared_below(up: int, down: int, k: int, odd_up: int, odd_down: int,
                        unit: int, half: int, bound: int) -> int:
    #@ requires up >= down >= 1 and k >= 1 and unit >= 1 and half >= 0
    #@ requires odd_up == (if k % 2 == 1 then up else 1)
    #@ requires odd_down == (if k % 2 == 1 then down else 1)
    #@ requires half * power(down, k // 2) <= unit * power(up, k // 2)
    #@ requires bound * (unit * odd_down) <= half * half * odd_up
    #@ ensures bound * power(down, k) <= unit * power(up, k)
    """Squaring a fixed-point lower bound on a power, and rounding down, gives a lower bound."""
    #@ call lemma_power_grows(down, k // 2)
    #@ call lemma_halved_exponent(up, k)
    #@ call lemma_halved_exponent(down, k)
    #@ call lemma_square_below(power(up, k // 2), power(down, k // 2), \
    #@     power(up, k), power(down, k), odd_up, odd_down, unit, half, bound)
    return 0


def lemma_squared_above(up: int, down: int, k: int, odd_up: int, odd_down: int,
                        unit: int, half: int, bound: int) -> int:
    #@ requires up >= down >= 1 and k >= 1 and unit >= 1
    #@ requires odd_up == (if k % 2 == 1 then up else 1)
    #@ requires odd_down == (if k % 2 == 1 then down else 1)
    #@ requires half * power(down, k // 2) >= unit * power(up, k // 2)
    #@ requires bound * (unit * odd_down) >= half * half * odd_up
    #@ ensures bound * power(down, k) >= unit * power(up, k)
    """Squaring a fixed-point upper bound on a power, and rounding up, gives an upper bound."""
    #@ call lemma_power_grows(up, k // 2)
    #@ call lemma_halved_exponent(up, k)
    #@ call lemma_halved_exponent(down, k)
    #@ call lemma_square_above(power(up, k // 2), power(down, k // 2), \
    #@     power(up, k), power(down, k), odd_up, odd_down, unit, half, bound)
    return 0


def lemma_bernoulli(up: int, down: int, k: int) -> int:
    #@ requires up >= down >= 1 and k >= 0
    #@ ensures power(down, k) * (down + k * (up - down)) <= power(up, k) * down
    """Bernoulli's inequality says that (1 + x)^k ≥ 1 + kx."""
    total = down
    #@ assert power(up, 0) == 1 and power(down, 0) == 1
    for i in range(k):
        #@ invariant total == down + i * (up - down) >= down
        #@ invariant power(down, i) * total <= power(up, i) * down
        #@ call lemma_power_grows(down, i)
        #@ call lemma_bernoulli_step(power(up, i), power(down, i), \
        #@     power(up, i + 1), power(down, i + 1), up, down, total)
        total += up - down
    return 0


def lemma_large_exponent(up: int, down: int, k: int, value: int) -> int:
    #@ requires up > down >= 1 and k >= 0
    #@ ensures down * value <= down + k * (up - down) -> at_least(up, down, k, value)
    #@ ensures down * value <= k -> at_least(up, down, k, value)
    """A power of a fraction above 1 reaches every value, once the exponent is large enough."""
    #@ call lemma_product(1, up - down, k)
    if down * value <= down + k * (up - down):
        #@ call lemma_bernoulli(up, down, k)
        #@ call lemma_power_grows(down, k)
        #@ call lemma_product(down * value, down + k * (up - down), power(down, k))
        #@ call lemma_cancel(value * power(down, k), power(up, k), down)
        return 0
    return 0


def lemma_reach_product(up: int, down: int, i: int, x: int, j: int, y: int) -> int:
    #@ requires up >= down >= 1 and i >= 0 and j >= 0 and y >= 0
    #@ requires at_least(up, down, i, x) and at_least(up, down, j, y)
    #@ ensures at_least(up, down, i + j, x * y)
    """If two powers of a fraction reach x and y, their product reaches xy."""
    #@ call lemma_power_grows(up, i)
    #@ call lemma_power_grows(down, j)
    #@ call lemma_added_exponents(up, i, j)
    #@ call lemma_added_exponents(down, i, j)
    #@ call lemma_multiplied_ratios(power(up, i), power(down, i), x, \
    #@     power(up, j), power(down, j), y, power(up, i + j), power(down, i + j))
    return 0


def lemma_smaller_exponents(up: int, down: int, k: int, value: int) -> int:
    #@ requires up >= down >= 1 and (k < 0 or not at_least(up, down, k, value))
    #@ ensures forall j. 0 <= j <= k -> power(up, j) < value * power(down, j)
    #@ variant k
    """If a power of a fraction of at least 1 is below a value, so is every earlier power."""
    if k <= 0:
        return 0
    #@ call lemma_power_grows(up, k - 1)
    #@ call lemma_smaller_ratio(power(up, k - 1), power(down, k - 1), \
    #@     power(up, k), power(down, k), up, down, value)
    #@ assert forall j. j == k -> power(up, j) < value * power(down, j)
    return lemma_smaller_exponents(up, down, k - 1, value)


def lemma_logarithm(up: int, down: int, c: int, base: int, digits: int, value: int) -> int:
    #@ requires up > down >= 1 and c >= 0 and base >= 0 and at_least(up, down, c, base)
    #@ requires digits >= 0 and power(base, digits) >= value
    #@ ensures c * digits >= 0 and at_least(up, down, c * digits, value)
    """If the c-th power of a fraction reaches b, the (c·d)-th reaches every value up to b^d."""
    k = 0
    #@ assert power(up, 0) == 1 and power(down, 0) == 1 and power(base, 0) == 1
    for i in range(digits):
        #@ invariant k == c * i and k >= 0 and at_least(up, down, k, power(base, i))
        #@ call lemma_reach_product(up, down, k, power(base, i), c, base)
        #@ assert power(base, i + 1) == power(base, i) * base
        k += c
    #@ call lemma_power_grows(down, k)
    #@ call lemma_product(value, power(base, digits), power(down, k))
    return 0
