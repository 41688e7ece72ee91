"""Messages of the LOCAL model, which may be any immutable data.

Every value is an atom, or can be split into parts and joined again. Delivery, the size of a
message and its form in a trace all follow that one split, so they cannot disagree.
"""

import json
import reprlib
import sys
from collections.abc import Callable, Sequence
from dataclasses import fields, is_dataclass
from enum import Enum
from fractions import Fraction
from math import isnan
from numbers import Integral
from pathlib import Path
from types import NoneType
from typing import Any, NamedTuple

from symbreak.reference.model.messages import StepMessage

_ATOMS = (NoneType, bool, int, str)
_BUILT_IN: dict[type, tuple[Callable[[Any], Sequence[Any]], Callable[..., Any]]] = {
    # The order of a set's iteration depends on the order of insertion, so that is fixed.
    frozenset: (tuple, lambda *parts: frozenset(sorted(parts, key=hash))),
    float: (lambda number: [repr(number)], float),
    bytes: (lambda data: [data.hex()], bytes.fromhex),
    complex: (lambda number: [number.real, number.imag], complex),
    Fraction: (Fraction.as_integer_ratio, Fraction),
    range: (lambda numbers: [numbers.start, numbers.stop, numbers.step], range),
}
"""For each type, the functions that split a value and join its parts."""
_REMEDIES: dict[type, str] = {list: "a tuple", set: "a frozenset", dict: "a tuple of its items"}


class NotDataError(ValueError):
    """A value cannot be sent, or a trace holds one that cannot be rebuilt."""


def _split(value: Any) -> Sequence[Any]:
    kind = type(value)
    if isinstance(value, float) and isnan(value):
        raise NotDataError("nan is not equal to itself, so send None in its place")
    if kind in _BUILT_IN:
        return _BUILT_IN[kind][0](value)
    if isinstance(value, Enum):
        return [value.value]
    if isinstance(value, tuple) and not hasattr(value, "__dict__"):
        return value
    if is_dataclass(kind) and getattr(vars(kind).get("__dataclass_params__"), "frozen", False):
        return [getattr(value, field.name) for field in fields(kind)]
    remedy = _REMEDIES.get(kind, "numbers, strings, tuples, frozensets or frozen dataclasses")
    raise NotDataError(
        f"{reprlib.repr(value)} is a {kind.__name__}, which may change after it is sent: "
        f"send {remedy}"
    )


def _join(kind: Any, parts: Sequence[Any]) -> Any:
    """Rebuild a value without calling the constructor of a user's class."""
    if kind in _BUILT_IN:
        return _BUILT_IN[kind][1](*parts)
    if issubclass(kind, Enum):
        return kind(*parts)
    if issubclass(kind, tuple):
        return tuple.__new__(kind, parts)
    value = object.__new__(kind)
    for field, part in zip(fields(kind), parts, strict=True):
        object.__setattr__(value, field.name, part)
    return value


def _plain_scalar(value: Any) -> Any:
    """Return numpy's numbers and strings as Python's, and any other value as it is."""
    if type(value) not in _ATOMS and not isinstance(value, Enum):
        for abstract, plain in (Integral, int), (float, float), (str, str):
            if isinstance(value, abstract):
                return plain(value)
    return value


class Delivery(NamedTuple):
    """A value as it was `sent`, as it is `received`, and its size in `words`."""

    sent: object
    received: Any
    words: int


class DataCopier:
    """A copier makes the copy of each message that its receivers get, and measures it.

    A part that many messages hold is handled once. So is one that is passed on from the round
    before, which keeps a growing view of the graph from being walked again and again.
    """

    def __init__(self, word_bits: int) -> None:
        self._bits = word_bits
        self._known: dict[int, Delivery] = {}
        self._earlier: dict[int, Delivery] = {}

    def next_round(self) -> None:
        self._earlier, self._known = self._known, {}

    def deliver(self, value: object) -> Delivery:
        found = self._known.get(id(value)) or self._earlier.get(id(value)) or self._copy(value)
        self._known[id(found.sent)] = self._known[id(found.received)] = found
        return found

    def _copy(self, sent: object) -> Delivery:
        value = _plain_scalar(sent)
        if type(value) in _ATOMS:
            text = isinstance(value, str)
            bits = 8 * len(value.encode(errors="replace")) if text else (value or 0).bit_length()
            return Delivery(sent, value, max(1, -(-bits // self._bits)))
        known = self._known.get
        parts = [known(id(part)) or self.deliver(part) for part in _split(value)]
        _, received, words = zip(*parts, strict=True) if parts else ((), (), ())
        return Delivery(sent, _join(type(value), received), max(1, sum(words)))


def to_json(value: Any) -> Any:
    """Return a message as a trace holds it. A tuple is a list, and `{type: parts}` is any other.

    >>> to_json((1, "a", frozenset({2.5})))
    [1, 'a', {'frozenset': [{'float': ['2.5']}]}]
    """
    kind = type(value := _plain_scalar(value))
    if kind in _ATOMS:
        return value
    parts = list(map(to_json, _split(value)))
    if kind in (tuple, StepMessage):
        return parts
    return {_type_name(kind): sorted(parts, key=json.dumps) if kind is frozenset else parts}


def from_json(stored: Any) -> Any:
    """Return the message that `to_json` stored. Its classes must exist: none is imported.

    >>> from_json([1, 'a', {'frozenset': [{'float': ['2.5']}]}])
    (1, 'a', frozenset({2.5}))
    """
    if isinstance(stored, list):
        return tuple(map(from_json, stored))
    if not isinstance(stored, dict):
        return stored
    [(name, parts)] = stored.items()
    try:
        return _join(_type_named(name), list(map(from_json, parts)))
    except (TypeError, ValueError, ZeroDivisionError) as error:
        raise NotDataError(f"a message holds a {name} that cannot be rebuilt: {error}") from None


def _type_name(kind: type) -> str:
    """Name a class by the file of its module, which is the same for a script and its import."""
    if kind in _BUILT_IN:
        return kind.__name__
    file = getattr(sys.modules.get(kind.__module__), "__file__", None)
    return f"{Path(file).stem if file else kind.__module__}:{kind.__qualname__}"


_TYPES = {kind.__name__: kind for kind in _BUILT_IN}


def _type_named(name: str) -> type:
    """Find a class among all that exist. Of several with one name, take the newest."""
    if name not in _TYPES:
        classes, qualified = [object], name.partition(":")[2]
        for kind in classes:
            classes += type.__subclasses__(kind)
            if kind.__qualname__ == qualified and _type_name(kind) == name:
                _TYPES[name] = kind
    if name not in _TYPES:
        raise NotDataError("there is no such class at the top level of a module")
    return _TYPES[name]
