"""A false formula cannot carry an axiom's label."""

from dataclasses import replace
from types import SimpleNamespace

import pytest
import z3

from symbreak.proofs import instances
from symbreak.proofs.axioms import Axiom
from symbreak.proofs.claims import Claim, find_counterexample, find_example
from symbreak.proofs.instances import Instance
from symbreak.proofs.vocabulary import Neighbors, VertexSet, edges_inside, size

x = z3.Int("x")
G = z3.Const("G", VertexSet)
SPARSE = edges_inside(G) < size(G)


def test_a_label_cannot_be_put_on_a_formula():
    with pytest.raises(TypeError):
        Instance(Axiom.HANDSHAKE, SPARSE)
    with pytest.raises(TypeError, match="constructor"):
        Instance(Axiom.HANDSHAKE, SPARSE, object())
    with pytest.raises((TypeError, ValueError), match="key"):
        replace(instances.handshake(G, G)[1], term=SPARSE)
    with pytest.raises(TypeError, match="constructor"):
        Claim([], SPARSE, [SimpleNamespace(axiom=Axiom.HANDSHAKE, term=SPARSE, premises=())])


def test_the_real_instances_do_not_make_every_graph_sparse():
    given = [instances.handshake(G, G)[1], instances.forest_edges(G)]
    assert find_counterexample(Claim([size(G) > 0], SPARSE, given)).satisfiable


def anything(*_):
    return z3.BoolVal(True)


def nothing(*_):
    return z3.BoolVal(False)


@pytest.mark.parametrize(
    "given",
    [
        [instances.least_element(nothing, nothing)],
        [instances.least_element(anything, anything)],
        [instances.euclid(*map(z3.IntVal, (6, 2, 3, 1)))],
        [instances.scaling(z3.IntVal(1), z3.IntVal(2), z3.IntVal(-1))],
        [instances.induction(z3.IntVal(5), lambda j, k=k: j <= k, anything) for k in (1, 2)],
        [
            instances.counting(Neighbors("same", each), Neighbors("same", anything))
            for each in (anything, nothing)
        ],
    ],
    ids=["no element", "no order", "no prime", "negative", "two breaks", "one name twice"],
)
def test_bad_arguments_make_no_false_instance(given):
    some_neighbor = Neighbors("same", anything).size > 0
    assert find_example(Claim([some_neighbor], x == x, given)).satisfiable
