"""A solution as classes of vertices or edges. What is malformed in it stays unpainted."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from symbreak.checkers.verdict import is_count
from symbreak.report import palette
from symbreak.verdicts.solutions import Renumbered

MAX_SHARES, MAX_STRIPES = 12, 6
_ONE_CLASS = ("member", "arc", "pair")
_TITLES = {
    "level": "Vertices by H-level",
    "color": "Vertices by color",
    "forest": "Edges by forest",
    "member": "The independent set",
    "arc": "The orientation",
    "pair": "The matching",
}


class Share(NamedTuple):
    """A class, or a run of classes, its CSS background, and its size."""

    name: str
    color: str
    size: int


@dataclass(frozen=True)
class SolutionClasses:
    """`vertices` gives a vertex its class, and `edges` lists (from, to, class). Classes are ≥ 0."""

    noun: str
    vertices: Mapping[int, int] = field(default_factory=dict)
    edges: Sequence[Sequence[int]] = ()
    names: Mapping[int, object] = field(default_factory=dict)
    """What the user calls the classes, if not by these numbers."""

    @property
    def title(self) -> str:
        return _TITLES[self.noun]

    @cached_property
    def _sizes(self) -> dict[int, int]:
        sizes = Counter(self.vertices.values()) + Counter(row[2] for row in self.edges)
        return dict(sorted(sizes.items()))

    def color(self, number: int) -> str:
        if self.noun == "level":
            return palette.graded(
                number, bottom=min(next(iter(self._sizes)), 1), top=next(reversed(self._sizes))
            )
        return palette.distinct(number)

    def name(self, number: int) -> str:
        return self.noun if self.noun in _ONE_CLASS else f"{self.noun} {self._called(number)}"

    def _called(self, number: int) -> str:
        return str(self.names.get(number, f"{number:,}"))

    def alike(self, u: int, v: int) -> bool:
        """Whether u counts toward v's defect, or toward its degree in an H-partition."""
        of_u, of_v = self.vertices.get(u, 0), self.vertices.get(v, 0)
        return of_u >= of_v if self.noun == "level" else of_u == of_v

    def shares(self) -> list[Share]:
        """The size of each class. Too many to list are summed in equal runs."""
        numbers = list(self._sizes)
        width = -(-len(numbers) // MAX_SHARES) or 1
        return [self._share(numbers[i : i + width]) for i in range(0, len(numbers), width)]

    def _share(self, run: list[int]) -> Share:
        size = sum(self._sizes[number] for number in run)
        if self.noun in _ONE_CLASS:
            return Share(f"{self.noun}s", self.color(1), size)
        if len(run) == 1:
            return Share(self.name(run[0]), self.color(run[0]), size)
        stripes = palette.striped([self.color(number) for number in run[:MAX_STRIPES]])
        span = f"{self._called(run[0])}–{self._called(run[-1])}"
        return Share(f"{self.noun}s {span}", stripes, size)


def paint(kind: str, solution: object, n: int) -> SolutionClasses:
    """
    >>> paint("coloring", [2, "red", 0, 7], n=3).vertices
    {0: 2, 2: 0}
    """
    items = solution if isinstance(solution, list) else []
    names = solution.names if isinstance(solution, Renumbered) else {}
    if kind == "mis":
        return SolutionClasses("member", {v: 1 for v in items if is_count(v) and v < n})
    if kind == "forests":
        edges = [row for row in _rows(items, 3, n) if is_count(row[2], 1)]
        return SolutionClasses("forest", edges=edges, names=names)
    if kind in ("orientation", "matching"):
        noun = "arc" if kind == "orientation" else "pair"
        return SolutionClasses(noun, edges=[(u, v, 1) for u, v in _rows(items, 2, n)])
    values = {v: value for v, value in enumerate(items[:n]) if is_count(value)}
    return SolutionClasses("level" if kind == "h-partition" else "color", values, names=names)


def _rows(items: list[object], width: int, n: int) -> list[Sequence[int]]:
    """The rows of `width` entries that begin with two vertices."""
    return [
        row
        for row in items
        if isinstance(row, list | tuple)
        and len(row) == width
        and type(row[0]) is type(row[1]) is int
        and 0 <= row[0] < n
        and 0 <= row[1] < n
    ]
