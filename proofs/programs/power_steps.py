"""These lemmas are the multiplications inside the proofs about powers.

The solvers lose their way among products if the definition of a power is in sight. So each power
is a plain number here: p and q before a step, and next_p and next_q after it.
"""

# fmt: off

from .arithmetic import lemma_cancel, lemma_product


def lemma_one_more_factor(x: int, y: int, p: int, q: int, next_p: int, next_q: int) -> int:
    #@ requires p == y * q and next_p == x * p and next_q == x * q
    #@ ensures next_p == y * next_q
    """Multiplying two numbers by the same factor keeps their ratio."""
    return 0


def lemma_square_below(p: int, q: int, next_p: int, next_q: int,
                       up: int, down: int, unit: int, x: int, y: int) -> int:
    #@ requires q >= 1 and up >= 1 and unit >= 1 and x >= 0
    #@ requires next_p == p * p * up and next_q == q * q * down
    #@ requires x * q <= unit * p and y * (unit * down) <= x * x * up
    #@ ensures y * next_q <= unit * next_p
    """If x/unit ≤ p/q, then (x/unit)² · up/down, rounded down, is at most (p/q)² · up/down."""
    #@ call lemma_products(x * q, unit * p, x * q, unit * p)
    #@ call lemma_product(x * q * (x * q), unit * p * (unit * p), up)
    #@ call lemma_product(y * (unit * down), x * x * up, q * q)
    return lemma_cancel(y * (q * q * down), unit * (p * p * up), unit)


def lemma_square_above(p: int, q: int, next_p: int, next_q: int,
                       up: int, down: int, unit: int, x: int, y: int) -> int:
    #@ requires p >= 1 and up >= 1 and unit >= 1
    #@ requires next_p == p * p * up and next_q == q * q * down
    #@ requires x * q >= unit * p and y * (unit * down) >= x * x * up
    #@ ensures y * next_q >= unit * next_p
    """If x/unit ≥ p/q, then (x/unit)² · up/down, rounded up, is at least (p/q)² · up/down."""
    #@ call lemma_products(unit * p, x * q, unit * p, x * q)
    #@ call lemma_product(unit * p * (unit * p), x * q * (x * q), up)
    #@ call lemma_product(x * x * up, y * (unit * down), q * q)
    return lemma_cancel(unit * (p * p * up), y * (q * q * down), unit)


def lemma_bernoulli_step(p: int, q: int, next_p: int, next_q: int,
                         up: int, down: int, total: int) -> int:
    #@ requires next_p == up * p and next_q == down * q
    #@ requires up >= down >= 1 and total >= down and q >= 0 and q * total <= p * down
    #@ ensures next_q * (total + up - down) <= next_p * down
    """If p/q ≥ y ≥ 1, then (1 + x) · p/q ≥ y + x. Here y is total/down, and 1 + x is up/down."""
    #@ call lemma_product(q * total, p * down, up)
    #@ call lemma_product(down, total, up - down)
    return lemma_product(down * (total + up - down), up * total, q)


def lemma_multiplied_ratios(p: int, q: int, x: int, r: int, s: int, y: int,
                            next_p: int, next_q: int) -> int:
    #@ requires next_p == p * r and next_q == q * s
    #@ requires x * q <= p and y * s <= r and p >= 0 and y >= 0 and s >= 0
    #@ ensures x * y * next_q <= next_p
    """If p/q ≥ x and r/s ≥ y, then pr/qs ≥ xy."""
    #@ call lemma_products(x * q, p, y * s, r)
    return 0


def lemma_smaller_ratio(p: int, q: int, next_p: int, next_q: int,
                        up: int, down: int, value: int) -> int:
    #@ requires next_p == up * p and next_q == down * q
    #@ requires up >= down >= 1 and p >= 0 and next_p < value * next_q
    #@ ensures p < value * q
    """A ratio is below a value if it is so after multiplying by a fraction of at least 1."""
    #@ call lemma_product(down, up, p)
    return lemma_product(value * q, p, down) if value * q <= p else 0
