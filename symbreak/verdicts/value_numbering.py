"""The checkers count colors, levels and forests from 1. Users name them as they like.

`Terms` numbers the user's values on the way in, and puts their names into each failure on the
way out.
"""

from dataclasses import replace
from typing import Any

from symbreak.checkers.verdict import MAX_BLAMED, Check, check_from_witness, witness_for
from symbreak.inputs.text.document import quoted_list
from symbreak.verdicts.translation import marks_of_none

# The checks whose witnesses have something to do with their values.
_ABOUT_VALUES = ("proper", "colors", "defect", "arbdefect", "degree", "acyclic", "forests")


class Terms:
    """A value for each vertex, or for each of the `edges`. Numbers keep their order."""

    def __init__(
        self, noun: str, values: list[Any], edges: list[tuple[int, int]] | None = None
    ) -> None:
        self.noun, self.values, self.edges = noun, values, edges
        self.marks = marks_of_none(values)
        unset = {None, *self.marks}
        names = [name for name in dict.fromkeys(values) if name not in unset]
        if all(isinstance(name, int | float) for name in names):
            names.sort()
        number = {name: place for place, name in enumerate(names, start=1)}
        self.numbers: list[Any] = [number.get(value) for value in values]

    def missing(self) -> list[Check]:
        """A failed check if any value is missing, and otherwise none."""
        places = [place for place, number in enumerate(self.numbers) if number is None]
        marks = f" ({quoted_list(sorted(self.marks, key=str))} marks none)" * bool(self.marks)
        none = f"no {self.noun}{marks}"
        if self.edges is None:
            name, fault = (
                "well-formed",
                witness_for(f"this vertex has {none}", f"vertices have {none}", places),
            )
        else:
            edges = [self.edges[place] for place in places]
            name, fault = (
                "partition",
                witness_for(f"this edge has {none}", f"edges have {none}", edges=edges),
            )
        return [check_from_witness(name, fault)] if fault else []

    def reword(self, check: Check) -> Check:
        """Give the witness the values at its places, as in `in color 'red', ...`."""
        witness = check.witness
        if witness is None or check.name not in _ABOUT_VALUES:
            return check
        if self.edges is None:
            found = [self.values[v] for v in witness.vertices or [u for u, _ in witness.edges]]
        else:
            value = dict(zip(map(frozenset, self.edges), self.values, strict=True))
            found = [value[frozenset(edge)] for edge in witness.edges]
        if not (names := list(dict.fromkeys(found))):
            return check
        preposition = "at" if self.noun == "level" else "in"
        where = f"{preposition} {self.noun}{'s' * (len(names) > 1)} {quoted_list(names)}"
        # Of a witness that shows only some places, the values must not seem to be all.
        whole = len(names) == 1 and len(found) != MAX_BLAMED
        reason = f"{where}, {witness.reason}" if whole else f"{witness.reason} ({where})"
        return replace(check, witness=replace(witness, reason=reason))
