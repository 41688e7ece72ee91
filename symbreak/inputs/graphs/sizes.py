"""This module reads the sizes that an edge list states, in a comment or on its first row."""

import re

from symbreak.inputs.graphs.labelled import numerals, pairs
from symbreak.inputs.text.document import Document, is_natural
from symbreak.inputs.text.evidence import CERTAIN, STRONG, WEAK, Support
from symbreak.inputs.text.table import Row, TextTable

KONECT = re.compile(r"\s*%\s*(sym|asym|bip)\b")
_N, _M = r"(?P<n>\d{1,30})", r"(?P<m>\d{1,30})"
_SNAP = re.compile(rf"(?mi)^#[ \t]*Nodes:[ \t]*{_N}[ \t,]+Edges:[ \t]*{_M}")
_KONECT_SIZES = re.compile(rf"%[ \t]*(?:sym|asym|bip)\b.*\n%[ \t]*{_M}[ \t]+\d+[ \t]+\d+")
_MATRIX = re.compile(rf"%+MatrixMarket.*\n(?:%.*\n)*?%[ \t]*{_N}[ \t]+(?P=n)[ \t]+{_M}[ \t]*\n")
_VERTICES_IN_WORDS = re.compile(rf"(?m)^[#%].{{0,100}}?(?<![\d,.]){_N} (?:vertices|nodes)\b")


def check_comment_counts(document: Document, vertices: int, edges: int) -> None:
    """Refuse a file with fewer edges than its opening comments declare."""
    head = document.text[:10_000]
    match = _SNAP.search(head) or _KONECT_SIZES.match(head) or _MATRIX.match(head)
    if match and edges < int(match["m"]):
        document.count_mismatch(int(match["m"]), edges, "edges", document.line_at(match.start("m")))
    match = match if match and "n" in match.groupdict() else _VERTICES_IN_WORDS.search(head)
    if match and (n := int(match["n"])) > vertices:
        document.note(f"a comment counts {n:,} vertices, but the edges name only {vertices:,}")


def declared_sizes(cells: list[str]) -> tuple[int, int | None] | None:
    """Return the vertices and edges that a row `n`, `n m` or `n n m` would declare."""
    match [int(cell) if is_natural(cell) else None for cell in cells]:
        case [int(n)]:
            return n, None
        case [int(n), *columns, int(m)] if columns in ([], [n]):
            return n, m
    return None


def _first_id(labels: list[str], n: int) -> int | None:
    """Return 1 or 0 if the labels lie in 1..n or in 0..n-1, and otherwise None."""
    if not all(is_natural(label) and str(int(label)) == label for label in labels):
        return None
    first = 0 if "0" in labels else 1
    return first if all(int(label) < first + n for label in labels) else None


def weigh_size_line(table: TextTable, position: int) -> Support:
    """Weigh whether a row such as `n m` counts the vertices and edges in the rows below it."""
    cells, counted_above = table.sample[position][1], _SNAP.search(table.document.text, 0, 10_000)
    n, m = declared_sizes(cells) or (0, None)
    if not m or counted_above or _first_id(_ends(table.sample[position + 1 :]), n) is None:
        return None
    body = table.rows[position + 1 :]
    if _first_id(ends := _ends(body), n) is None:
        return None
    reason = "it counts the rows below it"
    arcs = set(zip(ends[0::2], ends[1::2], strict=False))
    if m == len(body) or (2 * m == len(body) and arcs == {(v, u) for u, v in arcs}):
        if m > max(n, 5) or m > 30:
            return CERTAIN, reason
        # As an edge, the row would be a loop, have an end that no other has, or be too short.
        odd = n == m or not {str(n), str(m)} <= set(ends) or len(cells) != len(body[0][1])
        return STRONG if m > 4 or (m > 1 and odd) else WEAK, reason
    if 0 < len(body) < m <= n * n and m > n + 1 and 2 * len(set(ends)) >= n > 4:
        return WEAK, "it could count the rows of a file that is cut off"
    return None


def _ends(rows: list[Row]) -> list[str]:
    return [cell for _, cells in rows for cell in cells[:2]]


def declared_vertices(
    document: Document, above: list[Row], labels: list[str], ends: list[int]
) -> list[str] | None:
    """If the rows above the edges end in sizes, return those vertices and renumber `ends`."""
    if not above:
        return None
    line, cells = above[-1]
    both = above[-2][1] + cells if above[1:] else []
    if len(both) == 2 and (sizes := declared_sizes(both)):
        # n and m each have a line, unless they only fit as m and n.
        swapped = sizes[0] == len(ends) // 2 != sizes[1]
        if _first_id(labels, sizes[0]) is not None and not swapped:
            line, cells = above[-2][0], both
    n, m = declared_sizes(cells) or (None, None)
    if n is None or (labels and m and not n):
        return None
    first, records = _first_id(labels, n), len(ends) // 2
    if m is None and n != len(labels) and not document.options.header:
        document.doubt(f"assumed that line {line} is a count; if not, use --format adjlist")
    if first is None or (m is None and n == records > len(labels)):
        return None
    document.require_size(n, m or 0, line)
    if m is not None and m != records and m != len(set(map(frozenset, pairs(ends)))):
        document.count_mismatch(m, records, "edges", line)
    if labels and first == 1 and str(n) not in labels:
        document.doubt(f"assumed the vertices 1..{n}; if they are 0..{n - 1}, renumber them")
    document.note(f"line {line} declares the vertices {first}..{first + n - 1}")
    vertex = [int(label) - first for label in labels]
    ends[:] = [vertex[end] for end in ends]
    return numerals(n, first)
