"""Procedure Simple-Arbdefective chooses its color here. Why3 proves the `#@` lines."""

# fmt: off
# ruff: noqa: B007 (only the invariants read a lemma's loop variables)

from collections.abc import Sequence

from icontract import ensure, require

#@ use symbreak.checkers.kernel.lists

# How many of the first m have one of the colors 1..k.
#@ function colored_up_to(xs: list[int], k: int, m: int) -> int = \
#@     if k <= 0 then 0 else colored_up_to(xs, k - 1, m) + times(xs, k, m)


def lemma_pigeonhole(xs: list[int], k: int, fewest: int) -> int:
    #@ requires k >= 0 and forall c. 1 <= c <= k -> times(xs, c, len(xs)) >= fewest
    #@ ensures fewest * k <= len(xs) and (k > len(xs) -> fewest <= 0)
    """If each of k colors is used at least f times, there are at least kf uses."""
    # This function is a proof and never runs: its loops are inductions.
    for c in range(k):
        #@ invariant colored_up_to(xs, c, 0) == 0 and colored_up_to(xs, c, len(xs)) >= fewest * c
        #@ invariant fewest > 0 -> colored_up_to(xs, c, len(xs)) >= c
        continue
    for i in range(len(xs)):
        #@ invariant colored_up_to(xs, k, i) <= i
        for c in range(k):
            #@ invariant colored_up_to(xs, c, i + 1) == \
            #@     colored_up_to(xs, c, i) + (if 1 <= xs[i] <= c then 1 else 0)
            continue
    return 0


@require(lambda k: k >= 1, "Lemma 7.5: there is a color")
@ensure(lambda k, result: 1 <= result <= k, "Lemma 7.5: the color is one of k")
@ensure(
    lambda parent_colors, k, result: parent_colors.count(result) <= len(parent_colors) // k,
    "Lemma 7.5: by pigeonhole, at most a k-th of the parents have it",
)
def least_used_color(parent_colors: Sequence[int], k: int) -> int:
    #@ requires k >= 1
    #@ ensures 1 <= result <= k
    #@ ensures times(parent_colors, result, len(parent_colors)) * k <= len(parent_colors)
    #@ ensures forall c. 1 <= c <= k -> \
    #@     times(parent_colors, result, len(parent_colors)) + (if c < result then 1 else 0) \
    #@     <= times(parent_colors, c, len(parent_colors))
    """The result is the first of the rarest of k colors, which at most a k-th of the parents have.

    This is line 5 of Algorithm 6.

    >>> least_used_color([1, 1, 2, 3], k=3)
    2
    """
    # With d parents, one of the first d + 1 colors is unused: a huge k costs nothing.
    choices = min(k, len(parent_colors) + 1)
    uses = [0] * (choices + 1)
    for i in range(len(parent_colors)):
        #@ invariant forall c. 1 <= c <= choices -> uses[c] == times(parent_colors, c, i)
        #@ invariant forall c. times(parent_colors, c, i) >= 0
        if 1 <= parent_colors[i] <= choices:
            uses[parent_colors[i]] += 1
    best = 1
    for color in range(2, choices + 1):
        #@ invariant 1 <= best < color
        #@ invariant forall c. 1 <= c < color -> uses[best] + (if c < best then 1 else 0) <= uses[c]
        if uses[color] < uses[best]:
            best = color
    #@ call lemma_pigeonhole(parent_colors, choices, uses[best])
    #@ assert choices < k -> uses[best] == 0
    #@ call lemma_pigeonhole(parent_colors, k, times(parent_colors, best, len(parent_colors)))
    return best
