"""This module says what each kind of solution holds, and what other programs call its parts."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from symbreak.checkers.kinds import Form, Kind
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
    """A shape describes the entries of a solution, each of `ends` vertices and perhaps a value.

    Attributes:
        header: the usual names of an entry's cells.
        entry: an entry in words, for messages.
        first: the first entry in words, for the line that says how the file was read.
        formats: the layouts that `--solution-format` can name.
    """

    kind: Kind
    ends: int
    header: str
    entry: str
    first: str
    formats: tuple[str, ...] = ("entries", "pace")

    @cached_property
    def names(self) -> list[str]:
        """The keys under which JSON wraps the solution, and the names of its value's column."""
        kind = self.kind
        usual = [*_KEYS.get(kind.noun, kind.noun).split(), column_key(kind.key)]
        return list(dict.fromkeys([*usual, *["edges"] * (self.ends == 2)]))

    @cached_property
    def width(self) -> int:
        return len(self.header.split(","))

    @property
    def valued(self) -> bool:
        return self.width > self.ends

    @property
    def is_set(self) -> bool:
        return self.kind.form is Form.VERTEX_SET

    @property
    def is_matching(self) -> bool:
        return self.kind.form is Form.PAIRS

    @property
    def advice(self) -> str:
        """The advice that ends a message about an entry of another form."""
        others = [_FORMAT_USES[name] for name in self.formats if name != "entries"]
        return f". Use --solution-format {', '.join(others)}"


def shape_of(kind: Kind) -> Shape:
    """Return the shape of the entries in a solution of this kind."""
    noun, by_value = kind.noun, ("entries", "values", "pace")
    match kind.form:
        case Form.VERTEX_VALUES:
            first = f"{{}} {'is at' if kind.ordered else 'has'} {noun} {{}}"
            entry = f"a vertex and its {noun}"
            return Shape(kind, 1, f"vertex,{noun}", entry, first, SOLUTION_FORMATS)
        case Form.VERTEX_SET:
            entry = "a vertex, alone or with 0 or 1"
            return Shape(kind, 1, "vertex,member", entry, "member {}", by_value)
        case Form.PAIRS:
            return Shape(kind, 2, "u,v", "two matched vertices", "pair ({}, {})", by_value)
        case Form.ARCS:
            return Shape(kind, 2, "from,to", "the two ends of an arc", "arc ({}, {})")
        case Form.OUTPUTS:
            return Shape(kind, 1, "vertex,output", "a vertex and its output", "", ("entries",))
        case Form.EDGE_VALUES:
            first = f"({{}}, {{}}) {'has' if kind.undirected else 'is in'} {noun} {{}}"
            return Shape(kind, 2, f"u,v,{noun}", f"two vertices and a {noun}", first)


# What other programs call a solution, by the noun of its kind.
_KEYS = {
    "color": "colors color colours colour coloring colouring class colorid",
    "level": "levels level layers layer hpartition partition",
    "member": "members member mis inmis inset independentset set selected flag in",
    "arc": "arcs orientation",
    "pair": "matching pairs mates mate",
    "forest": "forests forest forestid",
}
NO_VALUE = re.compile(
    r"(?i:nan|n/a|null|none|nil|-?inf|[-?]?|undefined|uncolou?red|unassigned)|NA|<NA>"
)
_FLAGS = {1: True, "true": True, "yes": True, 0: False, "false": False, "no": False}


@dataclass(slots=True)
class Entry:
    """An entry has its vertices and value as written, and a function that finds its line."""

    cells: list[str]
    line: Callable[[], int | None]


def named_columns(
    shape: Shape, header: list[str], body: list[list[str]], known: frozenset[str]
) -> list[int]:
    """Return the columns of an entry's vertices and value, as far as the header names them.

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
        usable = [i for i in hits if hits[i] or keys[i] != "label" or not body]
        ends = [max(usable, key=hits.__getitem__)] if usable else []
    value = value_column(shape, header) if ends else None
    return ends if value is None else [*ends, value]


def value_column(shape: Shape, header: list[str]) -> int | None:
    keys = [column_key(cell) for cell in header if shape.valued]
    return next((keys.index(name) for name in (*shape.names, "value") if name in keys), None)


def flag(cell: str) -> bool | None:
    """Read a cell that says whether a vertex is a member.

    >>> [flag(cell) for cell in ("1.0e+00", "No", "2")]
    [True, False, None]
    """
    return _FLAGS.get(plain_number(cell.lower()))


@dataclass
class Reading:
    """A reading holds a solution file, and what has been found out about it so far."""

    document: Document
    shape: Shape
    labels: Sequence[str]
    format: str | None  # One of `SOLUTION_FORMATS`, if the user or the file says which.
    syntax: str = "text"
    layout: str = ""
    size: str | None = None  # How many colors or members the file claims.
    by_position: bool = False
    series: bool = False  # Whether pandas printed it, beside an index.

    @cached_property
    def known(self) -> frozenset[str]:
        return frozenset(self.labels)

    @cached_property
    def vertex_order(self) -> list[str]:
        """This order gives the vertex that each place in a bare list of values stands for."""
        places = numeric_order(self.labels) or range(len(self.labels))
        return [self.labels[place] for place in places]

    def are_flags(self, cells: list[str], vertices: int | None = None) -> bool:
        """Tell whether the cells are flags, and so cannot be a list of members."""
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
        """Return the vertices for a bare list of so many values. A `whole` one must have all."""
        n = len(self.labels)
        if values > n or (whole and values < n):
            raise self.document.error(
                f"lists {values:,} values for {n:,} vertices; give one value a vertex, or name "
                "each vertex beside its value. --solution-header skips a first line"
            )
        self.layout, self.by_position = "one value a vertex", True
        order = "the order in which the graph first names the vertices"
        if numeric_order(self.labels):
            first = int(self.vertex_order[0])
            self.document.note(f"the values are for the vertices {first}, {first + 1}, ... in turn")
        elif self.format or self.vertex_order == sorted(self.labels, key=lambda v: (len(v), v)):
            self.document.note(f"the values follow {order}")
        else:
            remedy = "if not, name each vertex beside its value"
            self.document.doubt(f"assumed that the values follow {order}; {remedy}")
        return self.vertex_order
