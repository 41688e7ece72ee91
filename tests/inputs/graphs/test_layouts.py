"""A table is read in the layout with the best evidence, and any other that fits is a doubt."""

import pytest

from symbreak.reference.errors import InputError
from tests.inputs.support import edges

PAW = "a-b a-c b-c c-d"
PAW_FROM_0 = "0-1 0-2 1-2 2-3"
PAW_FROM_1 = "1-2 1-3 2-3 3-4"
ROWS = ["0 1 1 0", "1 0 1 0", "1 1 0 1", "0 0 1 0"]
MATRIX = "".join(row + "\n" for row in ROWS)
BESIDE = "".join(f"{name} {row}\n" for name, row in zip("abcd", ROWS, strict=True))
CORNERED = "0 1 2 3 4\n" + "".join(f"{v} {row}\n" for v, row in enumerate(ROWS, start=1))
MTX = "%%MatrixMarket matrix "


@pytest.mark.parametrize(
    ("text", "layout", "expected"),
    [
        (MATRIX, "adjacency matrix", PAW_FROM_0),
        ("4\n" + MATRIX, "adjacency matrix", PAW_FROM_0),
        ("4 4\n" + MATRIX.replace("1", "2.5"), "adjacency matrix", PAW_FROM_0),
        ("4\n" + MATRIX.replace(" ", ""), "adjacency matrix", PAW_FROM_0),
        (MATRIX.replace("1", "TRUE").replace("0", "FALSE"), "adjacency matrix", PAW_FROM_0),
        ("0 1 1 0\n0 0 1 0\n0 0 0 1\n0 0 0 0\n", "adjacency matrix", PAW_FROM_0),
        ("2 -1 -1 0\n-1 2 -1 0\n-1 -1 3 -1\n0 0 -1 1\n", "adjacency matrix", PAW_FROM_0),
        ("1 2 3 4\n" + MATRIX, "with names", PAW_FROM_1),
        ("a b c d\n" + MATRIX, "with names", PAW),
        ("a b c d\n" + BESIDE, "with names", PAW),
        (BESIDE, "with names", PAW),
        ("Friends\n" + ("id a b c d\n" + BESIDE).replace(" ", ";"), "with names", PAW),
        (",d,c,b,a\na,,x,x\nb,,x,,x\nc,x,,x,x\nd,,x\n".replace("x", "1"), "with names", PAW),
        (",a,b\na,0,1\nb,1,0\n", "with names", "a-b"),
        ("u,v,w\n0,1,1\n1,0,0\n1,0,0\n", "with names", "u-v u-w"),
        ("a: b c\nb: c\nc: d\nd:\n", "after ':'", PAW),
        ("1 : 2, 3\n2 : 3\n3 : 4\n", "after ':'", PAW_FROM_1),
        ("Graph 1, order 4.\n 0 : 1 2;\n 1 : 2;\n 2 : 3;\n", "after ':'", PAW_FROM_0),
        ("1:2 3\n2:3\n3:4\n", "after ':'", PAW_FROM_1),
        ("a: ['b', 'c']\nb: ['c']\nc: ['d']\n", "after ':'", PAW),
        ("Old Mill: Pier, Gate\nPier: Old Mill\n", "after ':'", "Gate-Old Mill Old Mill-Pier"),
        ("a -- b;\na -- c;\nb -- c;\nc -- d;\n", "after '--'", PAW),
        ("a->b\na->c\nb->c\nc->d\n", "after '->'", PAW),
        ("0 -> 1 2\n1 -> 0 2\n2 -> 0 1 3\n3 -> 2\n", "after '->'", PAW_FROM_0),
        ("a b c\nb a c\nc a b d\nd c\n", "lists of neighbors", PAW),
        ("1 2 4\n2 1 3\n3 2 4\n4 1 3\n", "lists of neighbors", "1-2 1-4 2-3 3-4"),
        ("1 2\n0 2\n0 1 3\n2\n", "for 0, 1, ...", PAW_FROM_0),
        ("4 6\n1 2 3\n0 2 3\n0 1 3\n0 1 2\n", "size line", "0-1 0-2 0-3 1-2 1-3 2-3"),
        ("4 4\n2 4\n1 3\n2 4\n1 3\n", "METIS", "1-2 1-4 2-3 3-4"),
        ("a\tinteracts with\tb\nb\tinteracts with\tc\n", "SIF", "a-b b-c"),
        ("a pp b c\nb pd c\nc pp d\nd\n", "SIF", PAW),
        ("1 Ann\n2 Bo\n3\n4 Di Fox\n#\n1 2 knows\n1 3\n2 3\n3 4\n", "TGF", PAW_FROM_1),
        ("a 2\nb {}\nc {'w': 1}\nb 1\nc {}\nc 1\nd {}\nd 0\n", "multiline", PAW),
        ("4\n4\n1 2\n1 3\n2 3\n3 4\n", "edge list", PAW_FROM_1),
        ("0 1.0\n0 2.0\n1 2e+00\n2 3.0\n", "edge list", PAW_FROM_0),
        ("[[0, 1], [0, 2], [1, 2], [2, 3]]", "JSON", PAW_FROM_0),
        ('{"a": ["b", "c"], "b": ["c"], "c": ["d"], "d": []}', "JSON", PAW),
        ('{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":1,"target":0}]}', "by", "a-b"),
        (MTX + "array real symmetric\n3 3\n0\n2\n0\n0\n1\n0\n", "0 is no edge", "1-2 2-3"),
        (MTX + "coordinate complex general\n3 3 2\n1 2\n2 3\n", "Matrix Market", "1-2 2-3"),
        ("*Author me\nand you\n*Vertices 2\n*Edges\n1 2\n", "Pajek", "1-2"),
        (":An~~\n", "sparse6", "0-1"),
    ],
)
def test_content_tells_the_layout(read, text, layout, expected):
    result = read(text, "nameless")
    assert edges(result) == expected
    assert layout in result.read_as


