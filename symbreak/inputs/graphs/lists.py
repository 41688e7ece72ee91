"""Lists of neighbors: `v a b c`, `v: a b c`, `v -> a`, SIF's `v relation a b`, and networkx's.

Each `as_` function tests the whole file, and gives None if the layout does not fit.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TypeAlias

from symbreak.inputs.graphs.edge_builder import collect_labelled
from symbreak.inputs.graphs.edgelist_checks import unpacked
from symbreak.inputs.graphs.label_checks import check_labels, whole_numbers
from symbreak.inputs.graphs.labelled import LabelledGraph, assemble
from symbreak.inputs.text.document import is_natural, quoted
from symbreak.inputs.text.table import SPACE, Row, TextTable, is_comment, read_rows, required_cells

Lists: TypeAlias = list[list[str]]
"""Each is a vertex, and then its neighbors."""

_MARKED = re.compile(r"\s*+([^:]{1,200}?)\s*+(:|<?-{1,2}>|--|=>|→|(?<=\s)-(?=\s))(.*)")
_NOT_A_NAME = re.compile(r"[:=()\[\]{}<>]|^-+$")
_NETWORKX_COMMENT = re.compile(r"#.*\n# GMT ")
# The kinds of interaction that Cytoscape's manual suggests, and its default.
_INTERACTIONS = frozenset(("pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with"))


def as_lists(table: TextTable) -> LabelledGraph | None:
    return _as_marked_lists(table) or _as_networkx_lists(table) or _as_mirrored_lists(table)


def _graph(table: TextTable, layout: str, lists: Iterable[list[str]]) -> LabelledGraph:
    labels, ends = collect_labelled(table.document, lists)
    labels = whole_numbers(table.document, labels, ends)
    check_labels(table, labels)
    return assemble(table.document, layout, labels, ends)


def _mirrored(lists: Lists, whole: bool = True) -> bool:
    """Whether each vertex has one list, and each edge stands once at each of its two ends."""
    around = {name: set(neighbors) for name, *neighbors in lists}
    return len(around) == len(lists) and all(
        len(around[u] - {u}) == len(neighbors)
        and all(u in around[v] if v in around else not whole for v in neighbors)
        for u, *neighbors in lists
    )


def read_lists(table: TextTable) -> LabelledGraph:
    """A vertex and its neighbors on each row, as `networkx.write_adjlist` writes them."""
    document = table.document
    if marked := _as_marked_lists(table):
        return marked
    lists = [
        [required_cells(document, row, [0], "a vertex")[0].removesuffix(":"), *row[1][1:]]
        for row in table.rows[bool(document.options.header) :]
    ]
    if all(len(names) <= 2 for names in lists):
        heads = {names[0] for names in lists}
        lists = [[name, *unpacked("".join(rest), heads)] for name, *rest in lists]
    signed = _NETWORKX_COMMENT.match(document.text)
    if signed and len({name for names in lists for name in names if name}) != len(lists):
        document.note(
            "networkx writes one row for each vertex, and this file has another number: it may be "
            "cut off, or have names that hold spaces"
        )
    return _graph(table, "lists of neighbors", lists)


def _as_marked_lists(table: TextTable) -> LabelledGraph | None:
    """Every line, except perhaps a title, has a colon or an arrow after its vertex."""
    document = table.document
    blocks: list[Lists] = []
    marks: set[str] = set()
    after_gap, title = True, ""
    for _, line in document.lines():
        if not line.strip() or is_comment(document, line):
            after_gap = True
            continue
        if not (match := _MARKED.fullmatch(line)):
            if blocks or title:
                return None
            title = line.strip()
            continue
        name, mark, rest = match[1].strip("\"'"), match[2], match[3].strip(" \t;")
        rest = rest[1:-1] if rest[:1] + rest[-1:] in ("[]", "{}") else rest
        # The House of Graphs puts a blank line between graphs.
        if not blocks or (after_gap and mark == ":" and name == blocks[0][0][0]):
            blocks.append([])
        blocks[-1].append([name, rest])
        marks.add(mark)
        after_gap = False
    if not blocks or (lists := _split_lists(blocks[0], by_colon=":" in marks)) is None:
        return None
    if title and len(lists) < 2:
        return None
    if title:
        document.note(f"skipped the title {quoted(title)}")
    document.require_one_graph(len(blocks))
    return _graph(table, f"lists of neighbors after {quoted(min(marks))}", lists)


def _split_lists(lines: Lists, by_colon: bool) -> Lists | None:
    """None if the marks could be parts of names, or the neighbors could be weights."""
    heads = {name for name, _ in lines}
    spaced = any(SPACE in name for name in heads)
    separator = r"\s*[,;\t]\s*" if spaced else r"[,;\s]+"
    lists = [
        [name, *(word.strip("\"'") for word in re.split(separator, rest) if word)]
        for name, rest in lines
    ]
    listed = {name for _, *neighbors in lists for name in neighbors}
    if any(map(_NOT_A_NAME.search, listed - heads)) or any(re.search("[,;\t]", h) for h in heads):
        return None
    pairs = all(len(names) <= 2 for names in lists)
    if not by_colon:
        tight = spaced and heads.isdisjoint(listed)
        return lists if (pairs and not tight) or _mirrored(lists) else None
    one_kind = not heads.isdisjoint(listed) or all(map(is_natural, heads | listed))
    return lists if one_kind and (pairs or len(heads) == len(lists)) else None


def _as_mirrored_lists(table: TextTable) -> LabelledGraph | None:
    """Rows that list each edge at both ends, after their vertex or in the order of the vertices."""
    if not any(len(cells) > 2 for _, cells in table.sample[1:]):
        return None
    for first, skipped in (None, 0), (0, 0), (1, 0), (0, 1), (1, 1):
        if not _mirrored(_headed(table.sample[skipped:], first), table.is_whole):
            continue
        lists = _headed(table.rows[skipped:], first)
        if _mirrored(lists) and (not skipped or table.rows[0][1][0] == str(len(lists))):
            layout = "lists of neighbors" + ", under a size line" * skipped
            if first is not None:
                layout += f", for {first}, {first + 1}, ... in turn"
                lists = [names[:1] for names in lists] + lists
            return _graph(table, layout, lists)
    return None


def _headed(rows: list[Row], first: int | None) -> Lists:
    """The rows as they are, or each after its number, counted from `first`."""
    if first is None:
        return [cells for _, cells in rows]
    return [[str(v), *cells] for v, (_, cells) in enumerate(rows, first)]


def _as_networkx_lists(table: TextTable) -> LabelledGraph | None:
    """What `write_multiline_adjlist` and `write_adjlist` leave, by their comment or attributes."""
    signed = _NETWORKX_COMMENT.match(table.document.text)
    if signed or any(cells[1:2] and cells[1][:1] == "{" for _, cells in table.sample):
        if lists := _multiline(iter(table.rows)):
            return _graph(table, "a multiline adjacency list", lists)
        if signed and len(table.rows[-1:] and table.rows[-1][1]) == 1:
            return read_lists(table)
    return None


def _multiline(rows: Iterator[Row]) -> Lists | None:
    """A row `vertex count`, and then that many rows `neighbor {attributes}`."""
    lists = []
    for _, cells in rows:
        if len(cells) != 2 or not is_natural(cells[1]) or len(cells[1]) > 9:
            return None
        below = [row for _, row in islice(rows, int(cells[1]))]
        if len(below) < int(cells[1]) or not all(row[1:] and row[1][:1] == "{" for row in below):
            return None
        lists.append([cells[0], *(row[0] for row in below)])
    return lists


def read_sif(table: TextTable) -> LabelledGraph:
    """Cytoscape's rows `source relation target...`, split at tabs if the file has any."""
    document = table.document
    by_content = document.options.delimiter or table.delimiter == ","
    delimiter = table.delimiter if by_content else "\t" if "\t" in document.text else SPACE
    lists = []
    for row in islice(read_rows(document, delimiter), bool(document.options.header), None):
        columns = [0, 2] if row[1][1:] else [0]
        lists.append(
            required_cells(document, row, columns, "a source, a relation and a target") + row[1][3:]
        )
    return _graph(table, "SIF, without its relations", lists)


def as_sif(table: TextTable) -> LabelledGraph | None:
    """The second cell of every row is one of Cytoscape's kinds of interaction."""

    def fits(rows: list[Row]) -> bool:
        links = [cells for _, cells in rows if len(cells) > 1]
        return bool(links) and all(
            cells[2:] and cells[1] in _INTERACTIONS and cells[0] not in _INTERACTIONS
            for cells in links
        )

    return read_sif(table) if table.throughout(fits) else None


def read_edge_index(table: TextTable) -> LabelledGraph:
    """Two rows, with an edge in each column."""
    document, rows = table.document, table.rows[bool(table.document.options.header) :]
    if len(rows) != 2:
        raise document.error(f"--format edge-index takes two rows, not {len(rows):,}")
    columns = list(range(max(len(cells) for _, cells in rows)))
    tails, heads = (required_cells(document, row, columns, "an end of each edge") for row in rows)
    return _graph(table, "an edge in each column", map(list, zip(tails, heads, strict=True)))
