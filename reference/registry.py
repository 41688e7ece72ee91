"""The registry has every built-in procedure by name: the paper's, then ours, then the rivals."""

import copyreg
from typing import Final, TypeAlias

from symbreak.reference.beyond import procedures as beyond
from symbreak.reference.paper import procedures as paper
from symbreak.reference.procedure import Procedure as Procedure
from symbreak.reference.rivals import procedures as rivals

_GROUPS = {"the paper": paper.PROCEDURES, "ours": beyond.PROCEDURES, "a rival": rivals.PROCEDURES}
PROCEDURES: Final = {one.name: one for group in _GROUPS.values() for one in group}
ORIGINS: Final = {one.name: origin for origin, group in _GROUPS.items() for one in group}
AUDITED: Final = (*(one.name for one in paper.PROCEDURES), "hashed-mis")
"""`audit` runs these sixteen procedures without `--all`, and scripts rely on that."""

GivesMembers: TypeAlias = paper.GivesMembers | beyond.GivesMembers | rivals.GivesMembers
GivesNumbers: TypeAlias = paper.GivesNumbers | beyond.GivesNumbers | rivals.GivesNumbers


def _procedure_named(name: str) -> Procedure:
    return PROCEDURES[name]


# A procedure is pickled by name, so it may hold closures, and it is unpickled as the same object.
copyreg.pickle(Procedure, lambda procedure: (_procedure_named, (procedure.name,)))
