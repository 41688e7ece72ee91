"""The checkers count colors, levels and forests from 1, and users name them as they like.

`ValueNumbering` numbers the user's values before a check, and puts their names into each failure
after it.
"""

from dataclasses import replace
from typing import Any

from symbreak.checkers.kinds import Kind
from symbreak.checkers.verdict import MAX_BLAMED, Check, check_from_witness
from symbreak.checkers.witnesses import having
from symbreak.inputs.text.document import quoted_list, safe_repr
from symbreak.verdicts.translation import missing_markers


class ValueNumbering:
    """The numbers of the values of all vertices, or of the `edges`. Numbers keep their order."""

    def __init__(
        self, kind: Kind, values: list[Any], edges: list[tuple[int, int]] | None = None
    ) -> None:
        if kind.ordered:
            values = [value if isinstance(value, int) else None for value in values]
        self.kind, self.values, self.edges = kind, values, edges
        self.markers: set[Any] = missing_markers(values)
        unset = {None, *self.markers}
        names = [name for name in dict.fromkeys(values) if name not in unset]
        if all(isinstance(name, int | float) for name in names):
            names.sort()
        number = {name: place for place, name in enumerate(names, start=1)}
        self.numbers: list[Any] = [number.get(value) for value in values]

    def missing(self) -> list[Check]:
        """Return one failed check if any value is missing, and otherwise no check."""
        places = [place for place, number in enumerate(self.numbers) if number is None]
        markers = f" ({quoted_list(sorted(self.markers, key=safe_repr))} marks none)" * bool(
            self.markers
        )
        name = "well-formed" if self.edges is None else "partition"
        fault = having(f"no {self.kind.noun}{markers}", places, self.edges)
        if fault and any(marker == "-1" or int(marker) < 0 for marker in self.markers):
            advice = "without --allow-negative or allow_negative=True"
            fault = replace(fault, reason=f"{fault.reason} {advice}")
        return [check_from_witness(name, fault)] if fault else []

    def reword(self, check: Check) -> Check:
        """Add to a witness the values at its places, as in `in color 'red', ...`."""
        witness = check.witness
        if witness is None or check.name in ("well-formed", "partition"):
            return check
        if self.edges is None:
            found = [self.values[v] for v in witness.vertices or [u for u, _ in witness.edges]]
        else:
            value = dict(zip(map(frozenset, self.edges), self.values, strict=True))
            found = [value[frozenset(edge)] for edge in witness.edges]
        if not (names := list(dict.fromkeys(found))):
            return check
        preposition = "at" if self.kind.ordered else "in"
        where = f"{preposition} {self.kind.noun}{'s' * (len(names) > 1)} {quoted_list(names)}"
        # If the witness shows only some places, its values must not seem to be all.
        whole = len(names) == 1 and len(found) != MAX_BLAMED
        reason = f"{where}, {witness.reason}" if whole else f"{witness.reason} ({where})"
        return replace(check, witness=replace(witness, reason=reason))
