import csv
import io
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from symbreak.inputs import ReadOptions
from symbreak.reference.errors import InputError
from tests.inputs.support import damaged, read_solution

LABELS = ("a", "New York", "007")
COLORS = {"a": 1, "New York": 2, "007": 1}
MEMBERS = ["a", "007"]
ARCS = [("a", "New York"), ("007", "a")]
FORESTS = [("a", "New York", 1), ("007", "a", 2)]


def certificate(**solution):
    graph = {"labels": ["007", "a", "New York"], "edges": []}
    return json.dumps({"format": "symbreak-certificate/1", "graph": graph, "solution": solution})


@pytest.fixture(scope="session")
def solve(save):
    def solve(kind, text, labels=LABELS, layout=None, notices=None, **options):
        path = save(text, "solution")
        return read_solution(kind, path, labels, ReadOptions(**options), notices, layout)

    return solve


FORMS = [
    ("coloring", '{"a": 1, "New York": "2", "007": 1.0}', COLORS),
    ("coloring", '{"colors": [1, 2, 1], "seconds": 3}', COLORS),
    ("coloring", '[["a", 1], ["New York", 2], ["007", 1]]', COLORS),
    ("coloring", '[{"node": "a", "color": "red"}]', {"a": "red"}),
    ("coloring", certificate(colors=[1, 1, 2]), COLORS),
    ("coloring", "a 1\nNew York 2\n007 01\n", COLORS),
    ("coloring", "a: 1\nNew York -> 2\n007 = 1\n", COLORS),
    ("coloring", "My result\nCOLOUR;Vertex\n1;a\n2;New York\n1,0;007\n", COLORS),
    ("coloring", "Id,Label,Degree,Color\n0,a,5,1\n1,New York,5,2\n2,007,5,1\n", COLORS),
    ("coloring", "who,what\na,1\nNew York,2\n007,1\na,1\n", COLORS),
    ("coloring", "1\n2\n1\n", COLORS),
    ("coloring", "stranger 1\na 0\n", {"stranger": 1, "a": 0}),
    ("defective", '{"a": null, "007": 0}', {"007": 0}),
    ("h-partition", '{"levels": {"a": 1, "New York": 2, "007": 1}}', COLORS),
    ("mis", '["a", "007"]', MEMBERS),
    ("mis", "[1, 0, 1]", MEMBERS),
    ("mis", '{"a": true, "New York": false, "007": 1}', MEMBERS),
    ("mis", certificate(members=[1, 0]), MEMBERS),
    ("mis", "vertex\na\n007\n", MEMBERS),
    ("mis", "a 007\n", MEMBERS),
    ("mis", "a,TRUE\nNew York,0\n007,1\n", MEMBERS),
    ("mis", "1\n0\n1\n", MEMBERS),
    ("mis", "stranger\nNew York\n", ["stranger", "New York"]),
    ("mis", "", []),
    ("orientation", '{"arcs": [["a", "New York"], ["007", "a"]]}', ARCS),
    ("orientation", '{"a": ["New York"], "007": ["a"]}', ARCS),
    ("orientation", certificate(arcs=[[1, 2], [0, 1]]), ARCS),
    ("orientation", "to,from\nNew York,a\na,007\n", ARCS),
    ("orientation", "a -> New York\n007 -> a\n", ARCS),
    ("coloring", "color,node,\n1,a,0\n2,New York,1\n1,007,2\n", COLORS),
    ("coloring", "1 2 1\n", COLORS),
    ("coloring", "red\nblue\nred\n", {"a": "red", "New York": "blue", "007": "red"}),
    ("coloring", "{'a': np.int64(1), 'New York': 2, '007': 1}", COLORS),
    ("coloring", '{"vertices": ["007", "New York", "a"], "colors": [1, 2, 1]}', COLORS),
    ("coloring", '{"node": "a", "color": 1}\n{"node": "007", "color": 2}', {"a": 1, "007": 2}),
    ("coloring", '{"nodes": [{"id": "a", "color": 1}], "links": []}', {"a": 1}),
    ("coloring", "Result:\nNode a ---> Color 1\nColor of vertex 007 is -1\n", {"a": 1, "007": -1}),
    ("coloring", "colors = {'a': 1, 'New York': 2, '007': 1}\n", COLORS),
    ("coloring", "defaultdict(<class 'int'>, {'a': 1, 'New York': 2, '007': 1})", COLORS),
    ("mis", "Independent set: ['a', '007']\n", MEMBERS),
    ("coloring", "a \N{MINUS SIGN}1\n", {"a": -1}),
    ("mis", "{'a', '007'}", MEMBERS),
    ("mis", "[ True False  True]", MEMBERS),
    ("mis", "('a', '007')", MEMBERS),
    ("mis", "0   a\n1   007\ndtype: object\n", MEMBERS),
    ("mis", "set()", []),
    ("mis", ",0\n0,a\n1,007\n", MEMBERS),
    ("mis", '{"nodes": ["a", "New York", "007"], "mis": ["a", "007"]}', MEMBERS),
    ("matching", "a New York\n007 - a\n", ARCS),
    ("matching", "{('a', 'New York'), ('007', 'a')}", ARCS),
    ("matching", "('a', 'New York')\n('007', 'a')\n", ARCS),
    ("matching", '{"mates": {"a": "New York", "007": "a"}}', ARCS),
    ("orientation", '{"target": ["New York", "a"], "source": ["a", "007"]}', ARCS),
    ("forests", "{('a', 'New York'): 1, ('007', 'a'): 2}", FORESTS),
    ("forests", '[["a", "New York", 1], ["007", "a", 2]]', FORESTS),
    ("forests", '[[["a", "New York"]], [["007", "a"]]]', FORESTS),
    ("forests", certificate(forests=[[1, 2, 1], [0, 1, 2]]), FORESTS),
    ("forests", "child parent forest\na New York 1\n007 a 2\n", FORESTS),
]


