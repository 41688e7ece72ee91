import sys
from itertools import count

import pytest

from symbreak.proofs.code import why3
from symbreak.proofs.prove import versions
from symbreak.reference.users.loading import load_algorithm

_numbers = count()


@pytest.fixture
def written(tmp_path, monkeypatch):
    """Return a function that saves a module, and loads its algorithm `f`."""
    monkeypatch.setattr(sys, "path", list(sys.path))

    def write(source, name="f"):
        file = tmp_path / f"written_{next(_numbers)}.py"
        file.write_text(source, encoding="utf-8")
        return load_algorithm(f"{file}:{name}")

    return write


@pytest.fixture(scope="session")
def installed_versions():
    if not why3.is_installed():
        pytest.skip(f"no Why3: {why3.INSTALL}")
    return versions({"nodes"})


@pytest.fixture
def provers(installed_versions, monkeypatch):
    """Take the installed provers for the tested ones, and let them give up on a goal early."""
    monkeypatch.setattr(why3, "TESTED", installed_versions)
    monkeypatch.setattr(why3, "STEPS", 400_000)
