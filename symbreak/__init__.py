"""Barenboim and Khazanov's symmetry-breaking algorithms for the Congested Clique, checked.

The public API is `__all__` here and in `steps`, `strategies` and `testing`.
docs/reference/python.md is its manual.
"""

import ast
from importlib import import_module
from pathlib import Path

__version__ = "0.3.0"

# The stub lists the names. They load on first use, so that `symbreak --help` does not wait.
_MODULE_OF = {
    alias.name: line.module
    for line in ast.parse(Path(__file__).with_suffix(".pyi").read_bytes()).body
    if isinstance(line, ast.ImportFrom) and line.module != "symbreak"
    for alias in line.names
}
__all__ = sorted(_MODULE_OF)


def __getattr__(name: str) -> object:
    if name in ("steps", "strategies", "testing"):
        return import_module(f"symbreak.{name}")
    if name in _MODULE_OF:
        return getattr(import_module(_MODULE_OF[name]), name)
    raise AttributeError(f"module 'symbreak' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
