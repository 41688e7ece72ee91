import networkx
import pytest

import symbreak
from symbreak.checkers.parameters import DECLARATIONS
from symbreak.runs.request import Options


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


def test_a_model_that_was_asked_for_is_never_replaced():
    graph = networkx.path_graph(3)
    assert symbreak.run(own_id, graph).model == "congest"
    with pytest.raises(symbreak.InputError, match="no clique form"):
        symbreak.run(own_id, graph, model="clique")


def test_strict_is_true_or_false():
    with pytest.raises(symbreak.InputError, match="strict"):
        symbreak.run("mis", networkx.path_graph(3), strict="no")
