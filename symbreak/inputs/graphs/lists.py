"""This module reads lists of neighbors (`v a b`, `v: a b`, `v -> a`), and edges in two rows."""

import re
from itertools import islice
from operator import eq
from typing import NamedTuple, TypeAlias

from symbreak.inputs.graphs.labelled import LabelledGraph
from symbreak.inputs.graphs.labels import NETWORKX_COMMENT, graph_of_lists
from symbreak.inputs.text.cells import column, column_type
from symbreak.inputs.text.document import Document, is_natural, is_number, plain_number, quoted
from symbreak.inputs.text.evidence import CERTAIN, STRONG, WEAK, Support
from symbreak.inputs.text.table import SPACE, Row, TextTable, is_comment, required_cells

_Lists: TypeAlias = list[list[str]]  # Each list is a vertex, and then its neighbors.
_MARKED = re.compile(r"\s*+([^:]{1,200}?)\s*+(:|<?-{1,2}>|--|=>|→|(?<=\s)-(?=\s))(.*)")
_NOT_A_NAME = re.compile(r"[:=()\[\]{}<>]|^-+$")
_HEADER = re.compile(r'(?i)"?(?:node|vertex|id)\W+(?:neighbou?rs|adjacent)"?\n')


class _Fit(NamedTuple):
    layout: str
    lists: _Lists
    support: Support = CERTAIN, ""


def weigh_lists(table: TextTable) -> Support:
    """Weigh lists of neighbors by networkx's comment, by their marks, or by what they list."""
    if NETWORKX_COMMENT.match(table.document.text):
        return CERTAIN, "networkx starts its lists with that comment"
    if fit := _marked(table.document) or _multiline(table) or _mirrored(table):
        return fit.support
    return _weigh_plain(table.sample, table.is_whole) and _weigh_plain(table.rows, whole=True)


def read_lists(table: TextTable) -> LabelledGraph:
    """Read a vertex and its neighbors from each row."""
    document, signed = table.document, NETWORKX_COMMENT.match(table.document.text)
    fit = _marked(document) or _multiline(table)
    if fit := fit or (None if signed or document.options.format else _mirrored(table)):
        return graph_of_lists(table, fit.layout, fit.lists)
    header, named = document.options.header, _HEADER.match(document.text)
    rows = table.rows[bool(named if header is None else header) :]
    heads = [required_cells(document, row, [0], "a vertex")[0].removesuffix(":") for row in rows]
    lists, known = [cells[1:] for _, cells in rows], set(heads)
    if all(len(cells) < 2 for cells in lists):
        lists = [_unpacked("".join(cells), known) for cells in lists]
    if signed and len(known.union(*lists) - {""}) != len(rows):
        document.doubt(
            "assumed that the file is whole, though networkx writes one row for each vertex; if "
            "names hold spaces, write it with another delimiter"
        )
    headed = ([v, *neighbors] for v, neighbors in zip(heads, lists, strict=True))
    return graph_of_lists(table, "lists of neighbors", headed)


def _weigh_plain(rows: list[Row], whole: bool) -> Support:
    """Weigh rows that each start with another vertex, by their lengths and by what they list."""
    heads, lengths = {cells[0] for _, cells in rows}, {len(cells) for _, cells in rows}
    if len(heads) < len(rows) or "" in heads:
        return None
    if lengths <= {1, 2}:
        packed = sum(len(_unpacked(cells[-1], heads)) > 1 for _, cells in rows)
        return (STRONG, "column 2 holds several vertices") if 3 * packed > len(rows) else None
    listed, further = ({cell for _, cells in rows for cell in cells[i:]} for i in (1, 2))
    unlisted = whole and 2 * len(further & heads) < len(further)
    if unlisted or column_type(heads) != column_type(further):
        return None
    closed, reason = listed <= heads, "each row starts with another vertex"
    if (len(lengths) > 2 and (closed or all(map(is_natural, listed)))) or (closed and 1 in lengths):
        return CERTAIN if closed and len(rows) > 4 else STRONG, reason
    return (WEAK, reason) if len(lengths) > 1 or (closed and max(lengths) > 3) else None


def _unpacked(cell: str, heads: set[str]) -> list[str]:
    """Split a cell such as `b,c`, if it is no name itself and holds some of the `heads`."""
    parts = [part.strip() for part in re.split(r"[,;]|(?<=\d) (?=\d)", cell.strip("[]"))]
    listed = cell not in heads and 2 * sum(part in heads for part in parts) >= len(parts)
    return parts if listed else [cell]


def _marked(document: Document) -> _Fit | None:
    """Fit lines that all, except perhaps a title, have a colon or an arrow after their vertex."""
    blocks: list[_Lists] = []
    after_gap, title, marks = True, "", set[str]()
    for _, line in document.lines():
        if not line.strip() or is_comment(document, line):
            after_gap = True
        elif match := _MARKED.fullmatch(line):
            name, mark, rest = match[1].strip("\"'"), match[2], match[3].strip(" \t;")
            # The House of Graphs puts a blank line between graphs.
            if not blocks or (after_gap and mark == ":" and name == blocks[0][0][0]):
                blocks.append([])
            blocks[-1].append([name, rest[1:-1] if rest[:1] + rest[-1:] in ("[]", "{}") else rest])
            marks.add(mark)
            after_gap = False
        elif blocks or title:
            return None
        else:
            title = line.strip()
    tight = ":" in marks and bool(re.search(r"(?m)^[^:#\n]*+:\S", document.text))
    lists = _split_lists(blocks[0], ":" in marks, tight) if blocks else None
    if not lists or (title and len(lists) < 2):
        return None
    if title:
        document.note(f"skipped the title {quoted(title)}")
    document.require_one_graph(len(blocks))
    support = STRONG if tight and not _is_symmetric(lists) else CERTAIN, "every row has a mark"
    return _Fit(f"lists of neighbors after {quoted(min(marks))}", lists, support)


