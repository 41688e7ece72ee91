"""This module tells what cells and columns hold, as evidence of what a table means."""

import re
from collections.abc import Iterable
from itertools import pairwise

from symbreak.inputs.text.document import NUMBER, plain_number

_TYPES = {
    "missing": r"(?i:nan|n/a|null|none|unknown|missing|-?inf)|NA|\\N|",
    "time": r"(?:\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{4})(?:[T ]\d.*)?|\d\d?:\d\d:\d\d",
    "boolean": r"(?i:true|false)",
    "symbol": r"\W+",
}
_TYPE = re.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in _TYPES.items()))


def cell_type(cell: str) -> str:
    """Tell what a cell holds. Text that is nothing more special is a name.

    >>> [cell_type(cell) for cell in ("1.0e+00", "2,5", "2024-03-01", "->", "10.0.0.1")]
    ['integer', 'fraction', 'time', 'symbol', 'name']
    """
    if NUMBER.fullmatch(cell):
        return "integer" if isinstance(plain_number(cell), int) else "fraction"
    return str(match.lastgroup) if (match := _TYPE.fullmatch(cell)) else "name"


def column_type(cells: Iterable[str]) -> str:
    """Return the type that all the filled cells have. A column of mixed types holds names."""
    types = set(map(cell_type, set(cells))) - {"missing"} or {"missing"}
    if len(types) == 1:
        return types.pop()
    return "fraction" if types == {"integer", "fraction"} else "name"


def column(rows: list[list[str]], position: int) -> list[str]:
    """Return a column's cell in each row, which is empty where the row is too short."""
    return [cells[position] if position < len(cells) else "" for cells in rows]


def is_counting(cells: list[str], starts: tuple[int, ...] = (0, 1)) -> bool:
    """Tell whether the cells count up from one of the `starts`, as those of an index do."""
    return any(all(cell == str(i) for i, cell in enumerate(cells, start)) for start in starts)


def is_walk(rows: list[list[str]]) -> bool:
    """Tell whether each row starts where the one before ends, as the edges of a path do."""
    return all(one[1:2] == other[:1] for one, other in pairwise(rows))
