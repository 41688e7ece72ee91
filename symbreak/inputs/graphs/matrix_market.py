"""This module reads Matrix Market: a square matrix, whose entry (i, j) is an edge."""

from collections.abc import Iterator

from symbreak.inputs.graphs.labelled import LabelledGraph, assemble, numerals
from symbreak.inputs.text.document import Document, is_number, quoted
from symbreak.inputs.text.table import Row
from symbreak.output.wording import counted

_VALUES = {"pattern": 0, "integer": 1, "real": 1, "double": 1, "complex": 2}
_SYMMETRIES = ("general", "symmetric", "skew-symmetric", "hermitian")


def read_matrix_market(document: Document) -> LabelledGraph:
    """Read a matrix. Each coordinate entry is an edge, even a 0; in an array, 0 is no edge."""
    dense, values, symmetry = _banner(document)
    rows = document.words(comment="%")
    line, words = next(rows, (1, []))
    if len(words) != (2 if dense else 3):
        expected = f"expected the size line 'ROWS COLUMNS{'' if dense else ' ENTRIES'}'"
        remedy = "for an edge list, use --format edgelist"
        raise document.error(f"{expected}, found {quoted(' '.join(words))}; {remedy}", line)
    n, columns, *entries = (document.natural(word, "a size", line) for word in words)
    if n != columns:
        raise document.error(f"a {n} by {columns} matrix is not square, so it is no graph", line)
    triangle = n * (n - 1 if symmetry == "skew-symmetric" else n + 1) // 2
    declared = entries[0] if entries else n * n if symmetry == "general" else triangle
    document.require_size(n, declared, line)
    ends: list[int] = []
    places, found, zeros = _array_places(n, symmetry), 0, 0
    for found, (line_of_entry, words) in enumerate(rows, 1):
        if found == 1 and values and len(words) == 2 and not dense:
            document.note("the entries lack the values that the banner declares")
            values = 0
        is_zero = _is_zero(document, (line_of_entry, words), 0 if dense else 2, values)
        if not dense:
            ends += document.edge(words, n, line_of_entry)
            zeros += is_zero
        elif (place := next(places, None)) is None:
            raise document.error("more entries than the array has room for", line_of_entry)
        elif not is_zero:
            ends += place
        document.require_size(n, len(ends) // 2)
    if zeros:
        document.note(f"read {counted(zeros, 'stored zero')} like any other entry")
    if found != declared:
        document.count_mismatch(declared, found, "entries", line)
    layout = "a Matrix Market array, where 0 is no edge" if dense else "Matrix Market"
    return assemble(document, layout, numerals(n), ends)


def _banner(document: Document) -> tuple[bool, int, str]:
    """Return whether the matrix is an array, how many numbers make a value, and its symmetry."""
    line, text = next(((i, text) for i, text in document.lines() if text.strip()), (1, ""))
    match text.lower().lstrip("% \t").split():
        case ["matrixmarket", "matrix", "coordinate" | "array" as layout, field, symmetry, *_] if (
            field in _VALUES and symmetry in _SYMMETRIES
        ):
            return layout == "array", _VALUES[field], symmetry
    expected = "a banner such as '%%MatrixMarket matrix coordinate real general'"
    raise document.format_error(expected, text, line)


def _array_places(n: int, symmetry: str) -> Iterator[tuple[int, int]]:
    for column in range(n):
        top = {"general": 0, "skew-symmetric": column + 1}.get(symmetry, column)
        yield from ((row, column) for row in range(top, n))


def _is_zero(document: Document, row: Row, indices: int, values: int) -> bool:
    """Tell whether an entry's value is zero, and refuse the entry if it is incomplete."""
    line, words = row
    value = words[indices:]
    fits = len(words) >= indices + values if indices else len(value) == values
    if not fits or not all(map(is_number, value)):
        cause = f"is {counted(indices + values, 'number')}, not {quoted(' '.join(words))}"
        raise document.error(f"an entry here {cause}; the file may be cut off", line)
    return bool(value) and not any(float(word.replace(",", ".")) for word in value)
