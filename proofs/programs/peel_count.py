"""`peel_count` is `least_exponent` for the base 1 + slack/2. These theorems say how small it is."""

# fmt: off

from symbreak.checkers.kernel.powers import least_exponent


def logarithmic_peel_count(up: int, down: int, a: int, c: int, bits: int) -> int:
    #@ requires up > down >= 1 and c * (up - down) >= down and bits >= 0 and power(2, bits) >= a
    #@ ensures result <= c * bits
    """With the slack ε, `peel_count` is at most ⌈2/ε⌉ · ⌈log₂ a⌉."""
    #@ call lemma_cancel(0, c, up - down)
    #@ call lemma_large_exponent(up, down, c, 2)
    #@ call lemma_logarithm(up, down, c, 2, bits, a)
    return least_exponent(up, down, a)


def lemma_two_peelings(up: int, down: int, slack: int) -> int:
    #@ requires down >= 1 and slack >= 1 and 2 * up == (2 + slack) * down
    #@ ensures up > down and (slack + 1) * (down * down) <= up * up
    """The square of 1 + s/2 is at least 1 + s."""
    #@ call lemma_product(0, slack * slack, down * down)
    #@ assert 4 * (up * up) == (4 + 4 * slack + slack * slack) * (down * down)
    return 0


def constant_peel_count(up: int, down: int, a: int, slack: int, k: int) -> int:
    #@ requires down >= 1 and slack >= 1 and 2 * up == (2 + slack) * down
    #@ requires k >= 0 and power(slack + 1, k) >= a
    #@ ensures result <= 2 * k
    """With a whole slack s such that (s + 1)^k ≥ a, `peel_count` is at most 2k."""
    #@ call lemma_two_peelings(up, down, slack)
    #@ assert power(up, 1) == up and power(up, 2) == up * up
    #@ assert power(down, 1) == down and power(down, 2) == down * down
    #@ call lemma_logarithm(up, down, 2, slack + 1, k, a)
    return least_exponent(up, down, a)
