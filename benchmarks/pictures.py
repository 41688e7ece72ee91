"""Draw the pictures of docs/theory/concepts.md: `python -m benchmarks.pictures docs/images`.

Each shows a solution on one graph, and is checked before it is drawn.
"""

import sys
from collections.abc import Iterable, Mapping
from itertools import combinations
from math import dist
from pathlib import Path

import networkx

import symbreak

Edge = tuple[int, int]
PLACES = [(70, 25), (70, 95), (140, 25), (140, 95), (200, 35), (215, 95), (270, 65), (18, 60)]
EDGES = [*combinations(range(4), 2), (2, 4), (3, 4), (3, 5), (4, 5), (5, 6), (0, 7), (1, 7)]
GRAPH = networkx.Graph(EDGES)
BLUE, ORANGE, GREY, INK, RADIUS = "#6ea8e5", "#f2a950", "#c4cbd4", "#1b2330", 11


def picture(
    fills: Mapping[int, str] | None = None,
    strokes: Mapping[Edge, str] | None = None,
    texts: Mapping[int, object] | None = None,
    arcs: Iterable[Edge] = (),
    links: Iterable[Edge] = (),
) -> str:
    """Return the graph as SVG, with `strokes` in bold, `arcs` as arrows and `links` dotted."""
    parts = [_line(edge, GREY, 'stroke-dasharray="2 3"') for edge in links]
    parts += [_line(edge, GREY, 'stroke-width="1.5"') for edge in EDGES]
    parts += [_line(edge, color, 'stroke-width="3.5"') for edge, color in (strokes or {}).items()]
    parts += [_line(arc, INK, 'marker-end="url(#tip)"') for arc in arcs]
    for v, (x, y) in enumerate(PLACES):
        fill = (fills or {}).get(v, "#fff")
        parts.append(f'<circle cx="{x}" cy="{y}" r="{RADIUS}" fill="{fill}" stroke="{INK}"/>')
        if texts:
            parts.append(f'<text x="{x}" y="{y + 4}" text-anchor="middle">{texts[v]}</text>')
    return "\n".join(
        [
            '<svg xmlns="http://www.w3.org/2000/svg" width="290" height="120" font-size="12" '
            'font-family="sans-serif"><rect width="290" height="120" fill="#fff"/>',
            '<marker id="tip" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="8" markerHeight="8" '
            f'orient="auto"><path d="M0 0L8 4L0 8z" fill="{INK}"/></marker>',
            *parts,
            "</svg>\n",
        ]
    )


def _line(edge: Edge, color: str, style: str) -> str:
    """Return an SVG line that stops at the circle of its second end."""
    (x, y), (x2, y2) = PLACES[edge[0]], PLACES[edge[1]]
    share = 1 - RADIUS / dist((x, y), (x2, y2))
    end = f"{x + share * (x2 - x):.0f} {y + share * (y2 - y):.0f}"
    return f'<path d="M{x} {y}L{end}" stroke="{color}" {style}/>'


def _two_colors(kind: str, blue: set[int]) -> str:
    colors = {v: BLUE if v in blue else ORANGE for v in GRAPH}
    assert symbreak.check(kind, GRAPH, colors, bound=1)
    return picture(colors, {(u, v): colors[u] for u, v in EDGES if colors[u] == colors[v]})


def pictures() -> dict[str, str]:
    forests = symbreak.arboricity(GRAPH)
    levels = {v: 1 + (v < 4) for v in GRAPH}
    arcs = [(u, v) if (levels[u], u) < (levels[v], v) else (v, u) for u, v in EDGES]
    members = {0, 4, 6}
    assert forests and forests.arboricity == 2
    assert symbreak.check("h-partition", GRAPH, levels, bound=3)
    assert symbreak.check("orientation", GRAPH, arcs, bound=3)
    assert symbreak.check("mis", GRAPH, members)
    by_level = {v: (BLUE, ORANGE)[level - 1] for v, level in levels.items()}
    return {
        "clique": picture(
            strokes=dict.fromkeys(EDGES, INK), links=combinations(range(len(PLACES)), 2)
        ),
        "mis": picture(dict.fromkeys(members, ORANGE)),
        "forests": picture(strokes={(u, v): (BLUE, ORANGE)[i - 1] for u, v, i in forests.forests}),
        "levels": picture(by_level, texts=levels),
        "orientation": picture(by_level, texts=levels, arcs=arcs),
        "defect": _two_colors("defective", {0, 1, 4, 5}),
        "arbdefect": _two_colors("arbdefective", {0, 1, 4, 5, 6}),
    }


if __name__ == "__main__":
    for name, drawn in pictures().items():
        Path(sys.argv[1], f"{name}.svg").write_text(drawn, encoding="utf-8")