def _split_lists(lines: _Lists, by_colon: bool, tight: bool) -> _Lists | None:
    """Split the neighbors. Return None if the marks could be parts of names, as in `db:5432`."""
    heads = {name for name, _ in lines}
    spaced = any(SPACE in name for name in heads)
    separator = r"\s*[,;\t]\s*" if spaced else r"[,;\s]+"
    lists = [[v, *(u.strip("\"'") for u in re.split(separator, rest) if u)] for v, rest in lines]
    listed = {name for _, *neighbors in lists for name in neighbors}
    if any(map(_NOT_A_NAME.search, listed - heads)) or any(re.search("[,;\t]", h) for h in heads):
        return None
    pairs, shared = all(len(names) <= 2 for names in lists), len(heads & listed)
    if not by_colon:
        fits = listed and ((pairs and (shared or not spaced)) or _is_symmetric(lists))
        return lists if fits else None
    one_kind = 2 * shared > len(listed) * tight or all(map(is_natural, heads | listed))
    return lists if one_kind and (pairs or len(heads) == len(lists)) else None


def _multiline(table: TextTable) -> _Fit | None:
    """Fit networkx's rows `vertex count`, each above that many rows `neighbor {attributes}`."""
    if not any(cells[1:] and cells[1].startswith("{") for _, cells in table.sample):
        return None
    lists, rows = [], iter(table)
    for _, cells in rows:
        if len(cells) != 2 or not is_natural(cells[1]) or len(cells[1]) > 9:
            return None
        below = [row for _, row in islice(rows, int(cells[1]))]
        if len(below) < int(cells[1]) or not all(cell[:1] == "{" for cell in column(below, 1)):
            return None
        lists.append([cells[0], *column(below, 0)])
    return _Fit("a multiline adjacency list", lists)


def _mirrored(table: TextTable) -> _Fit | None:
    """Fit rows that list each edge at both ends, after their vertex or in the vertices' order."""

    def headed(rows: list[Row], first: int | None) -> _Lists:
        return [c if first is None else [str(first + v), *c] for v, (_, c) in enumerate(rows)]

    lengths = [len(cells) for _, cells in table.sample]
    ways = [(None, 0)] * (max(lengths, default=0) > 2 or {1, 2} <= set(lengths[1:]))
    numbered = [(0, 0), (1, 0), (0, 1), (1, 1)] * (max(lengths[1:], default=0) > 2)
    for first, skipped in *ways, *numbered:
        if not _is_symmetric(headed(table.sample[skipped:], first), table.is_whole):
            continue
        lists = headed(table.rows[skipped:], first)
        if _is_symmetric(lists) and (not skipped or table.rows[0][1][0] == str(len(lists))):
            layout = "lists of neighbors" + ", under a size line" * skipped
            if first is not None:
                layout += f", for {first}, {first + 1}, ... in turn"
                lists = [names[:1] for names in lists] + lists
            evidence = CERTAIN if sum(lengths) > 12 or len(set(lengths)) > 1 else STRONG
            return _Fit(layout, lists, (evidence, "each edge then stands at both its ends"))
    return None


def _is_symmetric(lists: _Lists, whole: bool = True) -> bool:
    """Tell whether each vertex has one list, and each edge stands once at each of its two ends."""
    around = {name: set(neighbors) for name, *neighbors in lists}
    return len(around) == len(lists) and all(
        len(around[u] - {u}) == len(neighbors)
        and all(u in around[v] if v in around else not whole for v in neighbors)
        for u, *neighbors in lists
    )


def weigh_edge_index(table: TextTable) -> Support:
    """Weigh two rows of equal length as an edge in each column."""
    rows = [cells for _, cells in table.sample]
    if len(rows) != 2 or not 2 < len(rows[0]) == len(rows[1]):
        return None
    m, cells = len(rows[0]), rows[0] + rows[1]
    numbered = set(map(plain_number, cells)) <= set(range(3 * m + 1))
    named = not any(map(is_number, cells)) and not set(rows[0]).isdisjoint(rows[1])
    if not (numbered or named) or 2 * sum(map(eq, *rows)) >= m - 1:
        return None
    return CERTAIN if m > 8 else STRONG if m > 4 + named else WEAK, "there are only two rows"


def read_edge_index(table: TextTable) -> LabelledGraph:
    """Read two rows, with an edge in each column."""
    document, rows = table.document, table.rows[bool(table.document.options.header) :]
    if len(rows) != 2:
        raise document.error(f"--format edge-index takes two rows, not {len(rows):,}")
    columns = list(range(max(len(cells) for _, cells in rows)))
    tails, heads = (required_cells(document, row, columns, "an end of each edge") for row in rows)
    return graph_of_lists(table, "an edge in each column", zip(tails, heads, strict=True))
