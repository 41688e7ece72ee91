import pytest

from symbreak.reference.graph import Graph
from symbreak.reference.users import facts
from symbreak.verdicts.formulas import formula_on

PATH = Graph.from_edges(3, [(0, 1), (1, 2)])


@pytest.mark.parametrize(("formula", "value"), [("n", 3), ("degree+1", 3), ("2*arboricity", 2)])
def test_a_formula_computes_only_the_figure_that_it_names(monkeypatch, formula, value):
    monkeypatch.delattr(facts, "degeneracy")
    assert formula_on(formula, PATH).as_bound() == value
