"""This module finds columns by the names that programs commonly write, or that the user gives."""

import re

from symbreak.inputs.text.document import Document, is_natural, quoted

_PLURALS = ("vertices", "nodes", "ids", "labels", "names")
VERTEX_NAMES = ("vertex", "node", "id", "label", "name", "vertexid", "nodeid", "v", *_PLURALS)
INDEX_NAMES = ("", "index", "idx", "row", "no", "nr", "edge", "edgeid", "unnamed0")
_ATTRIBUTE_NAME = re.compile(
    r"weight|value|cost|distance|length|capacity|count|score|rating|sign|.*date|time(stamp)?|year"
    r"|type|kind|label|relation(ship)?|category|role|note|comment"
)

_NOUN = r"(?:node|vertex)?(?:id|name|label)?"
_TAILS = "source|src from origin sender child tail start"
_HEADS = "target|tgt|trg|dst|dest|destination to destination receiver|recipient parent head end"
# Words that belong together come before any mix of them, as `from,to,source` needs.
_ARC_NAMES = [*zip(_TAILS.split(), _HEADS.split(), strict=True), (_TAILS, _HEADS)]
_END_NAMES = [_ARC_NAMES, [("subject", "object")], [("u", "v")], [("i", "j")]]
_NUMBERED = re.compile(r"(.{2,}?)([1a])((?:id)?)")
_NEO4J_ID_SPACE = re.compile(r"(?<=_ID)\(.*\)")


def column_key(cell: str) -> str:
    """Reduce a column's name to its letters and digits, in lower case.

    >>> column_key(" From_Node ID"), column_key(":START_ID(Person)")
    ('fromnodeid', 'startid')
    """
    return re.sub(r"[\W_]+", "", _NEO4J_ID_SPACE.sub("", cell).casefold())


def named_pairs(cells: list[str]) -> list[list[int]]:
    """Return each pair of columns that is named like the ends of an edge, the most usual first.

    >>> named_pairs(["gene_A", "gene_B", "Target", "Source"])
    [[3, 2], [0, 1]]
    """
    keys = [column_key(cell) for cell in cells[:100]]
    found = (([*_called(keys, u), *_called(keys, v)] for u, v in names) for names in _END_NAMES)
    pairs = [pair for ways in found if (pair := next((ends for ends in ways if ends[1:]), None))]
    for position, key in enumerate(keys):
        if (match := _NUMBERED.fullmatch(key)) and not match[1].isdigit():
            partner = match[1] + {"1": "2", "a": "b"}[match[2]] + match[3]
            if partner in keys:
                pairs.append([position, keys.index(partner)])
    return pairs


def names_attribute(cell: str) -> bool:
    return bool(_ATTRIBUTE_NAME.fullmatch(column_key(cell)))


def numbered_noun(cell: str) -> str | None:
    """Return the noun of a name such as `gene1` or `Person A`, and None for any other name."""
    return match[1] if (match := _NUMBERED.fullmatch(column_key(cell))) else None


def named_ends(cells: list[str]) -> list[int] | None:
    """Return the two columns whose names most clearly say that they hold the ends of an edge."""
    return next(iter(named_pairs(cells)), None)


def names_source(cells: list[str], words: tuple[str, ...] = ("source", "src", "from")) -> bool:
    """Tell whether a row names the ends of an edge in words that seldom mean anything else."""
    ends = named_ends(cells)
    return ends is not None and column_key(cells[ends[0]]).startswith(words)


def _called(keys: list[str], names: str) -> list[int]:
    """Return the column of the earliest of `names` in a list, which is empty if none is there."""
    patterns = (p for name in re.split("[| ]", names) for p in (name, f"{_NOUN}{name}{_NOUN}"))
    return next(([i] for p in patterns for i, key in enumerate(keys) if re.fullmatch(p, key)), [])


def given_columns(document: Document, header: list[str]) -> list[int] | None:
    """Return the positions, from 0, of the columns that the user asks for."""
    if document.options.columns is None:
        return None
    names = [cell.casefold() for cell in header]
    positions = []
    for wanted in (name.strip() for name in document.options.columns.split(",")):
        if is_natural(wanted) and int(wanted) > 0:
            positions.append(int(wanted) - 1)
        elif wanted.casefold() in names:
            positions.append(names.index(wanted.casefold()))
        else:
            known = f"the header has {quoted(', '.join(header))}" if header else "no header has it"
            remedy = f"Give {document.flag('columns')} names, or positions from 1"
            raise document.error(f"no column {quoted(wanted)}: {known}. {remedy}")
    if len(set(positions)) < len(positions):
        raise document.error(f"{document.flag('columns')} names one column twice")
    return positions
