"""This module reads adjacency matrices: plain, or with names above, beside, or both.

A weighted edge list of three rows is a square of numbers too. So a square is a matrix only on
evidence that an edge list would hardly give by chance.
"""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from symbreak.inputs.graphs.edge_builder import collect_numbered
from symbreak.inputs.graphs.labelled import LabelledGraph, assemble, numerals
from symbreak.inputs.text.cells import is_counting
from symbreak.inputs.text.columns import named_ends
from symbreak.inputs.text.document import Document, is_number, plain_number
from symbreak.inputs.text.evidence import CERTAIN, STRONG, WEAK, Evidence, Support
from symbreak.inputs.text.table import MAX_TITLE_ROWS, Row, TextTable, empty_left_columns
from symbreak.output.wording import counted

_WORDS = {"true": 1.0, **dict.fromkeys(("false", "", "-", "na", "n/a", "nan", "inf"), 0.0)}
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

    def __post_init__(self) -> None:
        self.names = self.beside or self.above or numerals(len(self.values), first=0)
        self.named_twice = self.above is not None and self.above == self.beside
        self.plainly_named = self.named_twice and not is_number(self.corner)
        self.symmetric = list(map(list, zip(*self.values, strict=True))) == self.values
        self.evidence = self._weigh()

    def _weigh(self) -> Evidence | None:
        """Weigh how unlikely it is that an edge list makes this square by chance."""
        n, entries = len(self.values), [cell for row in self.values for cell in row]
        binary, sparse = set(entries) <= {0, 1}, entries.count(0) >= n
        hollow = not any(entries[:: n + 1])
        columns_named = self.beside or named_ends(self.above or [])
        if self.plainly_named and (n > 1 or not (self.titles or self.corner)):
            # pandas names the rows and columns of any frame 0, 1, 2 and so on.
            unusual = not is_counting(self.names, (0,)) and (n > 3 or not is_number(self.names[0]))
            plain = hollow or binary or (n > 3 and (sparse or self.symmetric))
            return CERTAIN if unusual or plain else WEAK
        if n < 3:
            fits = n == 2 and hollow and not self.beside and not self._could_be_edges()
            return (STRONG if self.symmetric else WEAK) if fits else None
        if hollow and self.symmetric:
            return STRONG if n == 3 and not binary and columns_named else CERTAIN
        if columns_named:
            return WEAK if n > 4 and sparse else None
        if binary or (n > 3 and (hollow or (self.symmetric and 0 in entries[n:]))):
            return STRONG if self._could_be_edges() else CERTAIN
        return WEAK if hollow or (sparse and (n > 4 or not self._could_be_edges())) else None

    def _could_be_edges(self) -> bool:
        """Tell whether the first two columns are whole numbers with no loop and no repeat."""
        # Two rows may well be one edge in both directions.
        pairs = [tuple(sorted(row[:2]) if row[2:] else row) for row in self.values]
        plain = all(end >= 0 and end.is_integer() for pair in pairs for end in pair)
        return plain and len(set(pairs)) == len(pairs) and all(len(set(p)) == 2 for p in pairs)


def without_brackets(document: Document) -> Document:
    """Turn a square array, from JSON or numpy's print, into a table. Leave other text as it is."""
    found = re.findall(_ARRAY_ROW, document.text) if _ARRAY.fullmatch(document.text) else []
    rows = [row.replace(",", " ").split() for row in found]
    if {len(row) for row in rows} != {len(rows)}:
        return document
    return replace(document, text="".join(" ".join(row) + "\n" for row in rows))


def weigh_matrix(table: TextTable) -> Support:
    """Weigh a table that ends in a square of numbers, or that may be a part of such a square."""
    if evidence := next((matrix.evidence for matrix in _fits(table)), None):
        return evidence, "it is a square of numbers"
    cells = [cell for _, row in table.sample[-20:] if row[3:] for cell in row[1:100]]
    zeros = sum(plain_number(cell) == 0 for cell in cells)
    return (WEAK, "many cells are 0") if 3 * zeros >= len(cells) > 3 else None


def read_matrix(table: TextTable) -> LabelledGraph:
    """Read the square of numbers that has the best evidence, with any names that it has."""
    document, fits = table.document, _fits(table)
    if not fits:
        raise document.error("a matrix has as many rows as columns of numbers, and no name twice")
    numbered = [m for m in fits[1:] if m.named_twice and m.evidence and is_counting(m.names, (1,))]
    if numbered:
        document.doubt("assumed that the first row and column are names; if not, use --no-header")
    matrix = (numbered or fits)[0]
    rows, n = matrix.values, len(matrix.values)
    if matrix.titles:
        line, (first, *_) = matrix.titles[-1]
        if first.isdigit() and first != str(n) and len(first) != n:
            document.count_mismatch(document.natural(first, "a size", line), n, "rows", line)
        document.note(f"skipped {counted(len(matrix.titles), 'row')} above the matrix")
    if matrix.above and matrix.beside and not matrix.named_twice:
        document.note("the columns have other names than the rows; the rows' names are the labels")
    if not matrix.above and re.match(r"[#%]\w", document.text) and not document.options.comments:
        document.doubt("assumed that line 1 is a comment; if it holds names, use --no-comments")
    if not matrix.symmetric:
        document.note("the matrix is not symmetric; an entry in either direction is an edge")
    entries = ((u, v) for u, row in enumerate(rows) for v, value in enumerate(row) if value)
    ends = collect_numbered(document, ((u, v) for u, v in entries if u <= v or not rows[v][u]))
    names = "with names" if matrix.above or matrix.beside else "with rows numbered from 0"
    return assemble(document, f"an adjacency matrix {names}", matrix.names, ends)


def _fits(table: TextTable) -> list[_Matrix]:
    """Return the ways to see a square of numbers at the end of the table, the best one first."""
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
    found = (_square(rows, w - named, named, header) for w in widths for named in (False, True))
    fits = [matrix for matrix in found if matrix and (not header or matrix.above or matrix.titles)]
    return sorted(fits, key=lambda m: (-(m.evidence or 0), not m.plainly_named, bool(m.beside)))


def _square(rows: list[Row], n: int, named: bool, headed: bool | None) -> _Matrix | None:
    """Return the last n rows as a matrix, each after its name if they are `named`."""
    if not 0 < n <= len(rows) <= n + MAX_TITLE_ROWS + 1:
        return None
    titles, body = rows[:-n], [cells for _, cells in rows[-n:]]
    beside = [cells[0] for cells in body] if named else None
    above, corner = None, ""
    if headed is not False and titles and len(titles[-1][1]) in (n, n + named):
        *titles, (_, header) = titles
        above, corner = header[-n:], "".join(header[:-n])
    if any(names and len(set(names) - {""}) < n for names in (above, beside)):
        return None
    if any(len(cells) >= n and is_number(cells[-1]) for _, cells in titles):
        return None
    order = list(range(n))
    if above and beside and set(above) == set(beside) and any(cells[1:] for cells in body):
        # Only here can empty cells at the end of a row be told from a row that is cut off.
        body = [cells + [""] * (n + 1 - len(cells)) * (not is_number(corner)) for cells in body]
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
