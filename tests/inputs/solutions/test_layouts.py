"""A solution's header and columns are told by the graph's labels, and a guess is a doubt."""

import pytest

from symbreak.inputs import ReadOptions, load_graph, load_solution
from symbreak.reference.errors import InputError

COLORS = {"0": 1, "1": 0, "2": 1}


@pytest.fixture
def solve(save):
    def solve(kind, text, graph="path:3", **options):
        path = save(text, "solution.csv")
        found = load_solution(kind, path, load_graph(graph), ReadOptions(**options), None)
        return found.data, " ".join(found.labelled.doubts)

    return solve


@pytest.mark.parametrize(
    ("kind", "text", "expected"),
    [
        ("coloring", "0,1\n1,0\n2,1\n", COLORS),
        ("coloring", "0,1\n1,0\n2,1\n2,1\n", COLORS),
        ("coloring", "pupil,slot\n0,1\n1,0\n2,1\n", COLORS),
        ("coloring", "class,room\n0,1\n1,0\n2,1\n", COLORS),
        ("coloring", ",pupil,slot\n0,2,1\n1,0,1\n2,1,0\n", COLORS),
        ("coloring", ",color,degree\n0,1,1\n1,0,2\n2,1,1\n", COLORS),
        ("coloring", "pupil,color,day\n0,1,Mon\n1,0,Tue\n2,1,Mon\n", COLORS),
        ("mis", "vertex in_mis day\n0 1 Mon\n1 0 Tue\n2 1 Mon\n", ["0", "2"]),
        ("mis", "pupil,chosen\n0,TRUE\n1,FALSE\n2,TRUE\n", ["0", "2"]),
        ("mis", '"","V1"\n"1",0\n"2",2\n', ["0", "2"]),
        ("coloring", "id,node,color\n0,1,0\n1,0,1\n2,2,1\n", COLORS),
        ("coloring", "id,pupil,color\n1,0,1\n2,1,0\n3,2,1\n", COLORS),
        ("coloring", "Id,Label,color\n0,1,1\n1,2,0\n2,3,1\n", COLORS),
        ("mis", ",mis\n0,2\n1,0\n", ["2", "0"]),
        ("matching", "left,right\n1,2\n", [("1", "2")]),
    ],
)
def test_an_ordinary_solution_has_no_doubt(solve, kind, text, expected):
    assert solve(kind, text) == (expected, "")


@pytest.mark.parametrize(
    ("kind", "text", "expected", "option"),
    [
        ("coloring", "0,1\n0,2\n1,0\n2,2\n", {"0": 2, "1": 0, "2": 2}, "--no-solution-header"),
        ("coloring", "Result\n0,1\n1,0\n2,1\n", COLORS, "--no-solution-header"),
        ("coloring", "0,2,1\n1,0,1\n2,1,0\n", COLORS, "--solution-columns"),
        ("coloring", "node,slot,age\n0,1,7\n1,0,8\n2,1,9\n", COLORS, "--solution-columns"),
        ("coloring", "id,rank,color\n0,1,1\n1,0,0\n2,2,1\n", COLORS, "--solution-columns"),
        ("mis", "pupil\n0\n2\n", ["pupil", "0", "2"], "--solution-header"),
        ("mis", "1\n2\n", ["1", "2"], "--solution-format pace"),
        ("forests", "0,1,2\n1,2,0\n", [("0", "1", 2), ("1", "2", 0)], "--solution-header"),
    ],
)
def test_a_guess_names_the_option_for_the_other_reading(solve, kind, text, expected, option):
    data, doubts = solve(kind, text)
    assert data == expected
    assert f"use {option}" in doubts


def test_an_option_leaves_no_doubt(solve):
    assert solve("mis", "pupil\n0\n2\n", header=True) == (["0", "2"], "")
    assert solve("coloring", "0,2,1\n1,0,1\n2,1,0\n", columns="2,3") == (COLORS, "")


def test_a_first_entry_that_a_last_one_contradicts_is_no_header(solve):
    with pytest.raises(InputError, match="vertex '0' has the value"):
        solve("coloring", "0,1\n1,1\n2,0\n0,0\n")


def test_bare_values_for_named_vertices_are_a_guess(solve, save):
    assert "order" in solve("coloring", "[1, 2, 1]", save("oak elm\nelm ash\n"))[1]
    assert not solve("coloring", "[1, 2, 1]", save("a b\nb c\n"))[1]


def test_the_output_of_minizinc_is_refused_by_name(solve):
    with pytest.raises(InputError, match=r"line 2: .*MiniZinc.*dashes"):
        solve("coloring", "color = [1, 2, 1];\n----------\n")


def test_flags_beside_a_matching_are_a_doubt(solve):
    text = "u,v,matched\n0,1,True\n1,2,False\n"
    assert solve("matching", text)[1].endswith("use --solution-columns")
    assert not solve("matching", text, columns="1,2")[1]
    assert not solve("matching", "u,v,weight\n0,1,1\n")[1]
