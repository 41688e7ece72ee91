"""Plant a bug in a copy of reference/, and run a short seeded campaign on that copy."""

import shutil

from symbreak.fuzzing.search import Batch, SearchSettings
from symbreak.fuzzing.spec import TargetSpec
from symbreak.fuzzing.targets import BuiltInTarget
from tests.fuzzing.support import ROOT

MAX_BATCHES = 25


def plant(bug, folder):
    """Returns the folder to put first on the path."""
    shutil.copytree(ROOT / "symbreak", folder / "planted/symbreak")
    path = folder / "planted/symbreak/reference" / bug.file
    source = path.read_text()
    assert source.count(bug.right) == 1, f"{bug.right!r} must occur once in reference/{bug.file}"
    path.write_text(source.replace(bug.right, bug.wrong))
    return folder / "planted"


def first_fault(bug):
    """The batches of `symbreak fuzz --fail-fast`. Their host imports what is first on our path."""
    for number in range(MAX_BATCHES):
        search = SearchSettings(bug.seed, (bug.procedure,))
        result = Batch(TargetSpec(), bug.name, search, number, fail_fast=True)()
        for case, fault, _ in result.failures.values():
            return case, fault
    return None


def assert_caught(bug, tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.syspath_prepend(plant(bug, tmp_path))
        found = first_fault(bug)
    assert found, "the bug went unnoticed"
    case, fault = found
    assert not fault.cause.startswith(("NameError", "refused")), "the planted code is out of date"
    assert BuiltInTarget().observe(case).fault is None, "the case fails without the bug too"
