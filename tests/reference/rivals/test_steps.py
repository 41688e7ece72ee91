"""Test the public steps that the rivals use."""

import networkx
import pytest

import symbreak
from symbreak import steps
from symbreak.reference.errors import InputError
from symbreak.reference.model.errors import ModelError
from tests.support import verified


def test_a_tally_takes_one_round_and_a_zero_is_not_sent():
    def program(node):
        first = yield from steps.tally(node, node.id * 10)
        second = yield from steps.tally(node, 0)
        return [(dict(each.numbers), each.total, each.largest) for each in (first, second)]

    run = symbreak.simulate(program, networkx.empty_graph(3))
    assert run.outputs == {v: [({1: 10, 2: 20}, 30, 20), ({}, 0, 0)] for v in range(3)}
    assert (run.cost.rounds, run.cost.messages) == (2, 4)


def test_a_tally_needs_the_clique():
    with pytest.raises(ModelError, match="its only links are its edges"):
        symbreak.simulate(
            lambda node: steps.tally(node, 0), networkx.path_graph(3), model="congest"
        )


@pytest.mark.parametrize("model", ["clique", "congest"])
def test_linear_coloring_is_the_procedure_and_all_nodes_return_together(model):
    def program(node):
        return (*(yield from steps.linear_coloring(node, a=15, mu=1)), node.round)

    outputs = symbreak.simulate(program, networkx.complete_graph(30), model=model).outputs.values()
    colors, palettes, ends = zip(*outputs, strict=True)
    procedure = verified("linear-coloring", "complete:30", model=model, mu=1)
    assert list(colors) == procedure.solution and procedure.reached["depth"] >= 1
    assert len(set(palettes)) == len(set(ends)) == 1 and max(colors) <= palettes[0]


def test_linear_coloring_refuses_a_bad_exponent():
    with pytest.raises(InputError, match="mu must be"):
        symbreak.simulate(
            lambda node: steps.linear_coloring(node, a=1, mu=2), networkx.path_graph(3)
        )
