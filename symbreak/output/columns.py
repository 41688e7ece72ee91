"""Fit the cells of a table into a terminal, breaking lines only between words."""

import re
from collections.abc import Sequence
from functools import cache
from itertools import chain

from rich.cells import cell_len

_BREAKS = [r"(?<=;) ", r"(?<=[,:]) |(?<![≤>=]) (?![≤>=0-9])", r"(?<![≤>=]) (?![≤>=])"]
"""The best places first. The second keeps `Algorithm 9` whole, and all keep `19 ≤ 60`."""


def fitted(columns: Sequence[Sequence[str]], room: int) -> list[int] | None:
    """Return each column's width, or None if not even the longest words fit side by side.

    Room is taken where that adds the fewest lines.

    >>> fitted([["sparse-partition"], ["degree 7 ≤ 7, levels 3 ≤ 9"]], room=30)
    [16, 14]
    """
    least = [_width(column, 0) for column in columns]
    widths = [_width(column, room) for column in columns]
    if sum(least) > room:
        return None

    @cache
    def lines(i: int, width: int) -> int:
        return sum(len(wrapped(cell, width)) for cell in columns[i])

    def loss(i: int) -> tuple[int, int]:
        return lines(i, widths[i] - 1) - lines(i, widths[i]), -widths[i]

    while sum(widths) > room:
        widths[min((i for i, width in enumerate(widths) if width > least[i]), key=loss)] -= 1
    return widths


def wrapped(text: str, width: int) -> list[str]:
    """Break a cell into lines. A word longer than `width` stays whole, on its own line.

    >>> wrapped("near-linear-coloring takes 19 ≤ 60 rounds", 14)
    ['near-linear-coloring', 'takes 19 ≤ 60', 'rounds']
    """
    lines: list[str] = []
    for paragraph in text.split("\n"):
        first, *words = _pieces(paragraph, width)
        lines.append(first)
        for word in words:
            if cell_len(joined := f"{lines[-1]} {word}") <= width:
                lines[-1] = joined
            else:
                lines.append(word)
    return lines


def _pieces(text: str, width: int) -> list[str]:
    pieces = [text]
    for place in _BREAKS:
        parts = ([p] if cell_len(p) <= width else re.split(place, p) for p in pieces)
        pieces = list(chain.from_iterable(parts))
    return pieces


def _width(cells: Sequence[str], most: int) -> int:
    return max(cell_len(line) for cell in cells for line in wrapped(cell, most))
