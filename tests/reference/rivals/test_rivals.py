"""These tests hold for all four rivals."""

import ast
from pathlib import Path

import pytest

from symbreak import steps
from symbreak.inputs import load_graph
from symbreak.reference import rivals
from symbreak.reference.graph import Graph
from symbreak.reference.rivals.procedures import PROCEDURES
from tests.fuzzing.catalogue import Bug
from tests.fuzzing.planting import assert_caught
from tests.reference.rivals.support import noted
from tests.support import FORMS, cli, verified

NAMES = [row.name for row in PROCEDURES]
SOURCES = [
    path for path in Path(rivals.__file__).parent.glob("*.py") if path.name != "procedures.py"
]
ALLOWED = {
    "reference.users": "the public steps",
    "reference.users.step_results": "what they return",
    "reference.model.node": "the public Node",
    "reference.model.clique": "what Node.heard returns",
    "reference.measures": "what no node can read",
    "reference.model.errors": "raising",
    "reference.sequential.learned": "local computation",
    **dict.fromkeys(
        ["checkers.parameters", "reference.contracts", "reference.model.network", "reference.run"],
        "the run and its contracts",
    ),
}


@pytest.mark.parametrize("path", sorted(SOURCES), ids=lambda path: path.name)
def test_a_rival_has_only_what_a_users_algorithm_has(path):
    for part in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        match part:
            case ast.Import(names):
                assert not any(name.name.startswith("symbreak") for name in names)
            case ast.ImportFrom("symbreak.reference.users", names):
                assert [(name.name, name.asname) for name in names] == [("public_steps", "steps")]
            case ast.ImportFrom(module) if module.startswith("symbreak"):
                inner = module.removeprefix("symbreak.")
                assert inner in ALLOWED or inner.startswith("reference.rivals.")
            case ast.Attribute(ast.Name("steps"), name):
                assert name in steps.__all__
            case ast.Attribute(owner, name) if name.startswith("_") and name != "__getitem__":
                assert ast.unparse(owner) == "self"


@pytest.mark.parametrize("model", ["clique", "congest"])
def test_class_mis_is_the_greedy_set_in_the_order_of_the_colors(model):
    graph, members = load_graph("gnm:60,700").graph, set()
    colors = verified("linear-coloring", "gnm:60,700", model=model).solution
    for v in sorted(range(graph.n), key=colors.__getitem__):
        if members.isdisjoint(graph.neighbors[v]):
            members.add(v)
    assert set(verified("class-mis", "gnm:60,700", model=model).solution) == members


@pytest.mark.parametrize("name", ["beeping-mis", "trial-coloring"])
def test_the_seed_decides_the_run(name):
    graph = load_graph("gnm:60,700").graph
    first, again, other = (noted(name, graph, seed=seed)[0].solution for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize("row", PROCEDURES, ids=NAMES)
def test_the_manual_has_the_size_that_is_refused(row, request):
    manual = (request.config.rootpath / "docs/theory/rivals.md").read_text(encoding="utf-8")
    [line] = [line for line in manual.splitlines() if line.startswith(f"| `{row.name}`")]
    vertices, edges = line.split(" | ")[3].removesuffix(" edges").split(" vertices or ")
    n = int(vertices.replace(",", ""))
    assert row.refusal(Graph(((),) * n)) is None
    assert row.refusal(Graph(((),) * (n + 1))).endswith(f"up to {vertices} and {edges}")


def test_a_graph_that_is_too_large_is_refused_with_its_reason():
    result = cli("run", "derandomized-mis", "empty:40001", status=2)
    assert "derandomized-mis does not take this graph: it has 40,001 vertices" in result.stderr


# fmt: off
BUGS = [
    Bug("two-classes-at-once", "class-mis", "rivals/class_mis.py",
        "node.round + color - 1", "node.round + (color - 1) // 2"),
    Bug("the-worse-bit", "derandomized-mis", "rivals/derandomized_mis.py",
        "int(gain > 0)", "int(gain < 0)"),
    Bug("marked-neighbors-join-together", "derandomized-mis", "rivals/derandomized_mis.py",
        "marked == [node.id]", "node.id in marked"),
    Bug("the-dominated-beep-on", "beeping-mis", "rivals/beeps.py",
        "for u in (v, *graph.neighbors[v])}", "for u in (v,)}"),
    Bug("taken-colors-forgotten", "trial-coloring", "rivals/trial_coloring.py",
        "taken.update(theirs.values())", "taken.clear()"),
    Bug("the-rest-reuses-the-palette", "trial-coloring", "rivals/trial_coloring.py",
        "color or palette + node", "color or node"),
]
# fmt: on


@pytest.mark.parametrize("bug", BUGS, ids=lambda bug: bug.name)
def test_a_short_campaign_catches(bug, tmp_path, monkeypatch):
    assert_caught(bug, tmp_path, monkeypatch)


@pytest.mark.large
@pytest.mark.parametrize(("name", "model"), [form for form in FORMS if form[0] in NAMES])
def test_the_dimacs_graphs(corpus, name, model):
    paths = sorted((corpus / "dimacs").iterdir())
    assert len(paths) >= 31
    for path in paths:
        verified(name, path, model=model)
