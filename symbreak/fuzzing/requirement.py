"""Say what external code must compute, and check its answers."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from symbreak.checkers.kinds import Kind
from symbreak.fuzzing.cases import Case, Observation, from_checks, from_exception
from symbreak.fuzzing.spec import TargetSpec
from symbreak.reference.errors import InputError
from symbreak.reference.users.loading import load_kind
from symbreak.verdicts.solutions import judge


@dataclass(frozen=True)
class Requirement:
    """A requirement is a kind of solution, and the `limits` of a `TargetSpec`."""

    kind: Kind
    limits: dict[str, Any]

    @staticmethod
    def of(spec: TargetSpec) -> "Requirement":
        """Return what the command line asks for. A user's problem is imported."""
        kind = str(spec.kind)
        if spec.command and ":" in kind:  # No host process runs in the working folder.
            kind = str(Path(spec.workdir or "", kind))
        return Requirement(load_kind(kind), spec.limits)

    def judge(self, case: Case, names: Sequence[Hashable], answer: object) -> Observation:
        """Check an answer that calls vertex v `names[v]`."""
        listing = case.listed
        try:
            judged = judge(
                self.kind,
                case.labelled,
                names,
                answer,
                weights=listing.weight_of,
                loops=listing.loops,
                **self.limits,
            )
        except InputError as error:
            return Observation(refusal=str(error))
        except Exception as error:  # A user's checker, or an answer that is computed lazily.
            return from_exception(error)
        return from_checks(case, judged.checks)
