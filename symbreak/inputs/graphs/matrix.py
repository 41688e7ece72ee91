"""Adjacency matrices as tables: plain, or with names above, beside, or both. 0 is no edge.

A weighted edge list of three rows is a square of numbers too. So a square is a matrix only on
evidence that an edge list would hardly give by chance, and is refused on weaker evidence.
"""

import re
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from symbreak.inputs.graphs.edgelist_checks import AS_THEY_ARE
from symbreak.inputs.graphs.labelled import LabelledGraph, assemble, numerals
from symbreak.inputs.text.columns import named_ends
from symbreak.inputs.text.document import Document, counted, is_number
from symbreak.inputs.text.table import MAX_TITLE_ROWS, Row, TextTable, empty_left_columns

_WORDS = {"true": 1.0, **dict.fromkeys(("false", "", "-", "na", "nan", "inf"), 0.0)}
_ARRAY_ROW = r"\[((?:[\s,]*+[\d.e+-]++){3,}+)\s*+\]"
_ARRAY = re.compile(rf"\s*+\[(?:[\s,]*+{_ARRAY_ROW})++\s*+\]\s*+")
_PACKED_ROW = re.compile("[01]{3,}")


@dataclass
class _Matrix:
    values: list[list[float]]
    titles: list[Row]
    above: list[str] | None
    beside: list[str] | None
    corner: str

    @cached_property
    def hollow(self) -> bool:
        return not any(row[i] for i, row in enumerate(self.values))

    @cached_property
    def symmetric(self) -> bool:
        return list(map(list, zip(*self.values, strict=True))) == self.values

    @property
    def undirected(self) -> bool:
        return self.hollow and self.symmetric

    @property
    def named_twice(self) -> bool:
        return self.above is not None and self.above == self.beside

    @property
    def plainly_named(self) -> bool:
        """With a number in the corner, the names could be a row and a column of weights."""
        return self.named_twice and not is_number(self.corner)

    @property
    def is_certain(self) -> bool:
        n, cells = len(self.values), {cell for row in self.values for cell in row}
        if self.plainly_named:
            return self.hollow or n > 3 or cells <= {0, 1} or not is_number(self.names[0])
        if n < 3:
            return n == 2 and self.undirected and not (self.beside or self._could_be_edges)
        if self.beside or named_ends(self.above or []):
            return self.undirected
        if n == 3:
            return cells <= {0, 1} or self.undirected
        sparse = any(0 in row for row in self.values[1:])
        return cells <= {0, 1} or self.hollow or (self.symmetric and sparse)

    @property
    def is_possible(self) -> bool:
        n = len(self.values)
        if n < 3 or named_ends(self.above or []) or (self.beside and n < 5):
            return False
        sparse = any(0 in row[2:] for row in self.values)
        return self.hollow or n > 4 or (not self._could_be_edges and (self.symmetric or sparse))

    @property
    def _could_be_edges(self) -> bool:
        """Whether the first two columns are whole numbers with no loop and no repeat."""
        # Two rows may well be one edge in both directions.
        pairs = [tuple(sorted(row[:2]) if row[2:] else row) for row in self.values]
        plain = all(end >= 0 and end.is_integer() for pair in pairs for end in pair)
        return plain and len(set(pairs)) == len(pairs) and all(len(set(p)) == 2 for p in pairs)

    @property
    def names(self) -> list[str]:
        return self.beside or self.above or numerals(len(self.values), first=0)


def without_brackets(document: Document) -> Document:
    """A square array, from JSON or numpy's print, as a plain table. Other text stays as it is."""
    found = re.findall(_ARRAY_ROW, document.text) if _ARRAY.fullmatch(document.text) else []
    rows = [row.replace(",", " ").split() for row in found]
    if {len(row) for row in rows} != {len(rows)}:
        return document
    return replace(document, text="".join(" ".join(row) + "\n" for row in rows))


def as_matrix(table: TextTable) -> LabelledGraph | None:
    """The graph, if the table is an adjacency matrix and hardly anything else."""
    fits = _fits(table)
    certain = [matrix for matrix in fits if matrix.is_certain]
    if any(m.names == numerals(len(m.values)) and m.named_twice for m in certain[1:]):
        raise table.document.error(
            "the first row and column of this matrix could be names or weights; use --header for "
            "names, or --no-header"
        )
    if certain:
        return _graph(table, certain[0])
    if any(matrix.is_possible for matrix in fits):
        raise table.document.error(
            f"a square table could be an adjacency matrix; if so, use --format matrix. "
            f"{AS_THEY_ARE}"
        )
    return None


