"""Read the outputs for a user's own problem, in which a vertex may have any value."""

import ast
import json
from collections.abc import Hashable, Sequence
from contextlib import suppress
from typing import Any

from symbreak.checkers.kinds import Form, Kind
from symbreak.inputs.solutions.from_table import table_entries
from symbreak.inputs.solutions.kinds import NO_VALUE, Reading, flag
from symbreak.inputs.text.document import is_natural, is_number, plain_number, safe_repr
from symbreak.reference.errors import InputError

_NOT_A_LITERAL = (ValueError, SyntaxError, TypeError, RecursionError, MemoryError)


def names_in_file(kind: Kind, labels: Sequence[str]) -> Sequence[Hashable]:
    """Return what a solution that was read from a file calls each vertex.

    A problem gets integers if all the labels are, so that an output such as 3 can name a vertex.
    """
    is_problem = kind.form is Form.OUTPUTS
    numbered = is_problem and all(is_natural(text) and str(int(text)) == text for text in labels)
    return list(map(int, labels)) if numbered else labels


def read_outputs(reading: Reading) -> dict[Hashable, Any]:
    """Read a dict by vertex or a list, in JSON or Python, or a table of single values."""
    document, text = reading.document, reading.document.text.strip()
    name_of = dict(
        zip(reading.labels, names_in_file(reading.shape.kind, reading.labels), strict=True)
    )

    def by_name(pairs: Sequence[tuple[Any, Any]]) -> dict[Hashable, Any]:
        named = {name_of.get(safe_repr(key, str), key): value for key, value in pairs}
        if len(named) < len(pairs):
            raise document.error("gives a vertex or a key twice; keep one")
        return named

    if not text.startswith(("{", "[")):
        rows = (entry.cells for entry in table_entries(reading))
        return by_name([(v if v in name_of else plain_number(v), _value(cell)) for v, cell in rows])
    found, reading.syntax = None, "JSON"
    try:
        found = json.loads(text, object_pairs_hook=by_name)
    except InputError:
        raise
    except (ValueError, RecursionError):
        with suppress(*_NOT_A_LITERAL):
            found, reading.syntax = ast.literal_eval(text), "printed Python"
    if isinstance(found, list):
        return by_name(list(zip(reading.vertices_for(len(found)), found, strict=True)))
    if not isinstance(found, dict):
        raise document.error("expected a dict of outputs by vertex, or a list with one for each")
    if str(found.get("format")).startswith("symbreak-certificate/"):
        raise document.error("this is a certificate: give it to `symbreak verify`")
    return by_name(list(found.items()))


def _value(cell: str) -> object:
    """Convert a table's cell. As text, a word such as FALSE would count as true."""
    if is_number(cell):
        number = plain_number(cell)
        return number if isinstance(number, int) else float(cell.replace(",", "."))
    if (value := flag(cell)) is not None:
        return value
    return None if NO_VALUE.fullmatch(cell) else cell
