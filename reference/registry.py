"""Every built-in procedure by name: the paper's, then ours, then the rivals."""

import copyreg
from typing import Final, TypeAlias

from symbreak.reference.beyond import procedures as beyond
from symbreak.reference.paper import procedures as paper
from symbreak.reference.procedure import Procedure as Procedure
from symbreak.reference.rivals import procedures as rivals

_ROOMS = {"the paper": paper.ROWS, "ours": beyond.ROWS, "a rival": rivals.ROWS}
PROCEDURES: Final = {row.name: row for rows in _ROOMS.values() for row in rows}
ORIGINS: Final = {row.name: origin for origin, rows in _ROOMS.items() for row in rows}
AUDITED: Final = (*(row.name for row in paper.ROWS), "hashed-mis")
"""What `audit` runs without `--all`. Scripts count on these sixteen."""

GivesMembers: TypeAlias = paper.GivesMembers | beyond.GivesMembers | rivals.GivesMembers
GivesNumbers: TypeAlias = paper.GivesNumbers | beyond.GivesNumbers | rivals.GivesNumbers


def _row_named(name: str) -> Procedure:
    return PROCEDURES[name]


# A row goes to a worker process by name, so it may hold closures, and comes back as itself.
copyreg.pickle(Procedure, lambda row: (_row_named, (row.name,)))