@pytest.mark.parametrize(
    ("text", "cause", "options", "expected"),
    [
        ("a: x y\nb: y z\n", "--format adjlist", {"format": "adjlist"}, "a-x a-y b-y b-z"),
        ("1: 2\n2: 1\n\n1: 3\n3: 1\n", "2 graphs", {"first": True}, "1-2"),
        ("a,b,c,note\n0,1,1,x\n1,0,0,y\n1,0,0,z\n", "--columns 1,2", {"columns": "1,2"}, "0-1"),
    ],
)
def test_a_refusal_names_the_option_that_settles_it(read, text, cause, options, expected):
    with pytest.raises(InputError, match=cause):
        read(text)
    assert edges(read(text, **options)) == expected


@pytest.mark.parametrize(
    ("text", "assumed", "option", "other"),
    [
        ("0 1 5\n2 0 3\n1 2 0\n", "0-1 0-2 1-2", "--format matrix", "0-1 0-2 1-2"),
        ("0 1\n0 0\n", "0-1", "--format matrix", "0-1"),
        (",0,1\n0,0,7\n1,7,8\n", "0-7 7-8", "--format matrix", "0-1"),
        (CORNERED, PAW_FROM_1, "--no-header", "0-1 0-2 0-3 0-4 1-2 1-3 2-3 3-4"),
        ("0 0 1 2\n1 2 2 3\n", "1-2", "--format edge-index", PAW_FROM_0),
        ("0 0 1 2 3\n1 2 2 3 2\n", PAW_FROM_0, "--format edgelist", "1-2"),
        ("1 2 3\n2 1 4\n3 1 4\n4 2 3\n", "1-2 1-3 2-4 3-4", "--format edgelist", "1-2 1-3 2-4"),
        ("1 2 3 4\n2 3\n", "1-2 2-3", "--format adjlist", "1-2 1-3 1-4 2-3"),
        ("1\t2,3\n2\t1\n3\t1\n4\t1,2\n", "1-2 1-3 1-4 2-4", "--format edgelist", None),
        ("a b\nc d\n#\na c\n", "a-b a-c c-d", "--format tgf", "a-c"),
        ("dev pm high\nqa pm low\n", "dev-pm pm-qa", "--format sif", "dev-high low-qa"),
        ("#a #b\n#b c\nc d\n", "c-d", "--no-comments", "#a-#b #b-c c-d"),
        ("a,#b\n#b,c\n", "#b-a #b-c", "--comments", "#b-a"),
        ("1,up,2\n1,up,3\n2,down,3\n", "1-up 2-down", "--columns 1,3", "1-2 1-3 2-3"),
        ("7 1 2\n7 1 3\n7 2 3\n7 3 4\n", "1-7 2-7 3-7", "--columns 2,3", PAW_FROM_1),
        ("0.5 1 2\n1.5 2 3\n", "1-2 2-3", "--columns 1,2", "0.5-1 1.5-2"),
        ("id,a,b\n1,5,6\n2,6,7\n", "5-6 6-7", "--columns 1,2", "1-5 2-6"),
        ("v1,v2,start,end\na,b,1,2\nb,c,2,3\n", "1-2 2-3", "--columns 1,2", "a-b b-c"),
        ("who,whom\nann,bo\n", "ann-bo who-whom", "--header", "ann-bo"),
        ("source,target\nsource,a\n", "a-source source-target", "--header", "a-source"),
        ("0,1\n5,6\n6,7\n", "0-1 5-6 6-7", "--header", "5-6 6-7"),
        ("4 3\n0 1\n1 2\n2 3\n", "0-1 1-2 2-3", "--no-header", "0-1 1-2 2-3 3-4"),
        ("3 2\n1 2\n1 3\n", "1-2 1-3 2-3", "--header", "1-2 1-3"),
        ("6 12\n1 2\n3 4\n5 6\n", "1-2 12-6 3-4 5-6", "--header", None),
        ("hub\na b\nb c\n", "a-b b-c", "--format adjlist", "a-b b-c"),
    ],
)
def test_a_doubt_names_the_option_for_the_other_reading(read, text, assumed, option, other):
    result = read(text)
    assert edges(result) == assumed
    assert any(f"use {option}" in doubt for doubt in result.doubts)
    name, _, value = option.removeprefix("--").partition(" ")
    chosen = {name.removeprefix("no-"): value or not name.startswith("no-")}
    if other:
        again = read(text, **chosen)
        assert edges(again) == other
        assert not any(f"use {option}" in doubt for doubt in again.doubts)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0,1\n1,2\n2,0\n", "0-1 0-2 1-2"),
        ("0,1\n1,2\n2,3\n", "0-1 1-2 2-3"),
        ("1 2\n3 4\n", "1-2 3-4"),
        ("1 2 5\n2 3 7\n3 1 2\n", "1-2 1-3 2-3"),
        ("a b 0.5\nb c 2\n", "a-b b-c"),
        ("a,b,friend\nb,c,rival\nc,a,friend\n", "a-b a-c b-c"),
        ("node1 node2\nnode2 node3\n", "node1-node2 node2-node3"),
        ("api:80 db\ndb:5432 db\n", "api:80-db db-db:5432"),
        ("ann,pm,1\nbo,pm,4\n", "ann-pm bo-pm"),
        ("a b ->\nb c ->\n", "a-b b-c"),
        ("a -> b 3\nb -> c 4\n", "a-b b-c"),
        ("id,friend_id,weight\n1,2,9\n2,3,4\n", "1-2 2-3"),
        (",who,whom,km\n0,a,b,3\n1,b,c,4\n2,c,a,9\n", "a-b a-c b-c"),
        ("date,p,q\n2024-01-02,a,b\n2024-01-03,b,c\n2024-01-03,c,d\n", "a-b b-c c-d"),
        ("home,away,winner,goals\na,b,a,2\nb,c,c,1\nc,a,a,5\n", "a-b a-c b-c"),
        (":START_ID(Town),:END_ID(Town)\nayr,ely\n", "ayr-ely"),
        ("0 1 2\n1 2\n2 3\n3\n4\n", PAW_FROM_0),
        ("0 2 1\n1 0\n2 0\n", "0-1 0-2"),
        ("1 2 5\n2 3 7\n3 4 9\n", "1-2 2-3 3-4"),
        (",a,b,c\na,0,n/a,2\nb,n/a,0,1\nc,2,1,0\n", "a-c b-c"),
    ],
)
def test_an_ordinary_file_has_no_doubt(read, text, expected):
    result = read(text, "graph.csv" if "," in text else "graph.txt")
    assert (edges(result), result.doubts) == (expected, ())


