"""Work out the shapes that draw a solution on a graph or an excerpt, with a witness marked."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from itertools import chain
from math import isqrt
from typing import ClassVar, NamedTuple

from symbreak.checkers.kinds import Form
from symbreak.checkers.verdict import Witness
from symbreak.inputs import LabelledGraph
from symbreak.report.excerpt import busiest, fits, surroundings
from symbreak.report.layout import place
from symbreak.report.solution_classes import SolutionClasses

WIDTH, HEIGHT, MARGIN = 600, 380, 30
MAX_NAMED, MAX_NAMED_MARKED = 40, 12
NO_WITNESS = Witness("")


class Dot(NamedTuple):
    """A dot draws a vertex. Its label is `inside` it, `below` it, or only in the `tooltip`."""

    x: int
    y: int
    fill: str | None
    marked: bool
    inside: str
    below: str
    tooltip: str


@dataclass(frozen=True)
class Drawing:
    """A drawing has its edges as SVG paths: `strokes` by color, with None for the uncolored.

    `marked` has the edges of the witness, and `absent` those of them that the graph lacks.
    """

    width: ClassVar = WIDTH
    height: ClassVar = HEIGHT

    classes: SolutionClasses
    radius: int
    dots: list[Dot]
    strokes: Mapping[str | None, str]
    marked: str
    absent: str
    is_excerpt: bool
    shows_whole_witness: bool


class GraphRenderer:
    """A renderer draws one graph, and lays each part of it out only once."""

    def __init__(self, labelled: LabelledGraph) -> None:
        self._graph, self._labels = labelled.graph, labelled.labels
        self._layouts: dict[tuple[int, ...], dict[int, complex]] = {}

    def draw(self, classes: SolutionClasses, witness: Witness = NO_WITNESS) -> Drawing:
        marked = dict.fromkeys(chain(witness.vertices, *witness.edges))
        vertices = self._choose(list(marked), classes)
        radius = min(max(64 // isqrt(len(vertices) or 1), 6), 13)
        at = self._layout(vertices, radius)
        lines: dict[bool, str] = defaultdict(str)
        for u, v in witness.edges:
            if u in at and v in at:
                lines[v in self._graph.neighbors[u]] += _line(at[u], at[v])
        return Drawing(
            classes,
            radius,
            self._dots(at, radius, classes, marked),
            self._strokes(at, classes),
            marked=lines[True],
            absent=lines[False],
            is_excerpt=len(vertices) < self._graph.n,
            shows_whole_witness=marked.keys() <= at.keys(),
        )

    def _choose(self, marked: list[int], classes: SolutionClasses) -> tuple[int, ...]:
        graph = self._graph
        if fits(graph):
            return tuple(range(graph.n))
        if marked:
            return tuple(surroundings(graph, marked, classes.alike))
        return tuple(surroundings(graph, [busiest(graph)], lambda u, v: True))

    def _layout(self, vertices: tuple[int, ...], radius: int) -> dict[int, complex]:
        if vertices not in self._layouts:
            part, corner = self._graph.induced(vertices), complex(MARGIN, MARGIN)
            points = place(part, WIDTH - 2 * MARGIN, HEIGHT - 2 * MARGIN, gap=2 * radius + 7)
            self._layouts[vertices] = {v: p + corner for v, p in zip(vertices, points, strict=True)}
        return self._layouts[vertices]

    def _dots(
        self,
        at: Mapping[int, complex],
        radius: int,
        classes: SolutionClasses,
        marked: Collection[int],
    ) -> list[Dot]:
        """Make a dot for each vertex. The marked ones come last, so that they lie on top."""
        inside = radius >= 8 and all(len(self._labels[v]) <= (radius + 1) // 4 for v in at)
        named = at if len(at) <= MAX_NAMED else marked if len(marked) <= MAX_NAMED_MARKED else ()
        dots = []
        for v in sorted(at, key=marked.__contains__):
            label, number = self._labels[v], classes.vertices.get(v)
            of_class = "" if number is None else f": {clip(classes.name(number), 40)}"
            dot = Dot(
                round(at[v].real),
                round(at[v].imag),
                None if number is None else classes.color(number),
                marked=v in marked,
                inside=label if inside else "",
                below=clip(label, 18) if v in named and not inside else "",
                tooltip=clip(label, 200) + of_class,
            )
            dots.append(dot)
        return dots

    def _strokes(
        self, at: Mapping[int, complex], classes: SolutionClasses
    ) -> dict[str | None, str]:
        painted = {(u, v): number for u, v, number in classes.edges if u in at and v in at}
        strokes: dict[str | None, str] = {None: ""}
        for u in at:
            for v in filter(at.__contains__, self._graph.neighbors[u]):
                if (number := painted.get((u, v))) is not None:
                    head = _arrowhead(at[u], at[v]) if classes.kind.form is Form.ARCS else ""
                    color = classes.color(number)
                    strokes[color] = strokes.get(color, "") + _line(at[u], at[v]) + head
                elif u < v and (v, u) not in painted:
                    strokes[None] += _line(at[u], at[v])
        return strokes


def clip(text: str, most: int) -> str:
    """Cut a text to `most` characters, and mark the cut.

    >>> clip("Valjean", 5), clip("Javert", 6)
    ('Valj…', 'Javert')
    """
    return text if len(text) <= most else text[: most - 1] + "…"


def _line(*points: complex) -> str:
    return "M" + " ".join(f"{round(p.real)},{round(p.imag)}" for p in points)


def _arrowhead(tail: complex, head: complex) -> str:
    """Draw an arrowhead halfway along an arc, clear of the labels and of the other arcs."""
    back = (tail - head) / (abs(tail - head) or 1)
    tip = (tail + head) / 2 - back * 4
    return _line(tip + back * (8 + 5j), tip, tip + back * (8 - 5j))
