import bz2
import gzip
import io
import lzma
import subprocess
import sys

import networkx as nx
import pytest

from symbreak.inputs import ReadOptions, from_networkx, load_graph, stream_records
from symbreak.reference.errors import InputError
from tests.inputs.support import edges

TEXT = "Source,Target\nZoë,José\nJosé,€\n"
EDGES = "José-Zoë José-€"


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends(read, encoding, newline):
    result = read(TEXT.replace("\n", newline).encode(encoding))
    assert edges(result) == EDGES
    assert ("--encoding" in result.notices[0]) == (encoding == "cp1252")


def test_an_encoding_from_the_user_or_from_xml(read):
    assert edges(read("да нет\n".encode("cp1251"), encoding="cp1251")) == "да-нет"
    xml = '<?xml version="1.0" encoding="koi8-r"?><graphml><graph><node id="да"/></graph></graphml>'
    assert read(xml.encode("koi8-r")).labels == ("да",)


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
def test_packed_files_and_standard_input(read, monkeypatch, pack):
    packed = pack(TEXT.encode())
    assert edges(read(packed)) == EDGES
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(packed)))
    assert edges(load_graph("-")) == EDGES
    assert not sys.stdin.closed
    with pytest.raises(InputError, match="cut off"):
        read(packed[:-5])
    with pytest.raises(InputError, match="--max-unpacked-bytes"):
        read(pack(b"1 2\n" * 100_000), max_unpacked_bytes=1000)


def test_a_packed_stream_that_is_cut_off(save):
    with pytest.raises(InputError, match="cut off"):
        list(stream_records(save(gzip.compress(b"A_\n" * 10)[:-5])))


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (b"a \xc3\xa9\nb \xe9\n", {}, "line 2: byte 0xe9.*--encoding"),
        (b"1 2\n\x00\x00\x00", {}, "line 2: control character"),
        (b"PK\x03\x04", {}, "zip"),
        (b"1 2\n", {"encoding": "hex"}, "unknown encoding"),
        (b"1 2\n", {"format": "dot"}, "unknown format"),
        (b"1 2\n", {"delimiter": "ab"}, "one character"),
        (b"1 2\n", {"columns": "1"}, "two ends"),
        (b"1 2\n", {"columns": "a,b"}, "no column 'a'"),
        (b"1 2\n", {"max_edges": 0}, "positive"),
    ],
)
def test_bad_bytes_and_options(read, content, options, message):
    with pytest.raises(InputError, match=message):
        read(content, **options)


def test_sources_that_are_not_there(tmp_path):
    for source in (
        "missing.txt",
        tmp_path / "missing",
        tmp_path,
        str(tmp_path),
        "a\0",
        "x" * 9999,
        7,
    ):
        with pytest.raises(InputError):
            load_graph(source)


def test_a_file_wins_over_a_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "karate").write_text("a b\n")
    (tmp_path / "petersen").mkdir()
    assert (load_graph("karate").graph.n, load_graph("petersen").graph.n) == (2, 10)


def test_networkx_graphs_are_made_simple_too():
    graph = nx.MultiDiGraph([(1, "1"), (1, "1"), ("1", 1), ("1#2", "1#2")])
    result, nodes = from_networkx(graph)
    assert nodes == [1, "1", "1#2"]
    assert (result.labels, result.graph.edges) == (("1", "1#3", "1#2"), [(0, 1)])
    assert result.self_loops == 1
    assert "merged 2 repeated or reversed edges" in result.notices
    with pytest.raises(InputError, match="not list"):
        from_networkx([(1, 2)])
    with pytest.raises(InputError, match="--max-vertices"):
        from_networkx(graph, ReadOptions(max_vertices=2))


def test_reading_does_not_load_networkx():
    program = (
        "import sys; from symbreak.inputs import *; load_graph('tree:3'); "
        "sys.exit('networkx' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0
