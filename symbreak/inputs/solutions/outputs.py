"""Read the outputs for a user's own problem, in which a vertex may have any value."""

import ast
import json
from collections.abc import Hashable, Sequence
from contextlib import suppress
from typing import Any

from symbreak.checkers.kinds import Form, Kind
from symbreak.inputs.solutions.kinds import Reading
from symbreak.inputs.text.document import is_natural, quoted

_NOT_A_LITERAL = (ValueError, SyntaxError, TypeError, RecursionError, MemoryError)


def names_in_file(kind: Kind, labels: Sequence[str]) -> Sequence[Hashable]:
    """Return what a solution that was read from a file calls each vertex.

    A problem gets integers if all the labels are, so that an output such as 3 can name a vertex.
    """
    is_problem = kind.form is Form.OUTPUTS
    numbered = is_problem and all(is_natural(text) and str(int(text)) == text for text in labels)
    return list(map(int, labels)) if numbered else labels


def read_outputs(reading: Reading) -> dict[Hashable, Any]:
    """Read a dict by vertex or a list, as JSON or Python writes it, or lines `vertex value`."""
    document = reading.document
    name_of = dict(
        zip(reading.labels, names_in_file(reading.shape.kind, reading.labels), strict=True)
    )

    def by_name(pairs: Sequence[tuple[Any, Any]]) -> dict[Hashable, Any]:
        named = {name_of.get(str(key), key): value for key, value in pairs}
        if len(named) < len(pairs):
            raise document.error("gives a vertex or a key twice; keep one")
        return named

    def literal(text: str) -> Any:
        """Read a value as JSON or Python writes it. Other text stands for itself."""
        with suppress(json.JSONDecodeError, RecursionError):
            return json.loads(text, object_pairs_hook=by_name, parse_int=_integer)
        with suppress(*_NOT_A_LITERAL):
            return ast.literal_eval(text)
        return text

    text = document.text.strip()
    if not text.startswith(("{", "[")):
        pairs = []
        for number, line in document.lines():
            vertex, *value = line.split(maxsplit=1) or [""]
            if vertex not in name_of and "," in vertex:
                vertex, *value = line.strip().split(",", 1)
            if vertex and not value:
                raise document.error(f"expected {reading.shape.entry}, not {quoted(line)}", number)
            pairs += [(vertex, literal(cell.strip())) for cell in value]
        return by_name(pairs)
    reading.syntax, found = "JSON or printed Python", literal(text)
    if isinstance(found, list):
        return by_name(list(zip(reading.vertices_for(len(found)), found, strict=True)))
    if not isinstance(found, dict):
        raise document.error("expected a dict of outputs by vertex, or a list with one for each")
    if str(found.get("format")).startswith("symbreak-certificate/"):
        raise document.error("this is a certificate: give it to `symbreak verify`")
    return by_name(list(found.items()))


def _integer(digits: str) -> int:
    try:
        return int(digits)
    except ValueError:  # Python refuses to convert thousands of digits.
        raise json.JSONDecodeError("the number is too long", digits, 0) from None
