"""These lemmas on divisors support the search for primes in `checkers/kernel/primes.py`."""

# fmt: off

from .arithmetic import lemma_division

#@ use .power_steps

#@ function factorial(m: int) -> int = if m <= 0 then 1 else m * factorial(m - 1)


def lemma_multiple(x: int, d: int, c: int, rest: int) -> int:
    #@ requires x == d * c + rest and 0 <= rest < d
    #@ ensures x % d == rest
    """The remainder of dc + r by d is r, if 0 ≤ r < d."""
    #@ call lemma_quotient(x, d, c)
    #@ call lemma_quotient(x, d, c + 1)
    return lemma_division(x, d)


def lemma_small_cofactor(p: int, c: int, d: int) -> int:
    #@ requires 2 <= d <= c < p < d * d and p % c == 0
    #@ ensures 1 < result < d and p % result == 0
    """If p < d² has a proper divisor of d or more, it has one below d."""
    cofactor = lemma_division(p, c)
    #@ call lemma_multiple(p, cofactor, c, 0)
    return cofactor


def lemma_no_large_divisor(p: int, d: int) -> int:
    #@ requires d >= 2 and 2 <= p < d * d and forall c. 1 < c < d -> p % c != 0
    #@ ensures prime(p)
    """A number below d² is prime if it has no divisor from 2 to d - 1."""
    for c in range(d, p):
        #@ invariant forall b. 1 < b < c -> p % b != 0
        if p % c == 0:
            return lemma_small_cofactor(p, c, d)
    return 0


def lemma_divisor_of_divisor(x: int, p: int, d: int) -> int:
    #@ requires p >= 1 and d >= 1 and x % p == 0 and p % d == 0
    #@ ensures x % d == 0
    """A divisor of a divisor is a divisor."""
    return lemma_multiple(x, d, lemma_division(x, p) * lemma_division(p, d), 0)


def lemma_prime_divisor(x: int) -> int:
    #@ requires x >= 2
    #@ ensures prime(result) and result <= x and x % result == 0
    #@ variant x
    """Every number above 1 has a prime divisor."""
    for d in range(2, x):
        #@ invariant forall c. 1 < c < d -> x % c != 0
        if x % d == 0:
            p = lemma_prime_divisor(d)
            #@ call lemma_divisor_of_divisor(x, d, p)
            return p
    #@ call lemma_multiple(x, x, 1, 0)
    return x


def lemma_factorial(m: int, d: int) -> int:
    #@ requires 1 <= d <= m
    #@ ensures result >= 1 and factorial(m) == d * result
    """Every number from 1 to m divides m!."""
    cofactor = 1
    for i in range(1, d):
        #@ invariant cofactor == factorial(i - 1) >= 1
        #@ call lemma_product(1, i, cofactor)
        cofactor = i * cofactor
    for i in range(d, m):
        #@ invariant cofactor >= 1 and factorial(i) == d * cofactor
        #@ call lemma_product(1, i + 1, cofactor)
        #@ call lemma_one_more_factor(i + 1, d, factorial(i), cofactor, \
        #@     factorial(i + 1), (i + 1) * cofactor)
        cofactor = (i + 1) * cofactor
    return cofactor


def lemma_greater_prime(m: int) -> int:
    #@ requires m >= 1
    #@ ensures prime(result) and m < result <= factorial(m) + 1
    """Some prime lies between m and m! + 1, as Euclid showed."""
    x = lemma_factorial(m, 1) + 1
    p = lemma_prime_divisor(x)
    if p <= m:
        return lemma_multiple(x, p, lemma_factorial(m, p), 1)
    return p
