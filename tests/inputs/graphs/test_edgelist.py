import pytest

from symbreak.reference.errors import InputError
from tests.inputs.support import edges

NUMBERED = "1-2 10-3 2-3"
NAMED = "Ann Lee-José Bob-José"


@pytest.mark.parametrize(
    "text",
    [
        "1 2\n2 3\n3 10",
        "# note\n% note\n\n  1   2 \n2\t3 # note\n\n3 10\n",
        "1 2 0.5\n2 3\n3 10 1.5 1700000000\n",
        "1 2 0,5\n2 3 1,5\n3 10 2,5\n",
        "1;2;0,5\n2;3;1,5\n3;10;2,5\n",
        "1,2,a;b\n2,3,a;c\n3,10,a;d\n",
        "1 2 {'weight': 1, 'a': 2}\n2 3 {}\n3 10 {'b': 1, 'c': 2}\n",
        "% sym positive\n1 2 1\n2 3 1 1700000000\n3 10 1\n",
        "1\t\t2\n2\t\t3\n3\t\t10\n",
        "1,\t2\n2,\t3\n3,\t10\n",
        "1|2\n2|3\n3|10\n",
        '"1","2"\n"2", "3"\n"3" ,"10"\n',
        "sep=;\n1;2\n2;3\n3;10\n",
        ",1,2,,\n,,,\n,2,3,,\n,3,10,,\n",
        "a b\n1 2\n2 3\n3 10\n",
        "u v\n- -\n1 2\n2 3\n3 10\n",
        "Source Node Target Node\n1 2\n2 3\n3 10\n",
        "Roads of the town, 2024\n\n1 2\n2 3\n3 10\n",
        "Roads,,\nExported 2024,by us,\n,,\nID,TARGET,SOURCE\n7,1,2\n8,2,3\n9,3,10\n",
        ",source,target\n0,1,2\n1,2,3\n2,3,10\n",
        "from,to\n1,2\nfrom,to\n2,3\n3,10\n",
        'Source,Target,Note\n1,2,"two\nlines"\n2,3\n3,10,\n',
        "Start,End,Source,Target\n5,6,1,2\n5,6,2,3\n5,7,3,10\n",
        "```csv\n1,2\n2,3\n3,10\n```\n",
    ],
)
def test_numbered_edges_as_people_save_them(read, text):
    assert edges(read(text)) == NUMBERED


@pytest.mark.parametrize(
    "text",
    [
        "Ann Lee,José\nJosé,Bob\n",
        "Ann Lee\tJosé\nJosé\tBob\n",
        '"Ann Lee" José\nJosé Bob\n',
        "Friends\nperson1;person2\nAnn Lee;José\nJosé;Bob\n",
        "who,whom,since\nAnn Lee,José,2001\nJosé,Bob,2002\n",
    ],
)
def test_named_edges_as_people_save_them(read, text):
    assert edges(read(text)) == NAMED


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("u v\nv w\n", "u-v v-w"),
        ("a b\nc d\nu v\n", "a-b c-d u-v"),
        ("node1,node2\nnode3,node4\n", "node1-node2 node3-node4"),
        ("start end\nend home\n", "end-home end-start"),
        ("007 7\n", "007-7"),
        ("graph theory {}\n", "graph-theory"),
        ("1 0\n", "0-1"),
        ("a b\nb c\n1 2\n", "1-2 a-b b-c"),
        ("O'Neil D'Arcy\n", "D'Arcy-O'Neil"),
        ("(0, 0) (0, 1) {}\n", "(0, 0)-(0, 1)"),
        ("% bip unweighted\n1 1\n1 2\n", "left:1-right:1 left:1-right:2"),
    ],
)
def test_edges_that_resemble_something_else(read, text, expected):
    assert edges(read(text)) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 2\n2 3\n3", "line 3: .*cut off"),
        (",2\n2,3\n3,4\n", "line 1: "),
        ("#REF!,2\n2,3\n3,4\n", "line 1: "),
        ("1,2\n2,#N/A\n3,4\n", "line 2: .*spreadsheet"),
        ("from,to\nLee, Ann,Bob\n", "line 2: .*more cells than the header"),
        ('a,b\nb,"c\nc,d\n', "line 2: .*never closed"),
        ("1 2\n2 3\n3 4\nTotal 3\n", "line 4: .*total"),
        ("Source,Weight\na,1\nb,2\n", "weight"),
        ("# Nodes: 3 Edges: 3\n1 2\n2 3\n", "line 1: declares 3 edges.*cut off"),
        ("% sym unweighted\n% 3 3 3\n1 2\n", "line 2: declares 3 edges"),
        ("Source,Target\n", "no edges"),
        ("# note\n", "no edges"),
        (" \n", "empty"),
    ],
)
def test_damaged_files_are_refused_with_the_cause(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("5 2\n1 2\n2 3\n", {"header": True}, "1-2 2-3"),
        ("5 2\n1 2\n2 3\n", {"header": False}, "1-2 2-3 2-5"),
        ("who,whom\na,b\n", {"header": True}, "a-b"),
        ("from,to\na,b\n", {"header": False}, "a-b from-to"),
        ("id,a,b\n1,5,6\n", {"columns": "A,b"}, "5-6"),
        ("id,a,b\n1,5,6\n", {"columns": "2,3"}, "5-6"),
        ("1 2 3 4\n2 3\n", {"columns": "1,2"}, "1-2 2-3"),
        ("1 2 3\n2 3\n4\n", {"format": "adjlist"}, "1-2 1-3 2-3"),
        ("a:b\n", {"delimiter": ":"}, "a-b"),
        ("a,1 b,2\n", {"delimiter": "space"}, "a,1-b,2"),
        ("# Nodes: 3 Edges: 3\n1 2\n", {"ignore_counts": True}, "1-2"),
    ],
)
def test_options_settle_doubts(read, text, options, expected):
    assert edges(read(text, **options)) == expected


