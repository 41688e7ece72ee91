"""The sizes that an edge list states about itself, in a comment or on its first row."""

import re

from symbreak.inputs.graphs.labelled import numerals, pairs
from symbreak.inputs.text.document import Document, is_natural, quoted
from symbreak.inputs.text.table import Row

_SNAP = re.compile(
    r"^#[ \t]*Nodes:[ \t]*(?P<n>\d{1,30})[ \t,]+Edges:[ \t]*(?P<m>\d{1,30})", re.M | re.I
)
KONECT = re.compile(r"\s*%\s*(sym|asym|bip)\b")
_KONECT_SIZES = re.compile(
    r"\A%[ \t]*(?:sym|asym|bip)\b.*\n%[ \t]*(?P<m>\d{1,30})[ \t]+\d+[ \t]+\d+"
)
_VERTICES_IN_WORDS = re.compile(
    r"^[#%].{0,100}?(?<![\d,.])(?P<n>\d{1,30}) (?:vertices|nodes)\b", re.M
)
_MATRIX = re.compile(
    r"\A%+MatrixMarket.*\n(?:%.*\n)*?"
    r"%[ \t]*(?P<n>\d{1,30})[ \t]+(?P=n)[ \t]+(?P<m>\d{1,30})[ \t]*\n"
)


def check_comment_counts(document: Document, vertices: int, ends: list[int]) -> None:
    """Refuse a file with fewer edges than its opening comments declare."""
    head = document.text[:10_000]
    match = _SNAP.search(head) or _KONECT_SIZES.match(head) or _MATRIX.match(head)
    if match and len(ends) // 2 < int(match["m"]):
        line = document.line_at(match.start("m"))
        document.count_mismatch(int(match["m"]), len(ends) // 2, "edges", line)
    match = match if match and "n" in match.groupdict() else _VERTICES_IN_WORDS.search(head)
    if match and (declared := int(match["n"])) > vertices:
        line = document.line_at(match.start("n"))
        document.note(
            f"the comment on line {line} counts {declared:,} vertices, but the edges name only "
            f"{vertices:,}"
        )


def _sizes(cells: list[str]) -> tuple[int, int | None] | None:
    """The vertices and edges that a row `n`, `n m` or `n n m` would declare."""
    if not all(map(is_natural, cells)):
        return None
    match [int(cell) for cell in cells]:
        case [n]:
            return n, None
        case [n, m]:
            return n, m
        case [n, columns, m] if n == columns:
            return n, m
    return None


def is_size_line(row: Row) -> bool:
    return _sizes(row[1]) is not None


def _first_id(labels: list[str], n: int) -> int | None:
    """1 or 0 if the labels lie in 1..n or in 0..n-1."""
    if not all(is_natural(label) and str(int(label)) == label for label in labels):
        return None
    first = 0 if "0" in labels else 1
    return first if all(int(label) < first + n for label in labels) else None


def refuse_size_line(document: Document, row: Row, labels: list[str], ends: list[int]) -> None:
    """Stop if the row that was read as the first edge could count the other rows."""
    line, cells = row
    n, m = _sizes(cells) or (0, None)
    others = len(ends) // 2 - 1
    if not m or not others:
        return
    # In a file that is cut off, m counts too many rows and is too large to be a vertex.
    cut_off = others < m <= n * n and m > n + 1 and 2 * len(labels) > n > 4
    twice = 2 * m == others and set(pairs(ends[2:])) == {(v, u) for u, v in pairs(ends[2:])}
    counts = m == others or twice or cut_off
    if counts and _first_id([labels[v] for v in set(ends[2:])], n) is not None:
        raise document.error(
            f"{quoted(' '.join(cells))} could be an edge, or a size line for {n:,} vertices and "
            f"{m:,} edges; use --header for a size line, --no-header for an edge, or --format "
            "metis for lists of neighbors",
            line,
        )


def declared_vertices(
    document: Document, above: list[Row], labels: list[str], ends: list[int]
) -> list[str] | None:
    """If the rows above the edges end in sizes, give those vertices and renumber `ends`."""
    if not above:
        return None
    line, cells = above[-1]
    if len(above) > 1 and len(both := above[-2][1] + cells) == 2 and (sizes := _sizes(both)):
        # n and m each have a line, unless they only fit as m and n.
        swapped = sizes[0] == len(ends) // 2 != sizes[1]
        if _first_id(labels, sizes[0]) is not None and not swapped:
            line, cells = above[-2][0], both
    if (sizes := _sizes(cells)) is None:
        return None
    n, m = sizes
    first = _first_id(labels, n)
    if first is None or (m is None and n == len(ends) // 2 > len(labels)):
        return None
    document.require_size(n, m or 0, line)
    if m is not None and m != len(ends) // 2:
        document.count_mismatch(m, len(ends) // 2, "edges", line)
    if m is None and n > len(labels) and not document.options.header:
        raise document.error(
            f"{n} stands alone; if it counts the vertices use --header, otherwise delete it", line
        )
    document.note(f"line {line} declares the vertices {first}..{first + n - 1}")
    vertex = [int(label) - first for label in labels]
    ends[:] = [vertex[end] for end in ends]
    return numerals(n, first)
