"""Test the rounds and colors on public graphs, where the paper's procedures take hundreds."""

from statistics import median

import pytest

from tests.support import verified

GRAPHS = ["dimacs/DSJC500.5.col.gz", "real/facebook_combined.txt.gz"]


@pytest.mark.parametrize("file", GRAPHS)
@pytest.mark.parametrize(
    ("name", "seeds", "most"),
    [("hashed-coloring", 1, 12), ("sampled-coloring", 5, 14), ("sampled-mis", 5, 14)],
)
def test_about_ten_rounds_suffice(corpus, file, name, seeds, most):
    path = str(corpus / file)
    runs = [verified(name, path, seed=seed, arboricity="degeneracy") for seed in range(seeds)]
    assert median(run.cost.rounds for run in runs) <= most
    if name == "sampled-coloring" and "DSJC" in file:
        assert max(max(run.solution) for run in runs) <= 125
