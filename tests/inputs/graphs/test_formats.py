import pytest

from symbreak.inputs import ReadOptions, decode_record, stream_records
from symbreak.reference.errors import InputError
from tests.inputs.support import edges

MATRIX = "%%MatrixMarket matrix "
GRAPHML = "<graphml><graph>{}</graph></graphml>"


@pytest.mark.parametrize(
    ("name", "text", "labels", "expected"),
    [
        ("g.col", "p edge 0 0\n", "", ""),
        ("g.col", "C note\nP EDGE 3 1\nn 1 5\nE 2 1 9\n", "1 2 3", "1-2"),
        ("g.col", "p edge 2 1\ne 1 2\ne 2 1\n", "1 2", "1-2"),
        ("g.gr", "p sp 2 2\na 1 2 7\na 2 1 7\n", "1 2", "1-2"),
        ("g.gr", "p ocr 1 2 1\n1 3\n", "1 2 3", "1-3"),
        ("g.graph", "4 1\n\n3\n% note\n2\n", "1 2 3 4", "2-3"),
        ("g.graph", "2 1 111 2\n9 8 8 2 5\n9 8 8 1 5\n", "1 2", "1-2"),
        ("g.mtx", MATRIX + "coordinate real general\n3 3 1\n1 2 0.0\n", "1 2 3", "1-2"),
        ("g.mtx", MATRIX + "array real skew-symmetric\n2 2\n5\n", "1 2", "1-2"),
        ("g.mtx", MATRIX + "coordinate pattern general\n%9 9 1\n9 8\n", "9 8", "8-9"),
        ("g.net", '*Vertices 3\n1 "a"\n2 b\n3 c\n*Edgeslist\n1 2 -3\n', "a b c", "a-b a-c"),
        ("g.net", '*Vertices 2\n1 "a"\n2 "a"\n*Arcs :1 "likes"\n1 2 5\n', "1 2", "1-2"),
        (
            "g.net",
            "*Vertices 3 1\n*Matrix\n0 1\n*Partition p\n*Vertices 3\n1\n1\n2\n",
            "1 2 3",
            "1-3",
        ),
        (
            "g.gml",
            'Creator "x [" graph [ edge [ source 01 target 2 ] edge [ source 1 target 2 ]\n'
            'node [ id 2 label "&#233;" graphics [ id 9 ] ] node [ id 1 label "#a" ] ]',
            "é #a",
            "#a-é",
        ),
        (
            "g.xml",
            GRAPHML.format(
                '<edge source="b" target="c"/><node id="a"><data><node id="x"/></data>'
                '<graph><node id="b"/></graph></node>'
            ),
            "a b c",
            "b-c",
        ),
    ],
)
def test_corners_of_each_format(read, name, text, labels, expected):
    result = read(text, name)
    assert (" ".join(result.labels), edges(result)) == (labels, expected)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("g.col", "p edge 3 2\ne 1 2\n", "line 1: declares 2 edges.*cut off"),
        ("g.col", "p edge 3 1\ne 1 4\n", "line 2: vertex 4 is outside"),
        ("g.col", "p edge 3 1\ne 0 1\n", "line 2: vertex 0 is outside"),
        ("g.txt", "e 1 2\ne 2 3\n", "line 1: .*problem line"),
        ("g.txt", "p cnf 2 1\n1 2 0\n", "not a graph"),
        ("g.graph", "3 2\n2\n1 3\n1\n", "line 3: vertex 2 lists 3"),
        ("g.graph", "1 2\n2 3\n", "line 2: "),
        ("g.mtx", MATRIX + "coordinate real general\n2 3 0\n", "line 2: .*not square"),
        ("g.mtx", MATRIX + "coordinate real general\n2 2\n1 2 1\n", "line 2: .*size line"),
        ("g.net", "*Vertices 2\n1 a\n", "cut off"),
        ("g.net", "*Vertices 2\n*Matrix\n0 1\n", "line 2: .*cut off"),
        ("g.net", "*Vertices 2\n*Hyperedges\n", "line 2: unexpected section"),
        ("g.gml", "graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", "line 3: a second node"),
        ("g.gml", "graph [\nedge [ source 1 target 2 ] ]", "line 2: .*no node has"),
        ("g.xml", GRAPHML.format("<hyperedge/>"), "hyperedge"),
        ("g.xml", '<!DOCTYPE g [<!ENTITY a "aa">]>' + GRAPHML.format("&a;"), "entities"),
        ("g.xml", "<?xml version='1.0'?><gexf/>", "root element"),
        ("g.g6", "DQ\n", "line 1: .*cut off"),
        ("g.g6", "DQc\nDQc\n", "2 graphs.*symbreak sweep"),
        ("g.txt", "digraph G {\na -> b\n}\n", "DOT"),
        ("g.txt", '{"nodes": [1, 2]}', "JSON"),
    ],
)
def test_broken_files_are_refused_with_the_cause(read, name, text, message):
    with pytest.raises(InputError, match=message):
        read(text, name)


@pytest.mark.parametrize(
    "text",
    [
        "p edge 1000000000000 0\n",
        "*Vertices 1000000000000\n",
        MATRIX + "coordinate real general\n1000000000000 1000000000000 0\n",
        ":~~~~~~~~\n",
    ],
)
def test_a_huge_header_is_refused_at_once(read, text):
    with pytest.raises(InputError, match=r"line \d: more than 10,000,000 vertices.*--max-vertices"):
        read(text)


@pytest.mark.parametrize(
    ("text", "limit", "enough"),
    [
        ("1 2\n2 3\n", "max_vertices", 3),
        ("1 2\n2 3\n", "max_edges", 2),
        ("1 2\n2 300\n", "max_line_length", 5),
        ("1 2\n2 3\n", "max_unpacked_bytes", 8),
        ("graph [ node [ id 1 ] ]", "max_nesting", 2),
        (GRAPHML.format('<node id="a"/>'), "max_nesting", 3),
    ],
)
def test_limits_are_exact_and_name_their_option(read, text, limit, enough):
    assert read(text, **{limit: enough}).graph.n
    with pytest.raises(InputError, match="--" + limit.replace("_", "-")):
        read(text, **{limit: enough - 1})


def test_pajek_counts_its_vertices_if_the_file_does_not(read):
    assert edges(read('*Vertices\n1 "p"\n2 "q"\n*Edges\n2 1\n')) == "p-q"


def test_the_first_of_many_graphs(read):
    result = read("A_\nDQc\nDQc\n", first=True)
    assert result.graph.edges == [(0, 1)]
    assert "3 graphs" in result.notices[0]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_records_come_with_their_lines(save, encoding):
    path = save(">>graph6<<A_\r\n\r\n>>sparse6<<:DgH_~\r\n".encode(encoding))
    assert list(stream_records(path)) == [(1, b"A_"), (3, b":DgH_~")]


def test_a_stream_refuses_an_endless_line(save):
    with pytest.raises(InputError, match=r"line 2: .*--max-line-length"):
        list(stream_records(save("A_\n" + "?" * 100), ReadOptions(max_line_length=10)))


@pytest.mark.parametrize("record", [b"", b":", b"~?", b"A", b"A_?", b"A`", b"&A_", b"A \xff"])
def test_bad_records_are_refused(record):
    with pytest.raises(InputError):
        decode_record(record)