@pytest.mark.parametrize(("kind", "text", "expected"), FORMS)
def test_solutions_as_programs_write_them(solve, kind, text, expected):
    assert solve(kind, text) == expected
    assert solve(kind, text.replace("\n", "\r\n").encode("utf-16")) == expected


@pytest.mark.parametrize(
    ("kind", "text", "message"),
    [
        ("coloring", "a 1\n007 2\na 2\n", "line 3: .*on line 1"),
        ("coloring", '{"colors": {\n"a": 1,\n"007": 2,\n"a": 2}}', "line 4: .*on line 2"),
        ("coloring", '{"colors": [1],\n"colors": [2]}', "line 2: a second"),
        ("coloring", '{"a": 1,\n"007"', "line 2: .*cut off"),
        ("coloring", '{"red": ["a"]}', "expected a vertex and its color"),
        ("coloring", '{"\\ud800": 1}', "half of a character"),
        ("coloring", "[1, 2, 3, 4]", "4 values for 3 vertices"),
        ("coloring", "[" * 100_000, "--max-nesting"),
        ("coloring", "a 1\n007\n", "line 2: .*cut off"),
        ("coloring", "a\nNew York\n007\n", "expected a vertex and its color"),
        ("coloring", "a light blue\n007 light red\n", "line 1: .*Quote"),
        ("coloring", "a,1\n007,NaN\n", "line 2: .*must be a color"),
        ("coloring", certificate(members=[0]), "no 'colors'"),
        ("coloring", certificate(colors=[1]).replace("/1", "/99"), "upgrade"),
        ("h-partition", "a 1.5\n", "line 1: .*whole number"),
        ("mis", "a 1\n007 2\n", "line 2: .*true or false"),
        ("mis", "vertex,member\na,\n007,\n", "line 2: .*empty"),
        ("mis", certificate(members=[-1]), "no label"),
        ("forests", "a 007\n", "line 1: "),
        ("coloring", '{"order": ["007", "a", "New York"], "colors": [1, 2, 1]}', "another order"),
        ("coloring", '{"nodes": ["a", "007"], "colors": [1, 2, 1]}', "differ in their rows"),
        ("coloring", '{"a": 1, // first\n"007": 2}', "no comments"),
        ("coloring", '{"nodes": [1, 2, 3]}', "not this 'nodes'"),
        ("coloring", '{"nodes": ["007", "a", "New York"], "solution": [1, 2, 1]}', "another order"),
        ("coloring", "No solution found\n", "expected a vertex and its color"),
        ("coloring", "Colors: 1 2\n", "expected a vertex and its color"),
        ("coloring", "[1 2 ... 1]", "left out"),
        ("coloring", "{'a': print(1)}", "not JSON"),
        ("coloring", "a 1\n007 uncolored\n", "must be a color"),
        ("mis", "1\n0\n1\n0\n", "4 values for 3"),
        ("mis", "[true, false]", "2 values for 3"),
        ("mis", "s vc 3 1\na\n", "vertex cover"),
        ("mis", "s col 2\nl a 1\n", "another problem"),
        ("mis", "2\na\n007\n", "--solution-format pace"),
        ("cover", "a 007\n", "unknown kind"),
    ],
)
def test_malformed_solutions_are_refused(solve, kind, text, message):
    with pytest.raises(InputError, match=message):
        solve(kind, text)


def test_a_bare_list_follows_the_numbers_of_numbered_vertices(solve):
    assert solve("coloring", "[5, 6, 7]", ("2", "0", "1")) == {"0": 5, "1": 6, "2": 7}
    assert solve("coloring", "[5, 6, 7]", ("3", "1", "2")) == {"1": 5, "2": 6, "3": 7}
    assert solve("coloring", "[5, 6, 7]", ("9", "1", "2")) == {"9": 5, "1": 6, "2": 7}


