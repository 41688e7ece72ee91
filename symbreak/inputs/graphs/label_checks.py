"""A second look at a table's labels, for signs that the file was not what it seemed."""

import re
import unicodedata

from symbreak.inputs.graphs.edgelist_checks import AS_THEY_ARE
from symbreak.inputs.graphs.labelled import label_numbering
from symbreak.inputs.text.document import Document, counted, is_number, plain_number, quoted
from symbreak.inputs.text.table import SPACE, TextTable

_FLOAT = re.compile(r"-?\d+(?:[.,]\d*)?(?:e[+-]\d+)?", re.IGNORECASE)
# A pattern that starts with a plain character is found far faster than one that starts with ^.
_COMMENT = re.compile(r"\n([#%].*)")


def whole_numbers(document: Document, labels: list[str], ends: list[int]) -> list[str]:
    """If all labels are whole numbers, spell `1.0` and `1e+00` as `1`, and renumber `ends`."""
    floats = [label for label in labels if not label.removeprefix("-").isdigit()]
    if not floats or not all(
        isinstance(plain_number(label), int) and _FLOAT.fullmatch(label) for label in floats
    ):
        return labels
    whole = {label: str(plain_number(label)) for label in floats}
    vertex = label_numbering()
    renumbered = [vertex[whole.get(label, label)] for label in labels]
    ends[:] = [renumbered[end] for end in ends]
    document.note(
        f"the labels are whole numbers, so {quoted(whole[floats[0]])} and {quoted(floats[0])} are "
        "one vertex"
    )
    return list(vertex)


def refuse_total(document: Document, labels: list[str], ends: list[int]) -> None:
    """Stop at a last row of words under rows of numbers."""
    words = [label for label in labels if not label.isdigit()]
    if words and len(words) <= 2 and len(ends) > 6 and document.options.columns is None:
        word_vertices = {labels.index(word) for word in words}
        if word_vertices.isdisjoint(ends[:-2]) and not any(map(is_number, words)):
            raise document.error(
                f"the last row has {quoted(words[0])} where all others have numbers; if it is a "
                f"total or a note, delete it. {AS_THEY_ARE}",
                document.line_at(document.text.rfind(words[0])),
            )


def check_labels(table: TextTable, labels: list[str]) -> None:
    """Speak up where labels suggest that a row was something other than an edge."""
    document, words = table.document, [label for label in labels if not label.isdigit()]
    if words and 10 * len(words) <= len(labels):
        document.note(
            f"labels are whole numbers except {len(words):,}, such as {quoted(words[0])}; "
            "each is a vertex of its own"
        )
    if words or any(label[0] == "0" or not label.isascii() for label in labels if label != "0"):
        _check_spellings(document, labels)
    if document.options.comments and ("#" in document.text or "%" in document.text):
        _check_comments(table, labels, words)


def _check_comments(table: TextTable, labels: list[str], words: list[str]) -> None:
    """A row whose first name is a hashtag looks like a comment, and so does an edge put aside."""
    marked = next((word for word in words if word[0] in "#%"), None)
    document, delimiter, known = table.document, table.delimiter, set(labels)
    remedy = "If such rows are edges, use --no-comments; a space after the mark makes a comment"
    offsets = []
    for match in _COMMENT.finditer("\n" + document.text):
        cells = [cell.strip() for cell in match[1].split(None if delimiter == SPACE else delimiter)]
        tight = len(cells) > 1 and cells[0][1:2] not in ("", "#", "%", SPACE)
        if tight and cells[0][1:] not in known:
            # Another name with a mark, or networkx's attributes, shows that this is no prose.
            attributes = "".join(cells[2:3]).startswith("{") and bool(words)
            if attributes or (cells[1][:1] == cells[0][0] and cells[1][1:2].isalnum() and words):
                marked = marked or cells[0]
        if tight and marked:
            cause = f"a comment, or an edge from a name like {quoted(marked)}? {remedy}"
            raise document.error(cause, document.line_at(match.start()))
        bare = match[1].lstrip("#% \t").split(None if delimiter == SPACE else delimiter)
        like_edge = len(bare) > 1 and known.issuperset(cell.strip() for cell in bare[:2])
        if like_edge or (tight and words and (delimiter != SPACE or cells[1] in known)):
            offsets.append(match.start())
    if offsets:
        document.note(
            f"skipped {counted(len(offsets), 'comment')} that could be edges, from line "
            f"{document.line_at(offsets[0])} on. {remedy}"
        )


def _check_spellings(document: Document, labels: list[str]) -> None:
    """Labels stay as written, so `Bob` and `bob`, or `7` and `07`, are two vertices."""
    spelling: dict[int | str, str] = {}
    for label in labels:
        folded = unicodedata.normalize("NFKC", label).casefold().rstrip(".")
        other = spelling.setdefault(plain_number(folded), label)
        if other != label:
            document.note(
                f"labels that differ only in spelling, such as {quoted(other)} and "
                f"{quoted(label)}, are different vertices"
            )
            return
