"""Work out the geometry of one plot of `compare`, on logarithmic axes."""

from collections.abc import Sequence
from math import ceil, floor, log10
from statistics import median_low
from typing import NamedTuple

from symbreak.runs.compare import Method

LEFT, RIGHT, TOP, BOTTOM = 80, 470, 34, 330
LABEL_HEIGHT, SHIFT = 16, 1
# These are Okabe and Ito's colors, which people with color blindness can tell apart, and two more.
_COLORS = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#7a5195", "#8c6d31")
# A circle, a square, a triangle, a diamond and an inverted triangle, as SVG paths.
_MARKERS = (
    "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
    "m-3.5-3.5h7v7h-7z",
    "m0-5l4.5 8h-9z",
    "m0-5l5 5l-5 5l-5-5z",
    "m0 5l4.5-8h-9z",
)


class Point(NamedTuple):
    """A point has the median at `y`, and the range over the seeds from `low` to `high`."""

    x: float
    y: float
    low: float
    high: float
    tooltip: str


class Line(NamedTuple):
    """A line draws one method. Its name stands to the right of the plot, at `label_y`."""

    method: Method
    color: str
    marker: str
    points: list[Point]
    label_y: float = 0


class Plot(NamedTuple):
    """A plot has its lines, and the place and the number of each tick."""

    lines: list[Line]
    x_ticks: list[tuple[float, int]]
    y_ticks: list[tuple[float, int]]


class _Axis:
    def __init__(self, values: Sequence[int], start: int, end: int) -> None:
        self._start, self._end = start, end
        least, most = max(min(values), 1), max(*values, 1)
        decades = range(floor(log10(least)) - 1, ceil(log10(most)) + 2)
        steps = (1,) if most > 200 * least else (1, 2, 5)
        marks = [step * 10**power for power in decades if power >= 0 for step in steps]
        low = max(mark for mark in marks if mark <= least)
        high = min(mark for mark in marks if mark >= most and mark > low)
        self._low, self._high = log10(low), log10(high)
        self.ticks = [(self.place(mark), mark) for mark in marks if low <= mark <= high]

    def place(self, value: int) -> float:
        """Return the coordinate of a value. The axis has no 0, so that stands where 1 does."""
        share = (log10(max(value, 1)) - self._low) / (self._high - self._low)
        return round(self._start + share * (self._end - self._start), 1)


def plot(points: Sequence[tuple[str, int, Method]], figure: str, names: Sequence[str]) -> Plot:
    """Plot the `rounds` or `sizes` of methods, each given with its graph's name and its x.

    An algorithm's index in `names` chooses its color and marker, so they agree between plots.
    """
    across = _Axis([x for _, x, _ in points], LEFT, RIGHT)
    up = _Axis([y for _, _, method in points for y in getattr(method, figure)], BOTTOM, TOP)
    titles = list(dict.fromkeys(method.title for _, _, method in points))
    lines: dict[str, Line] = {}
    for graph, x, method in sorted(points, key=lambda point: point[1]):
        style, values = names.index(method.name), getattr(method, figure)
        color = _COLORS[style % len(_COLORS)] if method.runs else "#000"
        line = Line(method, color, _MARKERS[style % len(_MARKERS)], [])
        # Each line is shifted a little to the side, so that equal figures do not hide each other.
        shift = SHIFT * (2 * titles.index(method.title) - len(titles) + 1)
        y, low, high = map(up.place, (median_low(values), min(values), max(values)))
        tooltip = f"{method.title} on {graph}: {median_low(values):,}"
        point = Point(round(across.place(x) + shift, 1), y, low, high, tooltip)
        lines.setdefault(method.title, line).points.append(point)
    return Plot(_with_labels(list(lines.values())), across.ticks, up.ticks)


def _with_labels(lines: list[Line]) -> list[Line]:
    """Place each label level with the end of its line, or as near as the other labels allow."""
    lines = sorted(lines, key=lambda line: line.points[-1].y)
    labelled, above = [], float(TOP - LABEL_HEIGHT)
    for below, line in zip(range(len(lines) - 1, -1, -1), lines, strict=True):
        above = max(above + LABEL_HEIGHT, min(line.points[-1].y, BOTTOM - below * LABEL_HEIGHT))
        labelled.append(line._replace(label_y=above))
    return labelled
