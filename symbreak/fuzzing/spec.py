"""What a campaign tests, what that code must compute, and how long it may take."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

from symbreak.checkers.kinds import KINDS
from symbreak.fuzzing.cases import SEEDS
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.verdicts.formulas import bound_on
from symbreak.verdicts.solutions import validate_limits

EXTERNAL_SECONDS, ALGORITHM_SECONDS, BUILT_IN_SECONDS = 2, 10, 60


def size_factor(graph: Graph) -> float:
    """Return how many times the usual time limit a case on this graph gets."""
    return max(1, graph.n / 400, graph.m / 3000)


def validate_kind(kind: str | None, bounded: bool, flag: str = "--") -> None:
    if kind is None:
        raise InputError(f"say what it computes with {flag}kind: one of {', '.join(KINDS)}")
    if not bounded and kind in KINDS and KINDS[kind].needs_bound:
        raise InputError(
            f"any answer passes as {kind} unless its {KINDS[kind].measure} is bounded: "
            f"add {flag}bound, with a number or a formula such as degree/2 or 2.5*arboricity"
        )
    validate_limits(kind, bound=0 if bounded else None)


def chosen_hash_seed() -> int:
    """Return the user's PYTHONHASHSEED, which a cluster's workers must use as well."""
    text = os.environ.get("PYTHONHASHSEED", "")
    if text == "random":
        return int.from_bytes(os.urandom(4))
    return int(text) % SEEDS if text.isdecimal() else 0


@dataclass(frozen=True)
class TargetSpec:
    """Names a Python `target`, a `command`, or with neither, the built-in procedures."""

    timeout: float | None = None
    target: str | None = None
    command: str | None = None
    kind: str | None = None
    bound: str | None = None
    workdir: str | None = None
    hash_seed: int = 0
    layout: str | None = None

    @property
    def is_external(self) -> bool:
        return bool(self.target or self.command)

    @property
    def claim(self) -> dict[str, str | None]:
        """The code that is tested, and what it must compute."""
        return {name: getattr(self, name) for name in ("target", "command", "kind", "bound")}

    def seconds_for(self, graph: Graph, is_algorithm: bool = False) -> float:
        """Return the time limit of a case. Unless the user set one, a large graph gets more."""
        usual = EXTERNAL_SECONDS if self.is_external else BUILT_IN_SECONDS
        return self.timeout or (ALGORITHM_SECONDS if is_algorithm else usual) * size_factor(graph)

    def validate(self) -> None:
        """Check the options of external code, without loading it."""
        if self.target is not None and self.command is not None:
            raise InputError("give --target or --command, not both")
        if self.target is not None and not re.fullmatch(r".+:[\w.]+", self.target):
            raise InputError(f"--target must have the form MODULE:FUNCTION, not {self.target!r}")
        if self.command is not None and not self.command.strip():
            raise InputError("--command is empty: give a program and its arguments")
        if not Path(self.workdir or ".").is_dir():
            raise InputError(f"there is no folder {self.workdir}: check --workdir")
        if self.kind or self.command:  # An algorithm knows its kind.
            validate_kind(self.kind, self.bound is not None)
        self.bound_on(Graph(()))

    def arguments(self) -> list[str]:
        """Return the command line's options for this target, with paths from the current folder."""
        workdir, target = os.path.relpath(self.workdir or "."), self.target
        if target and Path(target).is_absolute():
            target = os.path.relpath(target, self.workdir)
        options = {"timeout": self.timeout, **self.claim, "target": target}
        options |= {"workdir": workdir != "." and workdir, "solution-format": self.layout}
        return [word for name, it in options.items() if it for word in (f"--{name}", str(it))]

    def bound_on(self, graph: Graph) -> int | None:
        return None if self.bound is None else bound_on(self.bound, graph)