def read_matrix(table: TextTable) -> LabelledGraph:
    fits = _fits(table)
    if not fits:
        raise table.document.error(
            "an adjacency matrix has as many rows as columns of numbers, and no name twice"
        )
    return _graph(table, next((matrix for matrix in fits if matrix.is_certain), fits[0]))


def _fits(table: TextTable) -> list[_Matrix]:
    """The ways to see a square of numbers at the end of the table."""
    if not table.sample:
        return []
    widest = max(max(len(cells) for _, cells in table.sample), len(table.sample[-1][1][0]))
    if len(table.sample) > widest + MAX_TITLE_ROWS + 1:
        return []
    left = empty_left_columns(table.rows)
    rows = [(line, cells[left:]) for line, cells in table.rows]
    if len(rows[-1][1]) == 1 and _PACKED_ROW.fullmatch(rows[-1][1][0]):
        rows = [(line, [*"".join(cells)] if cells[0].isdigit() else cells) for line, cells in rows]
    header = table.document.options.header
    widths = dict.fromkeys((len(rows[-1][1]), max(len(cells) for _, cells in rows)))
    found = (
        _square(rows, w - named, named, header is not False)
        for w in widths
        for named in (True, False)
    )
    fits = [matrix for matrix in found if matrix and (not header or matrix.above or matrix.titles)]
    return sorted(fits, key=lambda m: (not m.plainly_named, bool(m.beside)))


def _square(rows: list[Row], n: int, named: bool, headed: bool) -> _Matrix | None:
    """The last n rows as a matrix, each after its name if they are `named`."""
    if not 0 < n <= len(rows) <= n + MAX_TITLE_ROWS + 1:
        return None
    titles, body = rows[:-n], [cells for _, cells in rows[-n:]]
    beside = [cells[0] for cells in body] if named else None
    above, corner = None, ""
    if headed and titles and len(titles[-1][1]) in (n, n + named):
        *titles, (_, header) = titles
        above, corner = header[-n:], "".join(header[:-n])
    if any(names and len(set(names) - {""}) < n for names in (above, beside)):
        return None
    if any(len(cells) >= n and is_number(cells[-1]) for _, cells in titles):
        return None
    order = list(range(n))
    if above and beside and set(above) == set(beside):
        # Only here can empty cells at the end of a row be told from a row that is cut off.
        body = [cells + [""] * (n + 1 - len(cells)) for cells in body]
        place = {name: i for i, name in enumerate(above)}
        order, above = [place[name] for name in beside], beside
    if any(len(cells) != n + named for cells in body):
        return None
    try:
        values = [[_value(cells[named + i]) for i in order] for cells in body]
    except ValueError:
        return None
    return _Matrix(values, titles, above, beside, corner)


@lru_cache(maxsize=256)
def _value(cell: str) -> float:
    word = cell.lower()
    return _WORDS[word] if word in _WORDS else float(cell.rstrip(";").replace(",", "."))


def _graph(table: TextTable, matrix: _Matrix) -> LabelledGraph:
    document, n = table.document, len(matrix.values)
    if matrix.titles:
        line, (first, *_) = matrix.titles[-1]
        if first.isdigit() and first != str(n) and len(matrix.values[0]) != len(first):
            document.count_mismatch(document.natural(first, "a size", line), n, "rows", line)
        document.note(f"skipped {counted(len(matrix.titles), 'row')} above the matrix")
    if matrix.above and matrix.beside and not matrix.named_twice:
        document.note("the columns have other names than the rows; the rows' names are the labels")
    if not matrix.symmetric:
        document.note("the matrix is not symmetric; an entry in either direction is an edge")
    ends = [
        end
        for u, row in enumerate(matrix.values)
        for v, value in enumerate(row)
        if value and (u <= v or not matrix.values[v][u])
        for end in (u, v)
    ]
    names = "with names" if matrix.above or matrix.beside else "with rows numbered from 0"
    return assemble(document, f"an adjacency matrix {names}", matrix.names, ends)
