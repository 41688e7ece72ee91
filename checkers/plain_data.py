"""Store the outputs for a user's problem as JSON, so that its checker gets the same ones back.

A list is stored as a list. A tuple, a set, a frozenset, a dict and a float that is not finite are
stored as an object with one key, which names the type.
"""

import json
from collections.abc import Mapping, Set
from math import isfinite
from numbers import Integral
from typing import Any

from .verdict import TOO_LARGE

_CONTAINERS: dict[str, Any] = {"tuple": tuple, "set": set, "frozenset": frozenset, "dict": dict}


def encode(value: Any) -> Any:
    """Return a value as JSON holds it. Raise TypeError if it is not plain data.

    >>> encode({3: (None, {2, 1})})
    {'dict': [[3, {'tuple': [None, {'set': [1, 2]}]}]]}
    """
    value = value.tolist() if hasattr(value, "tolist") else value
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, str):
        return str.__str__(value)
    if isinstance(value, Integral):
        if abs(int(value)) >= TOO_LARGE:
            raise TypeError("a number that is too large")
        return int(value)
    if isinstance(value, float):
        return float(value) if isfinite(value) else {"float": repr(float(value))}
    if isinstance(value, list):
        return list(map(encode, value))
    if isinstance(value, tuple):
        return {"tuple": list(map(encode, value))}
    if isinstance(value, Set):
        name = "frozenset" if isinstance(value, frozenset) else "set"
        return {name: sorted(map(encode, value), key=json.dumps)}
    if isinstance(value, Mapping):
        return {"dict": [[encode(key), encode(item)] for key, item in value.items()]}
    raise TypeError(f"a value of the type {type(value).__name__}")


def decode(stored: Any) -> Any:
    """Return the value that `encode` stored. Raise TypeError or ValueError if it stored none.

    >>> decode({"dict": [[3, {"tuple": [None, {"set": [1, 2]}]}]]})
    {3: (None, {1, 2})}
    """
    if isinstance(stored, list):
        return list(map(decode, stored))
    if not isinstance(stored, dict):
        return stored
    [(name, parts)] = stored.items()
    if name == "float" and parts in ("inf", "-inf", "nan"):
        return float(parts)
    if name not in _CONTAINERS or not isinstance(parts, list):
        raise ValueError(name)
    return _CONTAINERS[name](map(decode, parts))
