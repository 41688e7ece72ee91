"""Import what the user names on the command line. A name from a file is never imported."""

import os
import sys
from importlib import import_module
from pathlib import Path
from typing import Any

from symbreak.checkers.kinds import Kind
from symbreak.reference.errors import InputError
from symbreak.reference.users.algorithm import Algorithm, attribute
from symbreak.reference.users.kinds import kind_named
from symbreak.reference.users.problem import Problem


def load_callable(target: str) -> Any:
    """Import the callable that MODULE:NAME names. MODULE may be the path of a file."""
    module_name, _, name = target.rpartition(":")
    if not module_name or not name:
        raise InputError(f"name it as MODULE:NAME, such as mine:trial, not {target!r}")
    path = module_name.removesuffix(".py")
    is_file = path != module_name or (os.sep in path and Path(f"{path}.py").is_file())
    folder, module_name = os.path.split(path)
    sys.path.insert(0, os.path.realpath(folder))
    try:
        module = import_module(module_name)
    except (Exception, SystemExit) as error:
        cause = f"cannot import {module_name}: {type(error).__name__}: {error}"
        if isinstance(error, ModuleNotFoundError):
            cause += ". The module must be installed, or lie in the current folder"
        raise InputError(cause) from None
    loaded = os.path.realpath(getattr(module, "__file__", None) or "")
    if is_file and loaded != os.path.realpath(f"{path}.py"):
        raise InputError(f"{path}.py is missing, or needs another name: Python found {module!r}")
    found = attribute(module, name)
    if not callable(found):
        raise InputError(f"{module!r} has no function {name!r}")
    if isinstance(found, Algorithm):  # Algorithms from one factory would share a name.
        found.name = found.name if found.name.endswith(f":{name}") else f"{module_name}:{name}"
    return found


def load_kind(kind: object) -> Kind:
    """Return the record of the kind that a user names. A problem's MODULE:NAME is imported."""
    if isinstance(kind, str) and ":" in kind:
        name, kind = kind, load_callable(kind)
        if not isinstance(kind, Problem):
            raise InputError(f"{name} is not a problem yet: put @symbreak.problem above it")
    return kind_named(kind)


def load_algorithm(target: str) -> Algorithm[Any, Any]:
    return require_algorithm(load_callable(target), target)


def require_algorithm(found: object, name: str) -> Algorithm[Any, Any]:
    if not isinstance(found, Algorithm):
        raise InputError(
            f"{name} is not an algorithm yet: put @symbreak.algorithm(kind=...) above the "
            "node program, to say what it computes"
        )
    return found
