import re
from itertools import combinations, pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from symbreak.checkers.kinds import KINDS
from symbreak.checkers.verdict import Check
from symbreak.inputs import load_graph
from symbreak.reference.graph import Graph
from symbreak.report.drawing import GraphRenderer
from symbreak.report.layout import place
from symbreak.report.pages import solution_page
from symbreak.report.solution_classes import paint
from symbreak.runs.checked_solution import CheckedSolution
from tests.report.support import checked_page, numbered, parse, section, text


def generated(name):
    return load_graph(name).graph


def label(dot):
    return int(dot.find("title").text.partition(":")[0])


def marks(root):
    """The ringed vertices and the marked edges of the first drawing, read off its geometry."""
    svg = root.find(".//svg")
    at = {dot.get("transform")[len("translate(") : -1]: label(dot) for dot in svg.iter("g")}
    lines = [p.get("d") for p in svg.iter("path") if p.get("class").startswith("marked")]
    edges = {frozenset((at[u], at[v])) for u, v in re.findall(r"M(\S+) ([^M]+)", "".join(lines))}
    return set(map(label, svg.findall("g/circle[@class='ring']/.."))), edges


@pytest.mark.parametrize("n", [12, 5000])
def test_the_edge_with_one_color_is_marked(n):
    colors = {v: (v + (v > n - 4)) % 2 for v in range(n)}
    root = parse(checked_page("coloring", generated(f"path:{n}"), colors))
    assert marks(root) == ({n - 4, n - 3}, {frozenset((n - 4, n - 3))})
    assert len(root.findall(".//g")) == min(n, 60)


def test_a_cycle_in_a_forest_is_marked():
    graph = Graph.from_edges(5, [(0, 1), (1, 2), (0, 2), (2, 3), (3, 4)])
    root = parse(checked_page("forests", graph, [(u, v, 1) for u, v in graph.edges]))
    assert marks(root) == ({0, 1, 2}, set(map(frozenset, combinations(range(3), 2))))


def test_an_edge_that_the_graph_lacks_is_dashed():
    root = parse(checked_page("orientation", generated("path:4"), [(0, 1), (0, 3)]))
    assert marks(root) == ({0, 3}, {frozenset((0, 3))})
    assert root.find(".//path[@class='marked absent']") is not None


def test_the_neighbors_that_make_a_defect_are_among_those_drawn():
    colors = {v: v in (0, 700, 800, 900) for v in range(1000)}
    root = parse(checked_page("defective", generated("star:1000"), colors, bound=2))
    assert marks(root)[0] == {0}
    assert {700, 800, 900} <= set(map(label, root.iter("g")))


def test_a_long_witness_is_drawn_from_its_start():
    arcs = list(pairwise([*range(5000), 0]))
    page = checked_page("orientation", generated("cycle:5000"), arcs)
    assert "around the start of the witness" in text(parse(page))
    assert len(page) < 30_000


def test_the_page_of_a_million_edges_is_small_and_counts_them_all():
    n = 1415
    everyone = tuple(range(n))
    graph = Graph(tuple(everyone[:v] + everyone[v + 1 :] for v in everyone))
    stars = [(u, v, u + 1) for u, v in combinations(everyone, 2)]
    page = solution_page("g", CheckedSolution(numbered(graph), "forests", stars, []))
    sizes = [int(b.text.replace(",", "")) for b in section(parse(page), "drawings").iter("b")]
    assert sum(sizes) == graph.m > 10**6
    assert len(page) < 40_000


numbers = st.integers(-1, 5) | st.sampled_from([10**400, True, 1.0, float("nan")])
junk = st.recursive(numbers | st.none() | st.text(max_size=2), st.lists, max_leaves=8)


@settings(max_examples=150)
@given(
    st.sampled_from(list(KINDS)),
    junk | st.lists(numbers) | st.lists(st.lists(numbers, min_size=2, max_size=3)),
)
def test_any_solution_can_be_drawn(kind, solution):
    judgement = CheckedSolution(
        numbered(generated("cycle:4")), kind, solution, [Check("colors", False, 10**400, 0)]
    )
    assert len(parse(solution_page("g", judgement)).findall(".//g")) == 4


@pytest.mark.parametrize(
    "name", ["karate", "path:3", "path:40", "star:60", "empty:50", "complete:30", "gnm:100,60"]
)
def test_vertices_stay_on_the_page_and_apart(name):
    points = place(generated(name), 540, 320, gap=20)
    assert all(-0.01 <= p.real <= 540.01 and -0.01 <= p.imag <= 320.01 for p in points)
    assert min(abs(p - q) for p, q in combinations(points, 2)) > 13


def test_a_grid_is_laid_out_with_short_edges():
    graph = generated("grid:6,6")
    points = place(graph, 320, 320, gap=10)
    longest_edge = max(abs(points[u] - points[v]) for u, v in graph.edges)
    others = set(combinations(range(36), 2)).difference(graph.edges)
    assert longest_edge < min(abs(points[u] - points[v]) for u, v in others)


@pytest.mark.parametrize("kind", ["coloring", "h-partition"])
def test_a_class_0_is_painted_in_a_color_of_its_own(kind):
    path = numbered(Graph.from_edges(13, [(v, v + 1) for v in range(12)]))
    fills = {dot.fill for dot in GraphRenderer(path).draw(paint(kind, list(range(13)), 13)).dots}
    assert len(fills - {None}) == 13