def test_lists_with_no_rows_are_a_graph_with_no_vertices(read):
    assert read("-\n", "graph.adjlist").labels == ()


def test_an_extension_beats_a_resemblance(read):
    uneven = "1 2 3\n2 3\n3 4 1\n"
    assert read(uneven).doubts
    assert not read(uneven, "graph.ncol").doubts
    assert edges(read("a 1\nb {}\nb 0\n", "graph.adjlist")) == "a-b"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (MATRIX[:-8], "cut off"),
        (MATRIX + "\n" + MATRIX, "several matrices"),
        ("5\n" + MATRIX, "declares 5 rows"),
        ("a,b,c,note\n0,1,1,x\n1,0,0,y\n1,0,0,z\n", "another column"),
        ("a,,b\n", "column 2 of"),
        ("id a b c d\n" + BESIDE + "Total 2 2 3 1\n", "like a matrix"),
        (",Ann,Bo,Cy,Di\n", "only a header"),
        ("id,name,from,to\n1,Ann,,\n,,1,2\n", "describes a node"),
        ('from,to\n"two\nlines",b\nb,c\nc,d\n', "line break"),
        ("1,,2\n,,3\n3,,4\n", "column 2 of"),
        ("[0, 1]\n[1, 2]\n", "brackets"),
        ("[(0, 1), (1, 2)]\n", "printed Python"),
        ("Ann Lee Bo Ray {}\n", "Quote names"),
        ("6\n3\n0 1\n1 2\n", "declares 3 edges"),
        ('{"nodes": [{"id": 1}], "links": [{"source": 1, "target": 2}]}', "no node has"),
        ('{"nodes": [1, 1], "links": []}', "a second node"),
        (MTX + "coordinate real general\n3 3 2\n1 2 5\n2 3\n", "cut off"),
    ],
)
def test_damaged_tables_are_refused(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ('// made by hand\n{"nodes": []}', "no comments"),
        ('{"nodes": [], /* none */ "links": []}', "no comments"),
        ("&DI?AO?\n", "digraph6"),
        (">>digraph6<<&DI?AO?\n", "digraph6"),
        (b"20\nc note\np edge 3 2\n\x00\x80\x40", "binary DIMACS"),
        ("p hs 3 1\n1 2 3\n", "hitting set"),
        ("p ocr 1 1 1 1\n1\n2\n1 2\n", "cutwidth"),
        ("SECTION Graph\nNodes 2\nEdges 1\nE 1 2 1\nEND\n", "Steiner"),
        ("s td 1 2 2\nb 1 1 2\n", "a solution"),
        ("3 3 0\n2\n3\n1\n", "directed"),
        ("# x\ny 2\nz\n# y\nz 1\n", "LGL"),
        ("% facts\narc(a,b).\narc(b,c).\n", "Prolog"),
        ("c minisat\ns SATISFIABLE\nv 1 -2 0\n", "SAT solver"),
        ("Gurobi Optimizer version 11.0.0\nThread count: 8\n", "optimizer"),
    ],
)
def test_other_formats_are_named_and_not_called_cut_off(read, text, name):
    with pytest.raises(InputError, match=name) as refusal:
        read(text)
    assert "cut off" not in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "expected", "notice"),
    [
        ("0 1 2\n1 2 3\n2 3 1\n", "0-1 1-2 2-3", "ignored column 3"),
        ("0 1 2\n0 2 3\n0 3 1\n", "0-1 0-2 0-3", "ignored column 3"),
        ("1 0 1\n2 0 1\n3 0 1\n4 0 1\n", "0-1 0-2 0-3 0-4", "ignored column 3"),
        ("1 2 1 9\n2 3 1 9\n", "1-2 2-3", "ignored columns 3, 4"),
        ("9 1 2\n9 2 3\n8 3 1\n7 1 3\n", "1-7 1-9 2-9 3-8", "looks like vertices"),
        ("1 fig 2\n2 pear 1\n", "1-fig 2-pear", "ignored column 3"),
        ("from,to,weight\na,b,0\n", "a-b", "rows with 0"),
        ("1 2\n# 1 3\n2 3\n", "1-2 2-3", "1 comment that could be"),
        ("# 5 vertices\n0 1\n", "0-1", "counts 5 vertices"),
        ("0 2 4\n1 3 5\n", "0-2 1-3", "--format edge-index"),
        ("0 1\n0 0\n", "0-1", "--format matrix"),
        ("a cuts x\nb binds y\n", "a-cuts b-binds", "--columns 1,3"),
        ("a,x,2001-02-03\nb,y,2002-03-04\nc,x,2003-04-05\n", "a-x b-y c-x", "ignored column 3"),
        ("0,0\t0,1\n0,1\t1,1\n", "0,0-0,1 0,1-1,1", ""),
        ("x:1 x:2\nx:2 x:3\n", "x:1-x:2 x:2-x:3", ""),
        ("Up: II,Ann\nGo: III,Ann\n", "Ann-Go: III Ann-Up: II", ""),
        ("1 2\n2 3\n3 1\n#\n1 3\n", "1-2 1-3 2-3", ""),
        ("1.1 1.10\n1.10 2.0\n", "1.1-1.10 1.10-2.0", "spelling"),
    ],
)
def test_edge_lists_that_resemble_other_layouts_stay_edge_lists(read, text, expected, notice):
    result = read(text)
    assert edges(result) == expected
    assert notice in " ".join(result.notices)


