"""Facts about orders and sums, of which the Z3 proofs take instances."""

# fmt: off

#@ use symbreak.checkers.kernel.orientations
#@ use .sets

# The arcs are a strict partial order.
#@ predicate strict_order(tails: list[int], heads: list[int]) = \
#@     (forall x. not arc(tails, heads, x, x)) and forall x, y, z. \
#@     arc(tails, heads, x, y) and arc(tails, heads, y, z) -> arc(tails, heads, x, z)

# x is a member of s among 0..n-1, and no other there lies below it.
#@ predicate minimal(tails: list[int], heads: list[int], s: list[int], n: int, x: int) = \
#@     x < n and member(s, x) and forall y. y < n and member(s, y) -> not arc(tails, heads, y, x)


def lemma_least_element(tails: list[int], heads: list[int], s: list[int]) -> int:
    #@ requires strict_order(tails, heads) and exists x. member(s, x)
    #@ ensures exists x. minimal(tails, heads, s, len(s), x)
    """A finite, non-empty set has a minimal element in any strict partial order."""
    for i in range(len(s)):
        #@ invariant forall y. y < i and member(s, y) -> exists x. minimal(tails, heads, s, i, x)
        #@ assert forall x. minimal(tails, heads, s, i, x) -> \
        #@     minimal(tails, heads, s, i + 1, x) or minimal(tails, heads, s, i + 1, i)
        #@ assert minimal(tails, heads, s, i + 1, i) or not member(s, i) or \
        #@     exists y. y < i and member(s, y)
        continue
    return 0


# A table of `width` columns is stored row after row. `line` adds up the first m entries of a
# row or a column: from `first`, in steps of `step`.
#@ function line(table: list[int], first: int, step: int, m: int) -> int = \
#@     if m <= 0 then 0 else line(table, first, step, m - 1) + table[first + (m - 1) * step]

#@ function by_rows(table: list[int], width: int, rows: int) -> int = if rows <= 0 then 0 else \
#@     by_rows(table, width, rows - 1) + line(table, (rows - 1) * width, 1, width)

#@ function by_columns(table: list[int], width: int, rows: int, columns: int) -> int = \
#@     if columns <= 0 then 0 else \
#@     by_columns(table, width, rows, columns - 1) + line(table, columns - 1, width, rows)


def lemma_double_counting(table: list[int], width: int, rows: int) -> int:
    #@ requires width >= 0 and rows >= 0
    #@ ensures by_rows(table, width, rows) == by_columns(table, width, rows, width)
    """A table has the same sum by rows as by columns."""
    for c in range(width):
        #@ invariant by_columns(table, width, 0, c) == 0
        continue
    for r in range(rows):
        #@ invariant by_rows(table, width, r) == by_columns(table, width, r, width)
        for c in range(width):
            #@ invariant by_columns(table, width, r + 1, c) == \
            #@     by_columns(table, width, r, c) + line(table, r * width, 1, c)
            continue
    return 0
