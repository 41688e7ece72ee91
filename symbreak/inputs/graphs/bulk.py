"""This module is the fast path, which splits rows of bare names and numbers many at a time."""

import re
from collections.abc import Mapping

from symbreak.inputs.text.document import Document
from symbreak.inputs.text.table import SPACE

_MAX_WIDTH = 20
# No quote, comment mark, bracket or white space: nothing that splitting could get wrong.
_NAME = r"[0-9\w][0-9\w.@/-]*+"  # Listing the digits spares them a Unicode look-up.
_OTHER = r"[\w.:+-]++"


class NotPlain(Exception):
    """The file needs the reader that goes row by row, which also words every error."""


def plain_ends(
    document: Document,
    first_line: int,
    vertex: Mapping[str, int],
    width: int,
    columns: list[int],
    delimiter: str = SPACE,
    keyword: str | None = None,
) -> list[int]:
    """Return the ends of all edges from `first_line` on, if each row is `width` bare cells.

    A `keyword` stands in place of the first cell of every row.
    """
    if not max(columns) < width <= _MAX_WIDTH or delimiter not in " \t,;|":
        raise NotPlain
    cells = [_NAME if column in columns else _OTHER for column in range(width)]
    cells[0] = keyword or _NAME
    row = (r"[ \t]++" if delimiter == SPACE else re.escape(delimiter)).join(cells)
    if delimiter == "\t" and width == 2:
        row += "|[0-9]++ ++[0-9]++"
    plain_rows = re.compile(rf"(?:(?: *+(?:{row}) *+)?\n)*+")
    ends: list[int] = []
    for chunk in document.chunks(first_line):
        if not plain_rows.fullmatch(chunk):
            raise NotPlain
        tokens = chunk.replace(delimiter, SPACE).split()
        if width > 2 or columns != [0, 1]:
            every_cell, tokens = tokens, [""] * (len(tokens) // width * 2)
            tokens[0::2], tokens[1::2] = (every_cell[column::width] for column in columns)
        try:
            ends += map(vertex.__getitem__, tokens)
        except KeyError:
            raise NotPlain from None
        if (
            len(vertex) > document.options.max_vertices
            or len(ends) > 2 * document.options.max_edges
        ):
            raise NotPlain
    return ends
