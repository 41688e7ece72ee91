"""Pack a concrete graph and some small numbers, so that Z3 can evaluate a term on them."""

from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import Final, TypeAlias

import z3

from symbreak.proofs.claims import Claim
from symbreak.proofs.definitions import SymbolicGraph
from symbreak.proofs.terms import WIDTH, Term, any_of
from symbreak.reference.graph import Graph

BITS: Final = 4
Row: TypeAlias = tuple[Graph, Sequence[int]]


class RowEncoding:
    """One bit-vector `row` holds a bit for each pair of vertices, then `size` numbers."""

    def __init__(self, n: int, size: int) -> None:
        self.pairs = list(combinations(range(n), 2))
        self._row = z3.BitVec("row", len(self.pairs) + BITS * size + 1)
        edges = {pair: z3.Extract(i, i, self._row) == 1 for i, pair in enumerate(self.pairs)}
        self.graph = SymbolicGraph(n, edges)
        self.numbers = [
            z3.ZeroExt(WIDTH - BITS, z3.Extract(start + BITS - 1, start, self._row))
            for start in range(len(self.pairs), len(self.pairs) + BITS * size, BITS)
        ]

    def _pack(self, row: Row) -> Term:
        graph, numbers = row
        if len(numbers) != len(self.numbers) or not all(0 <= x < 2**BITS for x in numbers):
            raise ValueError(f"{numbers} are not {len(self.numbers)} numbers of {BITS} bits")
        edges = sum(1 << i for i, (u, v) in enumerate(self.pairs) if v in graph.neighbors[u])
        rest = sum(number << BITS * i for i, number in enumerate(numbers))
        return z3.BitVecVal(edges | rest << len(self.pairs), self._row.sort())

    def evaluate(self, term: Term, row: Row) -> Term:
        model = z3.Model()
        model.update_value(self._row, self._pack(row))
        return model.eval(term)

    def is_among(self, rows: Iterable[Row]) -> Term:
        return any_of(self._row == self._pack(row) for row in rows)

    def claim(self, rows: Iterable[Row], goal: Term) -> Claim:
        """Claim that the goal holds in each of the rows."""
        return Claim([self.is_among(rows)], goal, logic="QF_BV")
