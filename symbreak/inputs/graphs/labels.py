"""This module checks the labels of a table: their spellings, and those that look like comments."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import replace

from symbreak.inputs.graphs.edge_builder import collect_labelled, label_numbering
from symbreak.inputs.graphs.labelled import LabelledGraph, assemble
from symbreak.inputs.text.cells import cell_type, column
from symbreak.inputs.text.columns import named_ends
from symbreak.inputs.text.document import Document, is_number, plain_number, quoted
from symbreak.inputs.text.evidence import STRONG, WEAK, Candidate, choose
from symbreak.inputs.text.table import SPACE, TextTable, choose_delimiter
from symbreak.output.wording import counted

NETWORKX_COMMENT = re.compile(r"\A#.*\n# GMT ")


def graph_of_lists(table: TextTable, layout: str, lists: Iterable[Sequence[str]]) -> LabelledGraph:
    """Build a graph from lists `[vertex, *neighbors]`."""
    labels, ends = collect_labelled(table.document, lists)
    return assemble(table.document, layout, checked_labels(table.document, labels, ends), ends)


def checked_labels(document: Document, labels: list[str], ends: list[int]) -> list[str]:
    """Give notice of odd labels. If all are whole numbers, merge `1.0` with `1` in `ends` too."""
    if re.fullmatch(r"(?:(?:0|[1-9][0-9]*+)\n)*+", "\n".join(labels) + "\n"):
        return labels
    words = [label for label in labels if not label.removeprefix("-").isdigit()]
    if words and all(cell_type(word) == "integer" and word[0] != "+" for word in words):
        whole, vertex = {word: str(plain_number(word)) for word in words}, label_numbering()
        renumbered = [vertex[whole.get(label, label)] for label in labels]
        labels, ends[:] = list(vertex), [renumbered[end] for end in ends]
        same = f"{quoted(whole[words[0]])} and {quoted(words[0])}"
        document.note(f"the labels are whole numbers, so {same} are one vertex")
    elif words and all(cell_type(word) == "missing" for word in words):
        document.doubt(f"assumed that {quoted(words[0])} is a vertex; if not, delete its rows")
    elif words and 10 * len(words) <= len(labels):
        document.note(f"labels are whole numbers except {len(words):,}, such as {quoted(words[0])}")
    spelling: dict[int | str, str] = {}
    for label in labels:
        folded = plain_number(unicodedata.normalize("NFKC", label).casefold().rstrip("."))
        if spelling.setdefault(folded, label) != label:
            both = f"{quoted(spelling[folded])} and {quoted(label)}"
            document.note(f"labels that differ only in spelling, such as {both}, stay apart")
            break
    return labels


def with_marked_names(table: TextTable) -> TextTable:
    """Return the table, with those comments as rows that are evidently edges, as of hashtags."""
    document, text = table.document, table.document.text
    if document.options.comments is not None or not ("#" in text or "%" in text):
        return table
    # A pattern that starts with a plain character is found far faster than one that starts with ^.
    comments = re.findall(r"\n[ \t]*([#%].*)", "\n" + NETWORKX_COMMENT.sub("", text))
    plain = [list(filter(None, cells)) for _, cells in table.sample]
    bare = replace(document, text="\n".join(line[1:] for line in comments))
    delimiter = table.delimiter if plain else choose_delimiter(bare)
    labels, rows, disabled = {cell for cells in plain for cell in cells[:2]}, [], 0
    for line in comments:
        cells = [c.strip() for c in line[1:].split(None if delimiter == SPACE else delimiter)]
        if cells[1:] and cells[0] in labels:
            disabled += cells[1] in labels
        elif cells[1:] and line[1].isalnum() and _is_like(cells, (plain or [cells])[-1]):
            rows.append([line[0] + cells[0], *cells[1:]])
    if disabled:
        document.note(f"skipped {counted(disabled, 'comment')} that could be edges")
    if not rows:
        return table
    marked = any(label.startswith(("#", "%")) for label in labels) or (rows[1:] and not plain)
    evidence = STRONG if marked or any(cell[:1] == "{" for cell in column(rows, 2)) else WEAK
    name, reason = quoted(rows[0][0]), "its row has the form of an edge"
    as_edges = TextTable(document, delimiter, frozenset(column(rows, 0)))
    vertex = Candidate(as_edges, f"{name} is a vertex", "--no-comments", evidence, reason)
    return choose(document, [Candidate(table, f"{name} starts a comment", "--comments"), vertex])


def _is_like(cells: list[str], edge: list[str]) -> bool:
    """Tell whether a comment has the form of an edge, and is neither prose nor a known header."""
    prose = len(cells) > len(edge) and cells[len(edge)].isalpha()
    same_types = not is_number(edge[0]) and is_number(cells[1]) == is_number("".join(edge[1:2]))
    return same_types and not prose and not named_ends(cells)
