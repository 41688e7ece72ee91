"""Find primes by trial division."""

# fmt: off

#@ use symbreak.proofs.programs.primes


def is_prime(p: int) -> bool:
    #@ ensures result <-> prime(p)
    """The result is true exactly if p is prime."""
    if p < 2:
        return False
    d = 2
    while d * d <= p:
        #@ invariant d >= 2 and forall c. 1 < c < d -> p % c != 0
        #@ variant p - d
        #@ call lemma_product(2, d, d)
        if p % d == 0:
            return False
        d += 1
    #@ call lemma_no_large_divisor(p, d)
    return True


def least_prime(least: int) -> int:
    #@ ensures result >= least and prime(result)
    #@ ensures forall p. least <= p < result -> not prime(p)
    """The result is the least prime from `least` up."""
    start = max(least, 2)
    q = start
    #@ call lemma_greater_prime(start)
    while not is_prime(q):
        #@ invariant q >= start and forall p. least <= p < q -> not prime(p)
        #@ variant factorial(start) + 1 - q
        q += 1
    return q
