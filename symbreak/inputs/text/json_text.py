"""This module parses JSON, and keeps repeated keys, the spelling of numbers, and line numbers."""

import json
import re
from collections.abc import Collection
from dataclasses import dataclass
from itertools import accumulate
from typing import Any, TypeAlias

from symbreak.inputs.text.columns import column_key
from symbreak.inputs.text.document import Document, quoted
from symbreak.reference.errors import InputError

Place: TypeAlias = tuple[int, ...]
"""The place of a value is its position in each list or object around it, outermost first."""

JSON_COMMENTS = r"(?:\s*+(?://.*+|/\*(?s:.*?)\*/))*+\s*+"
"""This pattern matches the comments that people put before JSON, though it allows none."""

_STRING = r'"(?:[^"\\]++|\\.)*+"?'
_TOKEN = re.compile(rf'{_STRING}|[\[\]{{}},]|[^\s\[\]{{}},:"]++')
_ESCAPE = re.compile(r"\\(?:ud[89ab]..\\ud[c-f]..|(?P<half>ud[89a-f]..)|.)", re.IGNORECASE)
_NOT_BRACKETS = re.compile(rf'{_STRING}|[^\[\]{{}}"]++')


class Pairs(tuple[tuple[str, Any], ...]):
    """These are the keys and values of a JSON object, in order and with any repeats."""


@dataclass(slots=True)
class Value:
    """A JSON value knows its place in the file. One that Python printed has no place."""

    document: Document
    value: Any
    place: Place | None = ()
    key: str = ""

    def line(self) -> int | None:
        return None if self.place is None else _line_of(self.document, self.place)

    def error(self, cause: str) -> InputError:
        return self.document.error(cause, self.line())

    @property
    def is_container(self) -> bool:
        return isinstance(self.value, list | Pairs)

    def children(self) -> list["Value"]:
        if not self.is_container:
            raise self.error("expected a list or an object here")
        pairs = self.value if isinstance(self.value, Pairs) else (("", v) for v in self.value)
        return [
            Value(self.document, value, None if self.place is None else (*self.place, i), key)
            for i, (key, value) in enumerate(pairs)
        ]

    def fields(self) -> dict[str, Any]:
        """Return an object as a dict, and refuse it if a key comes twice."""
        if not isinstance(self.value, Pairs):
            raise self.error("expected a JSON object here")
        fields: dict[str, Any] = {}
        for position, (key, value) in enumerate(self.value):
            if key in fields:
                raise self.children()[position].error(f"a second {quoted(key)}; keep one")
            fields[key] = value
        return fields

    def part(self, *names: str) -> "Value | None":
        """Return the list or object under the first of these keys that has one."""
        if not isinstance(self.value, Pairs):
            return None
        parts = [child for child in self.children() if child.is_container]
        for name in names:
            found = [part for part in parts if column_key(part.key) == name]
            if len(found) > 1:
                raise found[1].error(f"a second {quoted(found[1].key)}; keep one")
            if found:
                return found[0]
        return None

    def note_unused(self, *used: "Value | None", harmless: Collection[str] = ()) -> None:
        """Give notice of this object's keys that are neither `used` nor `harmless`."""
        taken = {part.key for part in used if part}.union(harmless)
        self.document.note_ignored("key", [key for key, _ in self.value if key not in taken])


def parse_json(document: Document) -> Value:
    """Parse a document, so that objects become `Pairs` and numbers stay text."""
    brackets = _NOT_BRACKETS.sub("", document.text)
    depth = max(accumulate(1 if bracket in "[{" else -1 for bracket in brackets), default=0)
    if depth > document.options.max_nesting:
        raise document.limit_error("nested lists and objects", "max_nesting")
    for escape in _ESCAPE.finditer(document.text):
        if escape["half"]:
            cause = f"{escape[0]} is half of a character; write the whole pair"
            raise document.error(cause, document.line_at(escape.start()))
    try:
        value = json.loads(
            document.text,
            object_pairs_hook=Pairs,
            parse_int=str,
            parse_float=str,
            parse_constant=lambda _: None,
        )
    except json.JSONDecodeError as error:
        cause = f"not JSON at column {error.colno} ({error.msg}){_guess(error)}"
        raise document.error(cause, error.lineno) from error
    except RecursionError as error:
        raise document.error("nested too deeply for Python to read") from error
    return Value(document, value)


def _guess(error: json.JSONDecodeError) -> str:
    rest = error.doc[error.pos :].strip()
    if rest.startswith(("//", "/*", "#")):
        return "; JSON has no comments, so delete them"
    if rest.startswith(("]", "}")) and error.doc[: error.pos].rstrip().endswith(","):
        return "; JSON has no comma before a closing bracket"
    unclosed = error.msg.startswith("Unterminated") or not rest.endswith(("]", "}"))
    return "; the file may be cut off" if unclosed and error.msg != "Extra data" else ""


def _line_of(document: Document, place: Place) -> int:
    """Return the line on which a value, or its key, starts."""
    wanted = list(place)
    here: list[int] = []
    for token in _TOKEN.finditer(document.text):
        if token[0] == ",":
            here[-1] += 1
        elif token[0] in ("]", "}"):
            here.pop()
        elif here == wanted:
            return document.line_at(token.start())
        elif token[0] in ("[", "{"):
            here.append(0)
    return 1
