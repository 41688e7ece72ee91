"""Find the names that a user's code gives its tags, for the page of a run."""

import ast
import inspect
import sys
from collections.abc import Callable
from functools import reduce
from typing import Any

_SENDING = ("send", "multicast", "broadcast")


def tag_names(function: Callable[..., Any]) -> dict[int, str]:
    """Return the names of the constants that begin a message, as in `(JOINED, 3)`, by value.

    The function's whole module is searched, and a name in the function itself takes precedence.
    Code without a source file gives no names.
    """
    names: dict[int, str] = {}
    for code in sys.modules.get(function.__module__), function:
        try:
            lines = inspect.getsource(code)  # type: ignore[arg-type]
            tree = ast.parse("if True:\n" + lines if lines[:1].isspace() else lines)
        except (OSError, TypeError, SyntaxError):
            continue
        for part in ast.walk(tree):
            match part:
                case ast.Call(ast.Attribute(attr=verb), [_, ast.Tuple([tag, *_])]):
                    first, *rest = ast.unparse(tag).split(".")
                    known = getattr(function, "__globals__", {}).get(first)
                    value = reduce(lambda owner, name: getattr(owner, name, None), rest, known)
                    if verb in _SENDING and isinstance(value, int):
                        names[int(value)] = [first, *rest][-1]
    return names
