"""A short seed gives pairwise independent marks, with exact expectations while it is being fixed.

The seed is a Hankel matrix over GF(2), in its low bits, and then an offset. Row j of a node's hash
is the parity of the seed under `mask(node) << j`. A node of level k is marked if its first k rows
are 0. The highest seed bit that a row reads is one above the last row's. So when the bits are fixed
from the lowest up, each decides one row, and the later rows stay fair and independent coins.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple, TypeAlias

Terms: TypeAlias = Mapping[tuple[int, int], int]
"""Terms are a weighted sum of events. The key (mask, k) says that the first k rows are 0."""


class HashFamily(NamedTuple):
    """The family has the hash functions from IDs of `id_bits` bits to `rows` bits."""

    id_bits: int
    rows: int

    @property
    def matrix(self) -> range:
        """Return the positions of the matrix's bits in the seed."""
        return range(self.id_bits + self.rows - 1)

    @property
    def offset(self) -> range:
        return range(self.matrix.stop, self.matrix.stop + self.rows)

    def mask(self, v: int) -> int:
        return v | 1 << self.offset.start

    def marks(self, seed: int, v: int, level: int) -> bool:
        return not _hash(seed, self.mask(v), level)


@lru_cache(maxsize=2**16)
def _hash(seed: int, mask: int, rows: int) -> int:
    return sum(((seed >> row & mask).bit_count() & 1) << row for row in range(rows))


class LocalEstimator:
    """A node's part of the estimate is a weighted sum of marks, less one of pairs of marks.

    `singles` has a weight by node. `pairs` has (weight, u, others): u with each of the others.
    """

    def __init__(
        self,
        family: HashFamily,
        levels: Mapping[int, int],
        singles: Mapping[int, int],
        pairs: Iterable[tuple[int, int, Iterable[int]]],
    ) -> None:
        self._family, self._levels, self._singles = family, levels, singles
        # Pairs of the same two levels are handled in bulk: there can be millions.
        self._pairs = [
            (weight, u, level, list(alike))
            for weight, u, others in pairs
            for level, alike in groupby(sorted(others, key=levels.__getitem__), levels.__getitem__)
        ]

    def over_the_matrix(self) -> Terms:
        """Return the terms that depend on the matrix while the offset is open, times 2^rows.

        Two nodes are marked if their hashes agree on the rows of the lower level, which the matrix
        decides, and if the one of the higher level is marked.
        """
        differences = defaultdict[tuple[int, int], list[int]](list)
        for weight, u, level, others in self._pairs:
            low, high = sorted((self._levels[u], level))
            differences[low, weight << self._family.rows - high] += [u ^ w for w in others]
        terms = defaultdict[tuple[int, int], int](int)
        for (low, value), masks in differences.items():
            for mask, count in Counter(masks).items():
                terms[mask, low] -= count * value
        return terms

    def over_the_offset(self, seed: int) -> Terms:
        """Return all terms of the estimate, once `seed` has fixed the matrix."""
        weights, levels, rows = defaultdict(int, self._singles), self._levels, self._family.rows
        hashes = {u: _hash(seed, u, rows) for u in levels} if self._pairs else {}
        for weight, u, level, others in self._pairs:
            own, common = hashes[u], (1 << min(levels[u], level)) - 1
            for w in others:
                if not (own ^ hashes[w]) & common:
                    weights[u if levels[u] > level else w] -= weight
        return {(self._family.mask(u), levels[u]): weight for u, weight in weights.items()}


class Expectation:
    """Keep the expected value of `terms`, times 2^`rows`, as the seed's bits are fixed in order.

    A term waits for the bit that decides its next row. That bit then doubles it, or makes it 0.
    """

    def __init__(self, terms: Terms, rows: int) -> None:
        self._waiting: defaultdict[int, list[tuple[int, int, int]]] = defaultdict(list)
        for (mask, open_rows), weight in terms.items():
            self._waiting[mask.bit_length() - 1].append(
                (mask, open_rows, weight << rows - open_rows)
            )

    def gain(self, bit: int, seed: int) -> int:
        """Return the expectation if `bit` is 1, less that if it is 0. `seed` has the lower bits."""
        return sum(
            2 * value if (seed & mask).bit_count() & 1 else -2 * value
            for mask, _, value in self._waiting.get(bit, ())
        )

    def fix(self, bit: int, seed: int) -> None:
        """Update the terms, now that `seed` has the value of `bit` too."""
        for mask, open_rows, value in self._waiting.pop(bit, ()):
            if open_rows > 1 and not (seed & mask).bit_count() & 1:
                self._waiting[bit + 1].append((mask << 1, open_rows - 1, 2 * value))
