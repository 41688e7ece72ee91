"""Algorithm 8 gives each subgraph a palette of its own. Why3 proves the `#@` lines."""

# fmt: off

# A subgraph of arboricity α needs 2α colors, and no more than its size.
#@ function palette_width(size: int, alpha: int) -> int = min(max(2 * alpha, 1), size)


def palette_offsets(sizes: list[int], alpha: int) -> list[int]:
    #@ requires forall i. 0 <= i < len(sizes) -> sizes[i] >= 0
    #@ ensures len(result) == len(sizes) + 1 and result[0] == 0
    #@ ensures forall i, j. 0 <= i < j < len(result) -> \
    #@     result[i] + palette_width(sizes[i], alpha) <= result[j]
    #@ ensures result[len(sizes)] <= len(sizes) * max(2 * alpha, 1)
    """No two subgraphs' palettes overlap, and each takes at most max(2α, 1) colors.

    The result says where each subgraph's palette begins, and then where the last one ends.

    >>> palette_offsets([9, 2, 5], alpha=2)
    [0, 4, 6, 10]
    """
    offsets = [0]
    for k in range(len(sizes)):
        #@ invariant len(offsets) == k + 1 and offsets[0] == 0
        #@ invariant offsets[k] <= k * max(2 * alpha, 1)
        #@ invariant forall i, j. 0 <= i < j <= k -> \
        #@     offsets[i] + palette_width(sizes[i], alpha) <= offsets[j]
        offsets.append(offsets[k] + min(max(2 * alpha, 1), sizes[k]))
    return offsets
