"""This module finds columns by the names that programs commonly write, or that the user gives."""

import re

from symbreak.inputs.text.document import Document, is_natural, quoted

VERTEX_NAMES = (
    *("vertex", "node", "id", "label", "name", "vertexid", "nodeid", "v"),
    *("vertices", "nodes", "ids", "labels", "names"),
)
_NOUN = r"(?:node|vertex)?(?:id|name|label)?"
_END_NAMES = [
    ("source|src|from|start|origin|tail|sender|child", "target|tgt|trg|dst|dest|destination|to"
     "|end|head|receiver|recipient|parent"),
    ("subject", "object"),
    ("u", "v"),
    ("i", "j"),
]  # fmt: skip
_NUMBERED = re.compile(r"(.{2,}?)([1a])")


def column_key(cell: str) -> str:
    """Reduce a column's name to its letters and digits, in lower case.

    >>> column_key(" From_Node ID")
    'fromnodeid'
    """
    return re.sub(r"[\W_]+", "", cell.casefold())


def named_ends(cells: list[str]) -> list[int] | None:
    """Return the two columns whose names say that they hold the ends of an edge, if any.

    >>> named_ends(["Id", "Target", "Source"]), named_ends(["gene_A", "gene_B", "score"])
    ([2, 1], [0, 1])
    """
    keys = [column_key(cell) for cell in cells[:100]]
    for pair in _END_NAMES:
        found = [_column_called(keys, names) for names in pair]
        if found[0] is not None and found[1] is not None:
            return [found[0], found[1]]
    for position, key in enumerate(keys):
        if (match := _NUMBERED.fullmatch(key)) and not match[1].isdigit():
            partner = match[1] + {"1": "2", "a": "b"}[match[2]]
            if partner in keys:
                return [position, keys.index(partner)]
    return None


def _column_called(keys: list[str], names: str) -> int | None:
    """Find the column of the earliest of `names`, so that `Source` beats a `Start` of dates."""
    for name in names.split("|"):
        for pattern in (name, f"{_NOUN}{name}{_NOUN}"):
            for position, key in enumerate(keys):
                if re.fullmatch(pattern, key):
                    return position
    return None


def given_columns(document: Document, header: list[str] | None) -> list[int] | None:
    """Return the positions, from 0, of the columns that the user asks for."""
    if document.options.columns is None:
        return None
    names = [cell.casefold() for cell in header or []]
    positions = []
    for wanted in (name.strip() for name in document.options.columns.split(",")):
        if is_natural(wanted) and int(wanted) > 0:
            positions.append(int(wanted) - 1)
        elif wanted.casefold() in names:
            positions.append(names.index(wanted.casefold()))
        else:
            known = f"the header has {quoted(', '.join(header))}" if header else "no header has it"
            raise document.error(
                f"no column {quoted(wanted)}: {known}. "
                f"Give {document.flag('columns')} names, or positions from 1"
            )
    if len(set(positions)) < len(positions):
        raise document.error(f"{document.flag('columns')} names one column twice")
    return positions
