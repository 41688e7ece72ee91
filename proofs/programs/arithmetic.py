"""Steps that multiply or divide. Z3 finds them reliably only where no list is in sight."""

# fmt: off


def lemma_product(x: int, y: int, factor: int) -> int:
    #@ requires x <= y and factor >= 0
    #@ ensures x * factor <= y * factor
    """Multiplying by a number that is not negative keeps the order."""
    return 0


def lemma_products(x: int, y: int, u: int, v: int) -> int:
    #@ requires x <= y and 0 <= u <= v and y >= 0
    #@ ensures x * u <= y * v
    """Multiplying two inequalities keeps the order, if at most the least factor is negative."""
    return lemma_product(x, y, u) + lemma_product(u, v, y)


def lemma_cancel(x: int, y: int, factor: int) -> int:
    #@ requires x * factor <= y * factor and factor >= 1
    #@ ensures x <= y
    """Dividing by a positive number keeps the order."""
    return lemma_product(y + 1, x, factor) if y < x else 0


def lemma_division(x: int, d: int) -> int:
    #@ requires d >= 1
    #@ ensures result == x // d and x % d == x - result * d and 0 <= x - result * d < d
    """Dividing by d leaves a remainder from 0 to d - 1."""
    return x // d


def lemma_quotient(x: int, d: int, q: int) -> int:
    #@ requires d >= 1
    #@ ensures q <= x // d <-> q * d <= x
    """⌊x/d⌋ is the greatest whole number q with qd ≤ x."""
    quotient = lemma_division(x, d)
    if q <= quotient:
        return lemma_product(q, quotient, d)
    return lemma_product(quotient + 1, q, d)


#@ predicate prime(p: int) = p >= 2 and forall d. 1 < d < p -> p % d != 0


def lemma_proper_remainder(p: int, d: int) -> int:
    #@ requires prime(p) and 1 < d < p
    #@ ensures 0 < p - result * d < d
    """Dividing a prime by a smaller number above 1 leaves a remainder."""
    #@ assert p % d != 0
    return lemma_division(p, d)


def lemma_remainder(p: int, y: int, u: int, i: int, v: int, j: int, q: int) -> int:
    #@ requires u * y == p * i and v * y == p * j
    #@ ensures (u - q * v) * y == p * result
    """What divides uy and vy divides (u - qv)y."""
    return i - q * j


def lemma_euclid(p: int, x: int, y: int, quotient: int) -> int:
    #@ requires prime(p) and x * y == p * quotient
    #@ ensures x % p == 0 or y == p * result
    """A prime that divides a product divides one of its factors.

    If p divides ry and 0 < r < p, it also divides (p mod r)y. That leads down to r = 1.
    """
    q = lemma_division(x, p)
    r = x - q * p
    if r == 0:
        return 0
    cofactor = lemma_remainder(p, y, x, quotient, p, y, q)
    while r > 1:
        #@ invariant 0 < r < p and r * y == p * cofactor
        #@ variant r
        q = lemma_proper_remainder(p, r)
        cofactor = lemma_remainder(p, y, p, y, r, cofactor, q)
        r = p - q * r
    return cofactor
