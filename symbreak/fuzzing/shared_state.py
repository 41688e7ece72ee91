"""Find the variables through which one run of a node program could reach a later one."""

import dis
import sys
from collections.abc import Hashable, Iterator
from contextlib import suppress
from inspect import getmodule
from operator import length_hint
from types import CodeType, FunctionType
from typing import Any


def shared_variables(function: Any) -> list[str]:
    """Return the outer variables that the user's code assigns, or that hold a filled container.

    >>> seen, limit = [1], 3
    >>> shared_variables(lambda node: len(seen) < limit)
    ['seen']
    """
    found, visited = set[str](), set[int]()
    pending: list[tuple[str, Any, set[str]]] = [("", function, {"__wrapped__", "func"})]
    while pending:
        name, value, mentioned = pending.pop()
        if id(value) in visited:
            continue
        visited.add(id(value))
        if not isinstance(value, Hashable):
            found |= {name} if length_hint(value, 1) else set()
        elif name and _is_installed(value):
            continue
        elif isinstance(value, FunctionType):
            code, scope = value.__code__, dict(value.__globals__)
            steps = [step for step in _instructions(code) if isinstance(step.argval, str)]
            mentioned = {step.argval for step in steps}
            found |= {step.argval for step in steps if _assigns_outside(step, code)}
            for variable, cell in zip(code.co_freevars, value.__closure__ or (), strict=True):
                with suppress(ValueError):  # The variable has no value yet.
                    scope[variable] = cell.cell_contents
            pending += [(it, scope[it], mentioned) for it in mentioned & scope.keys()]
            pending += [("a default argument", it, mentioned) for it in value.__defaults__ or ()]
        attributes = getattr(value, "__dict__", {})
        pending += [(it, attributes[it], mentioned) for it in mentioned if it in attributes]
    return sorted(found)


def _instructions(code: CodeType) -> Iterator[dis.Instruction]:
    yield from dis.get_instructions(code)
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _instructions(inner)


def _assigns_outside(step: dis.Instruction, code: CodeType) -> bool:
    nonlocal_store = step.opname == "STORE_DEREF" and step.argval in code.co_freevars
    return nonlocal_store or step.opname == "STORE_GLOBAL"


def _is_installed(value: object) -> bool:
    module = getmodule(value)
    package = getattr(module, "__name__", "").partition(".")[0]
    in_site = "site-packages" in (getattr(module, "__file__", None) or "")
    return in_site or package == "symbreak" or package in sys.stdlib_module_names
