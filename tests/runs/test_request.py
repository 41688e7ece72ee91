import networkx
import pytest

import symbreak
from symbreak.checkers.parameters import DECLARATIONS
from symbreak.runs.request import Options
from tests.support import cli


@symbreak.algorithm("coloring", model="congest")
def own_id(node):
    yield node.next_round()
    return node.id


def test_the_typed_options_are_the_declared_ones():
    declared = {name for name, declaration in DECLARATIONS.items() if declaration.help}
    assert Options.__annotations__.keys() == declared | {"arboricity", "model", "strict"}


def test_campaigns_draw_the_options_in_the_order_of_the_releases():
    released = "epsilon mu k t p depth peels palette routing tries phase_length branch"
    drawn = " ".join(name for name, declaration in DECLARATIONS.items() if declaration.samples)
    assert drawn.startswith(released)


def test_an_algorithm_keeps_its_model_if_the_clique_is_asked_for_and_says_so():
    graph, remark = networkx.path_graph(3), "model: it ran in its own, congest, and not in"
    plain, asked = symbreak.run(own_id, graph), symbreak.run(own_id, graph, model="clique")
    assert plain.model == asked.model == "congest" and asked.verified
    assert remark in str(asked) and remark not in str(plain)
    assert remark in cli("run", f"{__name__}:own_id", "path:3", "--model", "clique").stdout
    assert "model:" not in str(symbreak.run("mis", graph, model="clique"))
    with pytest.raises(symbreak.InputError, match="no LOCAL form"):
        symbreak.run(own_id, graph, model="local")


def test_strict_is_true_or_false():
    with pytest.raises(symbreak.InputError, match="strict"):
        symbreak.run("mis", networkx.path_graph(3), strict="no")