def test_a_size_line_declares_isolated_vertices(read):
    assert read("5 2\n2 1\n2 3\n", header=True).labels == ("1", "2", "3", "4", "5")
    assert read("3 1\n0 1\n", header=True).labels == ("0", "1", "2")


def test_a_graph_is_made_simple(read):
    result = read("b a\na b\nc c\nc c\n")
    assert (result.labels, result.graph.edges, result.self_loops) == (("b", "a", "c"), [(0, 1)], 1)
    assert result.notices == (
        "merged 1 repeated or reversed edge",
        "dropped 1 self-loop",
        "kept 1 isolated vertex",
    )


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("from,to\n1,2\n", "skipped the header 'from to' on line 1"),
        ("who,whom\nann,bob\n", "is a header, use --header"),
        ("ann bob\nBob ann\n", "'bob' and 'Bob'"),
        ("1 2\n2 1.0\n", "'1' and '1.0'"),
        ("1 2\n2 01\n", "'1' and '01'"),
        ("a,b\n#c,a\nb,d\n", "use --no-comments"),
        ("".join(f"{v} {v + 1}\n" for v in range(200))[:-2], "may be cut off"),
    ],
)
def test_guesses_come_with_a_notice(read, text, notice):
    assert notice in " ".join(read(text).notices)


@pytest.mark.parametrize(
    ("text", "expected", "doubt"),
    [
        ("from,to,source\nA,B,web\nB,C,app\n", "A-B B-C", ""),
        ("origin,destination,start,end\nA,B,1,5\nB,C,2,6\n", "A-B B-C", ""),
        ('"V1" "V2"\n"1" 5 7\n"2" 7 9\n', "5-7 7-9", ""),
        ("#save.py 1\n# GMT Mon\n# \na 1\nb {}\nb 0\n", "a-b", ""),
        ("from\tto\n1\ta\tb\n2\tb\tc\n", "a-b b-c", "use --columns 1,2"),
        ("id,parent\n1,NULL\n2,1\n3,1\n", "1-2 1-3 1-NULL", "'NULL' is a vertex"),
        ("AKT1 AKT2\nMYC JUN\nJUN FOS\n", "FOS-JUN JUN-MYC", "use --no-header"),
        ("name,user1,user2\nAl,Bo,Cy\nBo,Cy,Al\n", "Al-Cy Bo-Cy", "use --columns 1,2"),
        ("node,neighbors\n1,2 3\n2,1 3\n3,1 2\n", "1-2 1-3 2-3", "use --format edgelist"),
        ('1,"[2, 3]"\n2,"[1, 3]"\n3,"[1, 2]"\n', "1-2 1-3 2-3", "use --format edgelist"),
    ],
)
def test_exports_of_databases_and_of_r(read, text, expected, doubt):
    result = read(text)
    assert edges(result) == expected
    assert [doubt in sentence for sentence in result.doubts] == [True] * bool(doubt)


@pytest.mark.parametrize(
    ("text", "kept", "doubted"),
    [
        ("alice,bob,note\n" + "cy,di,like\n" * 12, True, True),
        ("Ann,Bo,unknown\n" + "Cy,Di,1\n" * 12, True, True),
        ("Ann,Bo,heavy\n" + "Bo,Di,1\n" * 12, True, True),
        ("core edge\n" + "sw1 sw2\n" * 12, True, True),
        ("u v type\nx y road\n", False, True),
        ("i j\nk i\nj l\n", True, True),
        ("node1 node2\nnode1 node3\nnode2 node3\n", True, False),
        ("Ann,Bo,heavy\nCy,Di,1\nDi,Ed,2\nEd,Cy,3\n", False, True),
        ("host1 host2\nweb db\ndb cache\n", False, True),
        ("host1 host2\n1 2\n2 3\n", False, False),
        ("gene1 gene2\nMYC JUN\nJUN FOS\n", False, False),
        ("who,whom,km\n" + "Cy,Di,1\n" * 12, False, False),
    ],
)
def test_a_first_row_is_dropped_without_a_doubt_only_on_firm_evidence(read, text, kept, doubted):
    result = read(text)
    assert (text.startswith(result.labels[0]), bool(result.doubts)) == (kept, doubted)


@pytest.mark.parametrize("text", ["1 2 1\n2 3 1\n3 4 2\n4 5 5\n", "0 1 1\n1 2 1\n2 3 1\n"])
def test_weights_that_would_form_a_loop_leave_a_path_free_of_doubts(read, text):
    assert not read(text).doubts


def test_the_options_settle_a_header_that_is_one_cell_short(read):
    text = "source target\n1 5 7\n2 7 9\n"
    assert edges(read(text, columns="1,2")) == "1-5 2-7"
    assert not read(text, columns="1,2").doubts
    assert "--columns 2,3" in read(text, columns="source,target").doubts[0]


def test_a_doubt_about_a_row_number_names_the_columns_after_it(read):
    result = read("pk,who,whom,w\n1,Al,Bo,2\n2,Al,Cy,1\n3,Bo,Cy,3\n")
    assert "use --columns 2,3" in " ".join(result.doubts)
