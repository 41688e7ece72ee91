"""Find ranges, maxima, counts and positions in lists of integers, and compare with a bound."""

# fmt: off

#@ predicate within(xs: list[int], low: int, high: int) = \
#@     forall i. 0 <= i < len(xs) -> low <= xs[i] <= high

#@ predicate has(xs: list[int], x: int) = exists i. 0 <= i < len(xs) and xs[i] == x

#@ predicate distinct(xs: list[int]) = forall i, j. 0 <= i < j < len(xs) -> xs[i] != xs[j]

# How often x stands among the first m.
#@ function times(xs: list[int], x: int, m: int) -> int = \
#@     if m <= 0 then 0 else times(xs, x, m - 1) + (if xs[m - 1] == x then 1 else 0)


def meets(measured: int, bound: int) -> bool:
    #@ ensures result <-> 0 <= measured <= bound
    """A value meets its bound exactly if it was confirmed and is no greater."""
    return 0 <= measured <= bound


def all_within(xs: list[int], low: int, high: int) -> bool:
    #@ ensures result <-> within(xs, low, high)
    """A list passes exactly if all of its entries lie in low..high."""
    for i in range(len(xs)):
        #@ invariant forall j. 0 <= j < i -> low <= xs[j] <= high
        if not low <= xs[i] <= high:
            return False
    return True


def largest(xs: list[int]) -> int:
    #@ ensures result >= 0 and forall i. 0 <= i < len(xs) -> xs[i] <= result
    #@ ensures result == 0 or has(xs, result)
    """The result is the greatest entry, or 0 if that is more."""
    most = 0
    for i in range(len(xs)):
        #@ invariant most >= 0 and forall j. 0 <= j < i -> xs[j] <= most
        #@ invariant most == 0 or has(xs, most)
        if xs[i] > most:
            most = xs[i]
    return most


def numbers_used(count: int, xs: list[int]) -> int:
    #@ ensures result >= 0 -> len(xs) == count and within(xs, 1, result)
    #@ ensures result > 0 -> has(xs, result)
    """The result is the least k for which `count` colors, levels or forests all lie in 1..k."""
    most = largest(xs)
    if len(xs) != count or not all_within(xs, 1, most):
        return -1
    return most


def places(n: int, xs: list[int]) -> list[int]:
    #@ requires n >= 0 and within(xs, 0, n - 1)
    #@ ensures len(result) == n
    #@ ensures forall x. 0 <= x < n -> (result[x] >= 0 <-> has(xs, x))
    #@ ensures forall x. 0 <= x < n and result[x] >= 0 -> result[x] < len(xs) and xs[result[x]] == x
    """The result gives each of 0..n-1 an index at which it stands in `xs`, or else -1."""
    place = [-1] * n
    for i in range(len(xs)):
        #@ invariant forall j. 0 <= j < i -> place[xs[j]] >= 0
        #@ invariant forall x. 0 <= x < n and place[x] >= 0 -> place[x] < i and xs[place[x]] == x
        place[xs[i]] = i
    return place


def tally(n: int, xs: list[int]) -> list[int]:
    #@ requires n >= 0 and within(xs, 0, n - 1)
    #@ ensures len(result) == n and forall x. 0 <= x < n -> result[x] == times(xs, x, len(xs))
    """The result says, for each of 0..n-1, how often it stands in `xs`."""
    count = [0] * n
    for i in range(len(xs)):
        #@ invariant forall x. 0 <= x < n -> count[x] == times(xs, x, i)
        count[xs[i]] += 1
    return count


def is_subset(n: int, xs: list[int]) -> bool:
    #@ ensures result <-> n >= 0 and within(xs, 0, n - 1) and distinct(xs)
    """A list passes exactly if it holds some of 0..n-1, none twice."""
    if n < 0 or not all_within(xs, 0, n - 1):
        return False
    place = places(n, xs)
    for i in range(len(xs)):
        #@ invariant forall j. 0 <= j < i -> place[xs[j]] == j
        #@ assert has(xs, xs[i])
        if place[xs[i]] != i:
            return False
    return True
