"""Other systems, other ways to start a process, and users' modules with names like ours."""

import sys

import pytest

from tests.fuzzing.support import TARGETS, report, shell
from tests.support import cli


@pytest.mark.parametrize("module", ["fcntl", "resource"])
@pytest.mark.parametrize("command", [["fuzz"], ["sweep", "-"]])
def test_a_system_that_is_not_posix_is_told_so(monkeypatch, command, module):
    monkeypatch.setitem(sys.modules, module, None)
    assert f"this Python has no {module}" in cli(*command, status=2).stderr


def test_a_script_needs_no_main_guard_under_spawn(tmp_path):
    (tmp_path / "script.py").write_text(
        "import multiprocessing, symbreak.cli\n"
        "multiprocessing.set_start_method('spawn', force=True)\n"
        "symbreak.cli.main(['fuzz', '--cases', '2', '--jobs', '2'])"
    )
    done = shell(tmp_path, "python script.py")
    assert done.returncode == 0 and "VERIFIED: 2 cases" in done.stdout


def test_a_target_may_import_its_own_reference_proofs_and_checkers(tmp_path):
    (tmp_path / "checkers").mkdir()
    (tmp_path / "checkers/__init__.py").write_text("from colorings import greedy as first")
    (tmp_path / "proofs.py").write_text("from checkers import first as second")
    (tmp_path / "reference.py").write_text(
        "def color(graph):\n    from proofs import second\n    return second(graph)"
    )
    (tmp_path / "src").mkdir()
    (tmp_path / "src/mine.py").write_text("from reference import color")
    for target in "reference:color", "src/mine.py:color":
        report(
            tmp_path,
            "fuzz",
            "--target",
            target,
            "--kind",
            "coloring",
            "--cases",
            3,
            paths=[TARGETS],
        )


def test_a_target_gets_a_graph_of_the_networkx_that_it_imports(tmp_path):
    """This networkx comes first on the path of every process, and imports only after a shim."""
    (tmp_path / "networkx.py").write_text(
        "from fractions import gcd\n"
        "class Graph(dict):\n"
        "    def add_nodes_from(self, nodes): self.update((v, []) for v in nodes)\n"
        "    def add_edges_from(self, edges):\n"
        "        for u, v in edges: self[u].append(v), self[v].append(u)\n"
    )
    (tmp_path / "mine.py").write_text(
        "import fractions, math\nfractions.gcd = math.gcd\n"
        "import networkx\nfrom colorings import greedy\n"
        "def color(graph):\n    assert type(graph) is networkx.Graph\n    return greedy(graph)\n"
    )
    fuzz = ["fuzz", "--target", "mine:color", "--kind", "coloring", "--cases", 80]
    assert report(tmp_path, *fuzz, paths=[tmp_path, TARGETS])["cases"] == 80
