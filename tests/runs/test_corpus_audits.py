"""Every procedure on the public graphs."""

import pytest

from tests.support import cli_json, verified


def audit(path):
    found = cli_json("audit", path)
    assert [run["procedure"] for run in found["procedures"] if not run["verified"]] == []
    return {run["procedure"]: run for run in found["procedures"]}


@pytest.mark.parametrize("share", range(4))
@pytest.mark.large
def test_the_dimacs_graphs(corpus, share):
    paths = [path for path in sorted((corpus / "dimacs").iterdir()) if path.suffix == ".col"]
    assert len(paths) >= 29
    for path in paths[share::4]:
        audit(path)


@pytest.mark.parametrize("name", ["facebook_combined", "Email-Enron"])
@pytest.mark.large
def test_the_real_networks(corpus, name):
    assert audit(corpus / f"real/{name}.txt.gz")["h-partition"]["reached"]["levels"] >= 2


@pytest.mark.large
def test_a_dense_graph_recurses_with_the_default_parameters(corpus):
    runs = audit(corpus / "dimacs/DSJC500.5.col.gz")
    assert (runs["linear-coloring"]["reached"]["depth"], runs["mis"]["reached"]["depth"]) == (4, 2)


@pytest.mark.large
def test_the_hashed_mis_beats_learning_the_latin_square(corpus):
    runs = audit(corpus / "dimacs/latin_square_10.col.gz")
    assert runs["sparse-partition"]["cost"]["rounds"] == 344
    assert runs["hashed-mis"]["cost"]["rounds"] <= 50


@pytest.mark.parametrize("name", ["forests", "linear-coloring", "mis"])
def test_congest_on_a_real_network(corpus, name):
    verified(name, corpus / "real/celegans_metabolic.graph", model="congest")
