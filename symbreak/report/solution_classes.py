"""Sort a solution into classes of vertices or edges, to draw it. Malformed parts are left out."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from symbreak.checkers.kinds import Form, Kind
from symbreak.checkers.verdict import is_count
from symbreak.inputs.text.document import safe_repr
from symbreak.reference.users.kinds import kind_named
from symbreak.report import palette
from symbreak.verdicts.solutions import Renumbered

MAX_LEGEND_ENTRIES, MAX_STRIPES = 12, 6


class LegendEntry(NamedTuple):
    """A legend entry names a class or a range of classes, with its CSS background and its size."""

    name: str
    color: str
    size: int


@dataclass(frozen=True)
class SolutionClasses:
    """`vertices` gives a vertex its class, and `edges` lists (from, to, class). Classes are ≥ 0."""

    kind: Kind
    vertices: Mapping[int, int] = field(default_factory=dict)
    edges: Sequence[Sequence[int]] = ()
    names: Mapping[int, object] = field(default_factory=dict)
    """These are the user's own names for the classes, if the classes were renumbered."""

    @property
    def _has_one_class(self) -> bool:
        return self.kind.form in (Form.VERTEX_SET, Form.PAIRS, Form.ARCS)

    @cached_property
    def _sizes(self) -> dict[int, int]:
        sizes = Counter(self.vertices.values()) + Counter(row[2] for row in self.edges)
        return dict(sorted(sizes.items()))

    def color(self, number: int) -> str:
        if self.kind.ordered:
            return palette.graded(
                number, bottom=min(next(iter(self._sizes)), 1), top=next(reversed(self._sizes))
            )
        return palette.distinct(number)

    def name(self, number: int) -> str:
        noun = self.kind.noun
        return noun if self._has_one_class else f"{noun} {self._label(number)}"

    def _label(self, number: int) -> str:
        return safe_repr(self.names.get(number, f"{number:,}"), str)

    def alike(self, u: int, v: int) -> bool:
        """Tell whether u counts toward v's defect, or toward its degree in an H-partition."""
        of_u, of_v = self.vertices.get(u, 0), self.vertices.get(v, 0)
        return of_u >= of_v if self.kind.ordered else of_u == of_v

    def shares(self) -> list[LegendEntry]:
        """List the size of each class. If there are too many, sum them in equal ranges."""
        numbers = list(self._sizes)
        width = -(-len(numbers) // MAX_LEGEND_ENTRIES) or 1
        return [self._legend_entry(numbers[i : i + width]) for i in range(0, len(numbers), width)]

    def _legend_entry(self, run: list[int]) -> LegendEntry:
        size = sum(self._sizes[number] for number in run)
        if self._has_one_class:
            return LegendEntry(f"{self.kind.noun}s", self.color(1), size)
        if len(run) == 1:
            return LegendEntry(self.name(run[0]), self.color(run[0]), size)
        stripes = palette.striped([self.color(number) for number in run[:MAX_STRIPES]])
        span = f"{self._label(run[0])}–{self._label(run[-1])}"
        return LegendEntry(f"{self.kind.noun}s {span}", stripes, size)


def paint(kind: str | Kind, solution: object, n: int) -> SolutionClasses:
    """Sort the vertices or the edges of a solution on n vertices into classes.

    >>> paint("coloring", [2, "red", 0, 7], n=3).vertices
    {0: 2, 2: 0}
    """
    kind, items = kind_named(kind), solution if isinstance(solution, list) else []
    names = solution.names if isinstance(solution, Renumbered) else {}
    match kind.form:
        case Form.VERTEX_VALUES:
            values = {v: value for v, value in enumerate(items[:n]) if is_count(value)}
            return SolutionClasses(kind, values, names=names)
        case Form.VERTEX_SET:
            return SolutionClasses(kind, {v: 1 for v in items if is_count(v) and v < n})
        case Form.PAIRS | Form.ARCS:
            return SolutionClasses(kind, edges=[(u, v, 1) for u, v in _rows(items, 2, n)])
        case Form.EDGE_VALUES:
            edges = [row for row in _rows(items, 3, n) if is_count(row[2])]
            return SolutionClasses(kind, edges=edges, names=names)
        case Form.OUTPUTS:
            return _by_output(kind, items[:n])


def _by_output(kind: Kind, outputs: list[object]) -> SolutionClasses:
    """Give each output a class, if the outputs are few single values such as flags."""
    texts = [safe_repr(x, str) if isinstance(x, int | str | None) else None for x in outputs]
    distinct = sorted({text for text in texts if text is not None}, key=lambda t: (len(t), t))
    if None in texts or len(distinct) > MAX_LEGEND_ENTRIES:
        return SolutionClasses(kind)
    classes = {v: distinct.index(str(text)) + 1 for v, text in enumerate(texts)}
    return SolutionClasses(kind, classes, names=dict(enumerate(distinct, start=1)))


def _rows(items: list[object], width: int, n: int) -> list[Sequence[int]]:
    """Return the rows of `width` entries that begin with two vertices."""
    return [
        row
        for row in items
        if isinstance(row, list | tuple)
        and len(row) == width
        and type(row[0]) is type(row[1]) is int
        and 0 <= row[0] < n
        and 0 <= row[1] < n
    ]
