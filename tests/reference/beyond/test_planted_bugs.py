"""A short campaign catches each of these mistakes that someone could make in our algorithms."""

import pytest

from tests.fuzzing.catalogue import Bug
from tests.fuzzing.conftest import bytecode_cache  # noqa: F401
from tests.fuzzing.planting import assert_caught

HASHED, COLORING = "beyond/hashed_coloring.py", "beyond/sampled_coloring.py"
MIS = "beyond/sampled_mis.py"

# fmt: off
BUGS = [
    Bug("passes-share-their-colors", "hashed-coloring", HASHED,
        "len(done.core), used + done.used", "len(done.core), used"),
    Bug("classes-share-a-palette", "hashed-coloring", HASHED,
        "offsets[hashed.class_of(v)] + color", "color"),
    Bug("palettes-overlap-by-one", "sampled-coloring", COLORING,
        "sum(size for leader", "sum(max(size - 1, 0) for leader"),
    Bug("last-edges-of-a-class-lost", "sampled-coloring", COLORING,
        "if turn < len(queue):", "if turn < max(len(queue) - 1, 1):"),
    Bug("sampled-non-members-dominate", "sampled-mis", MIS,
        "and joining.isdisjoint(active)", "and sample.neighbors.keys().isdisjoint(active)"),
    Bug("fallback-takes-the-dominated", "sampled-mis", MIS,
        "member if active is None else joins", "member or joins"),
]
# fmt: on


@pytest.mark.parametrize("bug", BUGS, ids=lambda bug: bug.name)
def test_a_short_campaign_catches(bug, tmp_path, monkeypatch):
    assert_caught(bug, tmp_path, monkeypatch)
