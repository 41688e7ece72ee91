"""Published graphs, against counts that other readers agree on."""

import csv

import pytest

from symbreak.inputs import ReadOptions, load_graph
from symbreak.reference.errors import InputError
from symbreak.reference.sequential.peeling import degeneracy

FACTS = ("vertices", "edges", "self_loops", "max_degree", "degeneracy")


@pytest.mark.parametrize("folder", ["dimacs", "real", "formats"])
def test_every_published_graph_has_its_known_counts(corpus, folder):
    with (corpus / "facts.tsv").open() as table:
        rows = [r for r in csv.DictReader(table, delimiter="\t") if r["path"].startswith(folder)]
    assert rows
    for row in rows:
        if not row["vertices"]:
            with pytest.raises(InputError):
                load_graph(corpus / row["path"])
            continue
        read = load_graph(corpus / row["path"], ReadOptions(first=True))
        graph = read.graph
        found = (graph.n, graph.m, read.self_loops, graph.max_degree, degeneracy(graph))
        assert found == tuple(int(row[fact]) for fact in FACTS), row["path"]
        assert len(set(read.labels)) == graph.n
