"""The checkers against junk and against networkx. tests/checkers/ has the fixed cases."""

import ast
import sys
from pathlib import Path

import networkx
from hypothesis import given
from hypothesis import strategies as st

from symbreak import checkers, strategies
from symbreak.checkers.arboricity import check_arboricity_at_least, check_arboricity_at_most
from symbreak.checkers.colorings import check_defect
from symbreak.checkers.forests import check_forests
from symbreak.checkers.independence import check_mis
from symbreak.checkers.levels import check_h_partition
from symbreak.checkers.orientations import check_orientation
from symbreak.checkers.verdict import verdict
from tests.support import failure

K5 = list(networkx.complete_graph(5).edges)


JUNK = st.recursive(
    st.none() | st.booleans() | st.integers(-2, 7) | st.floats(1, 2) | st.text(max_size=1),
    lambda inner: st.lists(inner, max_size=6) | st.dictionaries(st.integers(0, 4), inner),
    max_leaves=12,
)


@given(JUNK)
def test_junk_is_a_failed_check_and_never_an_exception(junk):
    k5 = [
        *check_h_partition(5, K5, junk, 0),
        *check_orientation(5, K5, junk, 0, 0, 0),
        *check_forests(5, K5, junk, 0),
    ]
    assert verdict(k5) is False
    assert check_defect(5, K5, junk, -1).holds is False
    assert check_arboricity_at_least(5, K5, 4, junk).holds is False
    assert not check_arboricity_at_most("a", 5, K5, 2, {"forests": junk, "dense_set": junk}).holds
    assert verdict(check_mis(5, K5, junk)) == any(repr(junk) == f"[{v}]" for v in range(5))


@given(strategies.graphs(max_vertices=12), st.randoms(use_true_random=False))
def test_the_checkers_agree_with_networkx(graph, random):
    n, edges = len(graph), sorted(map(tuple, map(sorted, graph.edges)))
    arcs = [random.choice([(u, v), (v, u)]) for u, v in edges]
    digraph, found = networkx.DiGraph(arcs), check_orientation(n, edges, arcs, None, 0, None)
    assert verdict(found) == networkx.is_directed_acyclic_graph(digraph)
    if verdict(found):
        assert found[-1].measured == networkx.dag_longest_path_length(digraph)
    else:
        cycle = networkx.DiGraph(list(map(tuple, failure(found).witness.edges)))
        assert networkx.is_eulerian(cycle) and set(cycle.edges) <= set(arcs)
    found = check_forests(n, edges, [(u, v, 1) for u, v in arcs], 1)
    assert verdict(found) == networkx.is_forest(graph)
    degeneracy = check_arboricity_at_most("a", n, edges, None, {}).measured
    assert degeneracy == max(networkx.core_number(graph).values())


def test_the_checkers_import_only_the_standard_library():
    imported = set()
    for source in Path(checkers.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(source.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                imported.update(alias.name.partition(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                imported.add(node.module.partition(".")[0])
    assert "json" in imported and imported <= sys.stdlib_module_names
