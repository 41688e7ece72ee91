"""Every reader gives back what was written, and answers damage with InputError or a graph."""

import bz2
import csv
import gzip
import io
import lzma
from unittest import mock

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from symbreak.inputs import decode_record, encode_graph6
from symbreak.inputs.graphs.edge_builder import NotPlain
from symbreak.reference.errors import InputError
from symbreak.reference.generators import cycle, gnp
from tests.inputs.support import WRITERS, damaged, graphs, to_networkx

SAMPLE = cycle(5)
PLAIN = {
    "g.txt": "# note\n1 2\n2 3\n3 10\n10 1\n7 1\n",
    "tabs.txt": "1\t2\n2\t3\n3\t10\n10 1\n7\t1\n",
    "weights.csv": "id,target,source\n1,2,3\n2,3,4\n3,10,4\n4,1,2\n",
    "weights.txt": "1 2 0.5\n2 3 1e3\n3 10 -1\n10 1 7\n",
    "people.tsv": "from\tto\nann\tZoë\nZoë\tb@c.d\n7\tann\n7\t8\n",
    "people.txt": "ann bob x\nbob cy y\ncy dan x\ndan ann z\n",
    "g.col": WRITERS["g.col"](SAMPLE),
    "g.gr": WRITERS["g.gr"](SAMPLE),
}
SAMPLES = {
    **{name: write(SAMPLE) for name, write in WRITERS.items()},
    **PLAIN,
    "names.csv": 'Title\n\nSource;Target\n"a;b";c\nc;"d ""e"""\n',
    "g.adjlist": "a b c\nb c\nd\n",
    "array.mtx": "%%MatrixMarket matrix array real symmetric\n2 2\n1\n2\n3\n",
    "weights.graph": "3 2 11 2\n1 1 2 5\n1 1 1 5 3 6\n1 1 2 6\n",
    "g.txt.gz": gzip.compress(b"1 2\n2 3\n", mtime=0),
    "g.txt.bz2": bz2.compress(b"1 2\n2 3\n"),
    "g.txt.xz": lzma.compress(b"1 2\n2 3\n"),
    "wide.txt": "1 2\n2 3\n".encode("utf-16"),
}


@pytest.mark.parametrize("name", WRITERS)
@settings(max_examples=40)
@given(graph=graphs(min_n=1))
def test_declared_formats_round_trip(read, name, graph):
    assert read(WRITERS[name](graph), name).graph == graph


@pytest.mark.parametrize("name", WRITERS)
def test_content_alone_tells_the_format(read, name):
    graph = gnp(9, 0.4)
    assert read(WRITERS[name](graph), "nameless").graph == graph


names = st.text("abZ07 ,;\t\"'#%é字", min_size=1, max_size=5).filter(lambda s: s == s.strip())


@given(st.lists(st.tuples(names, names), min_size=1, max_size=8), st.sampled_from(",;\t"))
def test_quoted_tables_round_trip(read, pairs, delimiter):
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, quoting=csv.QUOTE_ALL)
    writer.writerows([("Source", "Target"), *pairs])
    result = read(text.getvalue())
    assert result.labels == tuple(dict.fromkeys(name for pair in pairs for name in pair))
    assert nx.utils.edges_equal(
        result.to_networkx().edges, nx.Graph([(u, v) for u, v in pairs if u != v]).edges
    )


@given(graphs(min_n=2).filter(lambda graph: graph.m), st.sampled_from([" ", "\t", ",", ";"]))
def test_edge_lists_round_trip(read, graph, delimiter):
    result = read("".join(f"{u}{delimiter}{v}\n" for u, v in graph.edges))
    found = [sorted(int(result.labels[v]) for v in edge) for edge in result.graph.edges]
    assert sorted(map(tuple, found)) == graph.edges


@given(graphs(min_n=1, max_n=70))
def test_graph6_agrees_with_networkx(graph):
    record = nx.to_graph6_bytes(to_networkx(graph), header=False).strip()
    assert encode_graph6(graph).encode() == record
    assert decode_record(record) == graph
    assert decode_record(nx.to_sparse6_bytes(to_networkx(graph), header=False).strip()) == graph


def outcome(read, content, name):
    try:
        return read(content, name, max_vertices=10_000)
    except InputError as error:
        return str(error)


@pytest.mark.parametrize("name", SAMPLES)
@given(data=st.data())
def test_damage_gives_a_graph_or_an_error_that_names_the_file(read, name, data):
    result = outcome(read, data.draw(damaged(SAMPLES[name])), name)
    if isinstance(result, str):
        assert name in result
    else:
        assert len(set(result.labels)) == result.graph.n


@pytest.mark.parametrize("name", PLAIN)
@settings(max_examples=150)
@given(data=st.data())
def test_the_fast_path_agrees_with_reading_row_by_row(read, name, data):
    content = data.draw(damaged(PLAIN[name]))
    with (
        mock.patch("symbreak.inputs.graphs.edgelist.plain_ends", side_effect=NotPlain),
        mock.patch("symbreak.inputs.graphs.dimacs.plain_ends", side_effect=NotPlain),
    ):
        careful = outcome(read, content, name)
    with mock.patch("symbreak.inputs.text.document._CHUNK", 7):
        assert outcome(read, content, name) == careful


@pytest.mark.parametrize("name", PLAIN)
def test_plain_files_take_the_fast_path(read, name):
    with (
        mock.patch("symbreak.inputs.graphs.edgelist._read_row_by_row", side_effect=AssertionError),
        mock.patch("symbreak.inputs.graphs.dimacs._read_row_by_row", side_effect=AssertionError),
    ):
        assert read(PLAIN[name], name).graph.m >= 4


@pytest.mark.parametrize(
    "name", ["g.col", "g.gr", "g.graph", "g.mtx", "g.g6", "g.gml", "g.graphml"]
)
def test_a_cut_anywhere_is_refused_where_the_format_can_tell(read, name):
    whole = WRITERS[name](SAMPLE).rstrip()
    for length in range(len(whole)):
        assert isinstance(outcome(read, whole[:length], name), str), whole[:length]
