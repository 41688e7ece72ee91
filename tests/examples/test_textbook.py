"""Each textbook example passes a campaign, and a typical slip in it is caught and shrunk."""

import importlib
import re
import runpy
from pathlib import Path

import pytest

from symbreak.testing import assert_solves

EXAMPLES = Path(__file__).parents[2] / "examples"
# For each file: its algorithm, a slip as (right, wrong), the failure, and the most vertices.
SLIPS = {
    "ruling_set": (
        "ruling_set",
        ("range(id_bits(node.n))", "range(node.n.bit_length())"),
        "two members are adjacent",
        3,
    ),
    "sinkless_orientation": (
        "orient",
        ("key=lambda cycle: (len(cycle), cycle)", "key=len"),
        "points both ways",
        6,
    ),
    "list_coloring": ("list_coloring", ("free -= {", "_ = {"), "both ends have one color", 2),
    "boruvka": (
        "boruvka",
        ("(weight, *sorted([node.id, u]))", "(weight, node.id, u)"),
        "not a spanning tree",
        6,
    ),
    "cole_vishkin_cycle": ("three_colors", ("node.n**3 + 1", "node.n"), "wrong-answer", 3),
}


@pytest.mark.parametrize("name", SLIPS)
def test_an_example_uses_only_public_names_and_is_verified(name, capsys):
    assert "from symbreak." not in (EXAMPLES / f"{name}.py").read_text(encoding="utf-8")
    runpy.run_path(str(EXAMPLES / f"{name}.py"), run_name="__main__")
    assert "rounds. VERIFIED" in capsys.readouterr().out


@pytest.mark.large
@pytest.mark.parametrize("name", SLIPS)
def test_an_example_passes_a_campaign(name):
    assert_solves(getattr(importlib.import_module(f"examples.{name}"), SLIPS[name][0]), cases=160)


@pytest.mark.large
@pytest.mark.parametrize("name", SLIPS)
def test_a_slip_is_caught_and_shrunk(name, tmp_path, monkeypatch):
    function, (right, wrong), failure, most = SLIPS[name]
    source = (EXAMPLES / f"{name}.py").read_text(encoding="utf-8")
    assert source.count(right) == 1
    (tmp_path / f"slipped_{name}.py").write_text(source.replace(right, wrong), encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(AssertionError, match=failure) as caught:
        assert_solves(getattr(importlib.import_module(f"slipped_{name}"), function))
    assert int(re.search(r"with n = (\d+)", str(caught.value))[1]) <= most
