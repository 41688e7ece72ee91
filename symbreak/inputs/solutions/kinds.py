"""What each kind of solution holds, and what other programs call its parts."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from symbreak.inputs.options import SOLUTION_FORMATS
from symbreak.inputs.text.columns import VERTEX_NAMES, column_key, named_ends
from symbreak.inputs.text.document import Document, numeric_order, plain_number

_FORMAT_USES = {
    "values": "values for one value a vertex",
    "classes": "classes for a class of vertices a row",
    "pace": "pace for a size on the first line",
}


@dataclass(frozen=True)
class Shape:
    """A solution is a list of entries, each of `ends` vertices and perhaps a value."""

    ends: int
    header: str
    """The usual names of an entry's cells."""
    keys: str
    """The keys under which JSON wraps it, and the names of its value's column."""
    entry: str
    """An entry in words, for messages."""
    first: str
    """The first entry in words, for the line that says how the file was read."""
    formats: tuple[str, ...] = ("entries", "pace")

    @cached_property
    def names(self) -> list[str]:
        return self.keys.split()

    @cached_property
    def width(self) -> int:
        return len(self.header.split(","))

    @property
    def valued(self) -> bool:
        return self.width > self.ends

    @property
    def advice(self) -> str:
        """The end of a message about an entry of another form."""
        others = [_FORMAT_USES[name] for name in self.formats if name != "entries"]
        return f". Use --solution-format {', '.join(others)}"


_BY_VALUE = ("entries", "values", "pace")
_COLOR_KEYS = "colors color colours colour coloring colouring class colorid"
_LEVEL_KEYS = "levels level layers layer hpartition partition"
_MEMBER_KEYS = "members member mis inmis inset independentset set selected flag in"
_ARC_KEYS = "arcs orientation edges"
_PAIR_KEYS = "matching pairs mates mate edges"
_FOREST_KEYS = "forests forest forestid edges"
COLORS = Shape(
    1, "vertex,color", _COLOR_KEYS, "a vertex and its color", "{} has color {}", SOLUTION_FORMATS
)
LEVELS = Shape(
    1, "vertex,level", _LEVEL_KEYS, "a vertex and its level", "{} is at level {}", SOLUTION_FORMATS
)
MEMBERS = Shape(
    1, "vertex,member", _MEMBER_KEYS, "a vertex, alone or with 0 or 1", "member {}", _BY_VALUE
)
ARCS = Shape(2, "from,to", _ARC_KEYS, "the two ends of an arc", "arc ({}, {})")
MATCHING = Shape(2, "u,v", _PAIR_KEYS, "two matched vertices", "pair ({}, {})", _BY_VALUE)
FORESTS = Shape(
    2, "u,v,forest", _FOREST_KEYS, "two vertices and a forest", "({}, {}) is in forest {}"
)
SHAPES = {
    **dict.fromkeys(("coloring", "defective", "arbdefective"), COLORS),
    "h-partition": LEVELS,
    "mis": MEMBERS,
    "matching": MATCHING,
    "orientation": ARCS,
    "forests": FORESTS,
}
NO_VALUE = re.compile(
    r"(?i:nan|n/a|null|none|nil|-?inf|[-?]?|undefined|uncolou?red|unassigned)|NA|<NA>"
)
_FLAGS = {1: True, "true": True, "yes": True, 0: False, "false": False, "no": False}


@dataclass(slots=True)
class Entry:
    """The vertices and the value of one entry, as written."""

    cells: list[str]
    line: Callable[[], int | None]
    """Called only for an error, since a place in JSON takes a search to find."""


def named_columns(
    shape: Shape, header: list[str], body: list[list[str]], known: frozenset[str]
) -> list[int]:
    """The columns of an entry's vertices and value, as far as the header names them.

    Of several columns that could hold the vertex, such as `Id` and `Label`, the one with the most
    known labels wins. A result without the value's column means that no name fits it.
    """
    keys = [column_key(cell) for cell in header]
    if shape.ends == 2:
        ends = named_ends(header) or []
    else:
        candidates = [position for position, key in enumerate(keys) if key in VERTEX_NAMES]
        # A data frame's index holds the vertices only if no column does.
        candidates = candidates or [position for position, key in enumerate(keys) if key == "index"]
        hits = {i: sum(i < len(row) and row[i] in known for row in body) for i in candidates}
        ends = [max(hits, key=hits.__getitem__)] if hits else []
    if not ends or not shape.valued:
        return ends
    return ends + [keys.index(name) for name in (*shape.names, "value") if name in keys][:1]


def flag(cell: str) -> bool | None:
    """
    >>> [flag(cell) for cell in ("1.0e+00", "No", "2")]
    [True, False, None]
    """
    return _FLAGS.get(plain_number(cell.lower()))


@dataclass
class Reading:
    """A solution file on its way to entries, and what has been found out about it."""

    document: Document
    shape: Shape
    labels: Sequence[str]
    format: str | None
    """One of `SOLUTION_FORMATS`, if the user or the file itself says which."""
    syntax: str = "text"
    layout: str = ""
    size: str | None = None
    """How many colors or members the file claims."""
    by_position: bool = False
    series: bool = False
    """Whether pandas printed it, beside an index."""

    @cached_property
    def known(self) -> frozenset[str]:
        return frozenset(self.labels)

    @cached_property
    def vertex_order(self) -> list[str]:
        """The vertices that the places of a bare list of values stand for."""
        return [
            self.labels[place] for place in numeric_order(self.labels) or range(len(self.labels))
        ]

    def are_flags(self, cells: list[str], vertices: int | None = None) -> bool:
        """Whether the cells are flags, and so cannot be a list of members."""
        if self.format in ("entries", "values"):
            return self.format == "values"
        if any(flag(cell) is None for cell in cells):
            return False
        names = {str(plain_number(cell)) for cell in cells}
        could_be_members = len(names) == len(cells) and names <= self.known
        # More than two of them are flags even if their number is wrong, which is then an error.
        right_number = len(cells) == (len(self.labels) if vertices is None else vertices)
        return not could_be_members and (right_number or len(cells) > 2)

    def vertices_for(self, values: int, whole: bool = True) -> list[str]:
        """The vertices for a bare list of so many values. Only a `whole` one must have all."""
        n = len(self.labels)
        if values > n or (whole and values < n):
            raise self.document.error(
                f"lists {values:,} values for {n:,} vertices; give one value a vertex, or name "
                "each vertex beside its value. --solution-header skips a first line"
            )
        self.layout, self.by_position = "one value a vertex", True
        if numeric_order(self.labels):
            first = int(self.vertex_order[0])
            self.document.note(f"the values are for the vertices {first}, {first + 1}, ... in turn")
        else:
            self.document.note(
                "the values are for the vertices in the order in which the graph first names them"
            )
        return self.vertex_order