def test_labels_that_resemble_something_else(solve):
    assert solve("mis", "v\n#1\nLee, Ann\n", ("v", "#1", "Lee, Ann")) == ["v", "#1", "Lee, Ann"]
    for line in "#a #b v in\n", "#a, #b, v, in\n":
        assert solve("mis", line, ("#a", "#b", "v", "in")) == ["#a", "#b", "v", "in"]
    assert solve("mis", "[0, 1]", ("0", "1")) == ["0", "1"]
    assert solve("orientation", "u v\n", ("u", "v")) == [("u", "v")]
    assert solve("coloring", '{"colors": 1}', ("colors",)) == {"colors": 1}
    assert solve("coloring", "1.0,2.0\n01,3\n", ("1",)) == {"1": 2, "01": 3}


def test_options_and_their_names(solve):
    assert solve("mis", "winners\na\n", header=True) == ["a"]
    assert solve("mis", "vertex\na\n", header=False) == ["vertex", "a"]
    assert solve("coloring", "v:a:1\n", delimiter=":", columns="2,3") == {"a": 1}
    with pytest.raises(InputError, match="--solution-encoding"):
        solve("mis", b"\x81")


FOUR = ("1", "2", "3", "4")
ALTERNATE = {"1": 1, "2": 2, "3": 1, "4": 2}


@pytest.mark.parametrize(
    ("kind", "text", "layout", "expected"),
    [
        ("coloring", "1 3\n2 4\n", "classes", ALTERNATE),
        ("coloring", "[[1, 3], [2, 4]]", "classes", ALTERNATE),
        ("coloring", "Color 7: 1, 3, 4\nColor 9: 2\n", "classes", {"1": 7, "2": 9, "3": 7, "4": 7}),
        ("h-partition", '{"1": [1, 3], "2": [2, 4]}', "classes", ALTERNATE),
        ("coloring", "2\n1 2 1 2\n", "pace", ALTERNATE),
        ("coloring", "4\n1 1\n2 2\n3 1\n4 2\n", "pace", ALTERNATE),
        ("coloring", "1 2 1\n2\n", "values", ALTERNATE),
        ("coloring", "2\n1\n3\n4\n", "values", {"1": 2, "2": 1, "3": 3, "4": 4}),
        ("matching", "1\n2 3\n", "pace", [("2", "3")]),
    ],
)
def test_a_refusal_names_the_format_that_settles_it(solve, kind, text, layout, expected):
    with pytest.raises(InputError, match=f"--solution-format .*{layout}"):
        solve(kind, text, FOUR)
    assert solve(kind, text, FOUR, layout) == expected


def test_the_lines_around_a_dimacs_solution_are_no_entries(solve):
    assert solve("coloring", "s col 2\nb 2\nl 1 1\nl 2 2\nl 3 1\nl 4 2\n", FOUR) == ALTERNATE
    assert solve("mis", "s ds 4 2\n1\n4\n", FOUR, "pace") == ["1", "4"]


def test_a_first_member_that_could_be_a_size(solve):
    notices = []
    assert solve("mis", "c best\n2\n1\n4\n", FOUR, notices=notices) == ["2", "1", "4"]
    assert "--solution-format pace" in notices[-1]
    assert solve("mis", "c best\n2\n1\n4\n", FOUR, "pace") == ["1", "4"]
    with pytest.raises(InputError, match="declares 3 entries"):
        solve("mis", "3\n1\n4\n", FOUR, "pace")


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("c two\ns col 3\nl 1 1\nl 2 2\nl 3 1\nl 4 2\n", "says 3, but the file has 2 colors"),
        ('{"colors": [1, 2, 1, 2], "valid": false}', "ignored the key 'valid'"),
        ("node,old,color\n1,0,1\n2,0,2\n3,0,1\n4,0,2\n", "ignored the column 'old'"),
    ],
)
def test_what_is_left_over_gets_a_notice(solve, text, notice):
    notices = []
    assert solve("coloring", text, FOUR, notices=notices) == ALTERNATE
    assert notice in " ".join(notices)


def test_a_first_member_that_could_be_the_header_of_pandas(save):
    path, labels, notices = save("0\n1\n3\n", "members.csv"), list("0123"), []
    assert read_solution("mis", path, labels, notices=notices) == ["0", "1", "3"]
    assert "--solution-header" in notices[0]
    assert read_solution("mis", path, labels, ReadOptions(header=True)) == ["1", "3"]


names = st.text("abZ07 ,;\"'#é字", min_size=1, max_size=5).filter(lambda s: s == s.strip())


@given(st.dictionaries(names, st.integers(0, 9), min_size=1), st.sampled_from(",;\t"))
def test_colorings_round_trip(solve, colors, delimiter):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, quoting=csv.QUOTE_NONNUMERIC).writerows(colors.items())
    assert solve("coloring", text.getvalue(), list(colors)) == colors
    assert solve("coloring", json.dumps(colors), list(colors)) == colors


@settings(max_examples=1500)
@given(st.data(), st.sampled_from(FORMS), st.sampled_from(sorted({form[0] for form in FORMS})))
def test_damage_gives_data_or_an_error_that_names_the_file(solve, data, form, other_kind):
    content = data.draw(damaged(form[1]))
    for kind in (form[0], other_kind):
        try:
            assert isinstance(solve(kind, content), dict | list)
        except InputError as error:
            assert "solution" in str(error)