@pytest.mark.parametrize(
    "text",
    [
        "a,1,0,1\nb,0,1,1\n",
        "0 2 0 3\n2 0 1 0\n0 1 0 4\n",
        "4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 2\n",
        "Node 1 Node 2\nNode 2 Node 3\n",
        "New York Boston\nBoston Salem\n",
        "#jazz #soul\nrock pop\n",
        "9\n1 2\n2 3\n",
        "0,1,0\n1,2,0\n2,3,2\n3,4,1\n",
        "5 1 #jazz\n7 1 @bo\n",
        "0,1,a,b\n1,2,b,c\n2,3,c,d\n",
        "\tfrom\tto\n\t#jazz\t@bo\n\t@bo\t@cy\n",
        "0\n1 2\n2 1\n",
        "0,1,6\n1,2,6\n2,3,6\n",
        "p,q,r\n1,10,7\n2,14,3\n3,9,5\n4,3,1\n",
        "0 1 5\n1 2 4\n2 3 5\n",
        "g pp 1\ng pp 2\nh pp 1\n",
        ",id,pal,layer\n0,true,a,one\n1,true,b,one\n",
        "1,0,a\n2,0,b\n3,1,a\n",
        "#x,y,z\n0,1,1\n1,0,1\n1,1,0\n",
        "9 7\n1 2\n2 3\n3 4\n4 5\n5 6\n6 7\n7 8\n",
    ],
)
def test_a_table_that_may_be_something_else_is_never_read_without_a_doubt(read, text):
    assert read(text).doubts


def test_columns_are_judged_on_all_rows(read):
    """A hub's edges come first in a sorted list, and their weights look like vertices."""
    rows = [f"hub v{i} {i % 5}" for i in range(1200)] + ["v1 v2 3"]
    result = read("\n".join(rows) + "\n")
    assert (result.graph.m, result.doubts) == (1201, ())


def test_long_lists_are_tested_to_their_end(read):
    rows = [f"{v} {(v + 1) % 1500} {(v - 1) % 1500}\n" for v in range(1500)]
    assert "lists of neighbors" in read("".join(rows)).read_as
    assert "an edge list" in read("".join([*rows[:1400], "1400 7 9\n", *rows[1401:]])).read_as


def test_an_adjacency_list_of_networkx_has_a_row_for_each_vertex(read):
    signature = "#make.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n"
    assert "hold spaces" in read(signature + "Old Mill Pier\nPier\n").notices[0]
    assert not read(signature + "Mill Pier\nPier\n").notices
