"""This module converts entries as written into colors, levels, flags and forests."""

import unicodedata
from collections.abc import Hashable

from symbreak.inputs.solutions.kinds import NO_VALUE, Entry, Reading, flag
from symbreak.inputs.text.document import plain_number, quoted
from symbreak.output.wording import counted


def plain_data(reading: Reading, entries: list[Entry]) -> object:
    document, shape = reading.document, reading.shape
    if not entries:
        document.note("the solution is empty")
    # Few values are written many times, so each is converted once.
    meaning: dict[str, Hashable] = {}
    for entry in entries if shape.valued else ():
        if entry.cells[-1] not in meaning:
            meaning[entry.cells[-1]] = _value(reading, entry)
    if shape.ends == 2:
        return [(u, v, *map(meaning.get, value)) for u, v, *value in (e.cells for e in entries)]
    halved = not shape.is_set and not reading.format and 2 < 2 * len(entries) == len(reading.labels)
    if halved and {cell for entry in entries for cell in entry.cells} == reading.known:
        raise document.error(
            f"each vertex stands here once, so a row could be a class, or {shape.entry}; say which "
            "with --solution-format classes or entries"
        )
    values = _by_vertex(reading, entries, meaning)
    members = [vertex for vertex, member in values.items() if member]
    found = len(members if shape.is_set else set(values.values()))
    if len(set(map(type, values.values()))) > 1:
        name = next(color for color in values.values() if isinstance(color, str))
        document.note(f"some colors are whole numbers and some are not, such as {quoted(name)}")
    if not shape.kind.ordered and reading.size not in (None, str(found)):
        what = counted(found, shape.kind.noun)
        document.note(f"the line 's ...' says {reading.size}, but the file has {what}")
    return members if shape.is_set else values


def _value(reading: Reading, entry: Entry) -> Hashable:
    """Convert an entry's value. Refuse a word for a missing one, which would pass for a color."""
    (*vertices, cell), shape = entry.cells, reading.shape
    value = plain_number(unicodedata.normalize("NFC", cell).replace("\N{MINUS SIGN}", "-"))
    if shape.is_set:
        fits, expected = flag(cell) is not None, "0, 1, true or false"
    elif shape.kind.ordered:
        fits, expected = isinstance(value, int), "a whole number"
    else:
        fits, expected = not NO_VALUE.fullmatch(cell), f"a {shape.kind.noun}"
    if not fits:
        cause = f"the value of {quoted(' '.join(vertices))} must be {expected}, not {quoted(cell)}"
        raise reading.document.error(cause, entry.line())
    return flag(cell) if shape.is_set else value


def _by_vertex(
    reading: Reading, entries: list[Entry], meaning: dict[str, Hashable]
) -> dict[str, Hashable]:
    values: dict[str, Hashable] = {}
    for entry in entries:
        vertex, cell = entry.cells
        if values.setdefault(vertex, meaning[cell]) != meaning[cell]:
            earlier = next(other for other in entries if other.cells[0] == vertex)
            where = f"on line {line}" if (line := earlier.line()) else "before"
            advice = ", or skip a header with --solution-header" * (earlier is entries[0])
            raise reading.document.error(
                f"vertex {quoted(vertex)} has the value {quoted(cell)} here and "
                f"{quoted(earlier.cells[1])} {where}; keep one{advice}",
                entry.line(),
            )
    if repeats := len(entries) - len(values):
        reading.document.note(f"merged {counted(repeats, 'repeat')} of a vertex")
    return values
