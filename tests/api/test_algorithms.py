import networkx
import pytest

import symbreak

TRIANGLE = networkx.complete_graph(3)


def returning(values):
    def program(node):
        return values[node.id]
        yield

    return program


@pytest.mark.parametrize(
    ("kind", "claims", "values", "failed"),
    [
        ("coloring", {"bound": 3}, [0, 1, 5], []),
        ("coloring", {"palette": 3}, [0, 1, 5], ["palette"]),
        ("coloring", {"palette": lambda g: g.n}, [3, 1, 2], []),
        ("coloring", {}, [0, 1, 10**5000], ["outputs"]),
        ("defective", {"bound": 0, "colors": 2}, [0, 1, 2], ["colors"]),
        ("arbdefective", {"bound": 1, "colors": 2, "palette": 2}, [0, 1, 1], []),
        ("edge-coloring", {"palette": 3}, [{1: 0, 2: 1}, {0: 0, 2: 3}, {0: 1, 1: 3}], ["palette"]),
    ],
    ids=range(7),
)
def test_claims_on_colors_hold_in_a_run_and_its_certificate(tmp_path, kind, claims, values, failed):
    result = symbreak.run(symbreak.algorithm(kind, **claims)(returning(values)), TRIANGLE)
    assert [check.name for check in result.failures] == failed
    result.save(tmp_path / "run.json")
    stored = symbreak.verify(tmp_path / "run.json")
    assert stored.verified is result.verified


def test_a_defective_coloring_without_a_claim_on_colors_names_the_option():
    result = symbreak.run(symbreak.algorithm("defective", bound=0)(returning(range(3))), TRIANGLE)
    assert any("`colors=`" in line for line in result.scope)


@pytest.mark.parametrize(("kind", "claim"), [("mis", "palette"), ("coloring", "colors")])
def test_a_claim_that_does_not_suit_the_kind_is_refused(kind, claim):
    with pytest.raises(symbreak.InputError, match=f"leave `{claim}` out"):
        symbreak.algorithm(kind, **{claim: 3})


def test_the_class_takes_the_arguments_of_the_first_releases():
    def by_id(node):
        yield node.next_round()
        return node.id

    unused = dict.fromkeys(("rounds", "inputs", "only_if", "tags"))
    made = symbreak.Algorithm(by_id, kind="coloring", model="congest", bound=3, words=8, **unused)
    assert symbreak.run(made, networkx.path_graph(3))
    assert not symbreak.run(made, networkx.path_graph(4))
