"""Say what a campaign tests, on which graphs, and what that code must compute."""

import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from symbreak.checkers.kinds import KINDS
from symbreak.fuzzing.cases import SEEDS
from symbreak.reference.errors import InputError
from symbreak.verdicts.formulas import Limit
from symbreak.verdicts.solutions import validate_limits


def chosen_hash_seed() -> int:
    """Return the user's PYTHONHASHSEED, which a cluster's workers must use as well."""
    text = os.environ.get("PYTHONHASHSEED", "")
    if text == "random":
        return int.from_bytes(os.urandom(4))
    return int(text) % SEEDS if text.isdecimal() else 0


@dataclass(frozen=True)
class TargetSpec:
    """A spec names a Python `target`, a `command`, or with neither, the built-in procedures.

    The other fields are the options of `fuzz` with the same names. `layout` is --solution-format.
    """

    timeout: float | None = None
    target: str | None = None
    command: str | None = None
    kind: str | None = None
    bound: Limit | None = None
    workdir: str | None = None
    hash_seed: int = 0
    layout: str | None = None
    persistent: bool = False
    at_least: Limit | None = None
    maximal: bool = True
    graphs: tuple[str, ...] = ()
    shapes: tuple[str, ...] = ()

    @property
    def is_external(self) -> bool:
        return bool(self.target or self.command)

    @property
    def claim(self) -> dict[str, Any]:
        """The claim names the code that is tested, and what it must compute."""
        claim = {name: getattr(self, name) for name in ("target", "command", "kind", "bound")}
        newer = {name: getattr(self, name) for name in ("persistent", "at_least", "maximal")}
        return claim | {name: it for name, it in newer.items() if it != getattr(TargetSpec, name)}

    @property
    def limits(self) -> dict[str, Any]:
        """An answer is judged with these keywords."""
        return {"bound": self.bound, "at_least": self.at_least, "maximal": self.maximal}

    @property
    def settings(self) -> dict[str, Any]:
        """A resumed campaign must keep these settings. Options that are not used are left out."""
        drawn = {name: list(it) for name in ("graphs", "shapes") if (it := getattr(self, name))}
        return self.claim | drawn | {"hash_seed": self.hash_seed}

    def require_shapes(self, code: str, *allowed: str) -> None:
        """Refuse the shapes that this sort of `code` cannot be given."""
        if others := [name for name in self.shapes if name not in ("empty", *allowed)]:
            raise InputError(f"{code} cannot be given the shape {others[0]}: leave it out")

    def validate(self) -> None:
        """Check the options, without loading any code."""
        if self.target is not None and self.command is not None:
            raise InputError("give --target or --command, not both")
        if self.target is not None and not re.fullmatch(r".+:[\w.]+", self.target):
            raise InputError(f"--target must have the form MODULE:FUNCTION, not {self.target!r}")
        if self.command is not None and not self.command.strip():
            raise InputError("--command is empty: give a program and its arguments")
        if not Path(self.workdir or ".").is_dir():
            raise InputError(f"there is no folder {self.workdir}: check --workdir")
        if not self.is_external:
            self.require_shapes("a built-in procedure")
        if self.kind or self.command:  # An algorithm knows its kind.
            self.validate_kind()

    def validate_kind(self, flag: str = "--") -> None:
        """Check that there is a kind, and that the limits suit it. `flag` starts an option."""
        if (kind := self.kind) is None:
            raise InputError(f"say what it computes with {flag}kind: one of {', '.join(KINDS)}")
        if self.bound is None and kind in KINDS and KINDS[kind].needs_bound:
            raise InputError(
                f"any answer passes as {kind} unless its {KINDS[kind].measure} is bounded: "
                f"add {flag}bound, with a number or a formula such as degree/2 or 2.5*arboricity"
            )
        validate_limits(kind, **self.limits)

    def arguments(self) -> list[str]:
        """Return the command line's options for this target, with paths from the current folder."""
        workdir, target = os.path.relpath(self.workdir or "."), self.target
        if target and Path(target).is_absolute():
            target = os.path.relpath(target, self.workdir)
        options = {"timeout": self.timeout, **self.claim, "target": target}
        options |= {"workdir": workdir != "." and workdir, "solution-format": self.layout}
        options |= {"at-least": options.pop("at_least", None), "not-maximal": not self.maximal}
        words = {f"--{name}": [] if it is True else [str(it)] for name, it in options.items() if it}
        return [word for flag, value in words.items() for word in (flag, *value)]
