"""What every node is told before a run, and the range in which the theorems hold."""

import reprlib
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from .arithmetic import reaches
from .verdict import is_count

RECURSIVE = ("near-linear-coloring", "linear-coloring", "mis")
# Exact arithmetic with these limits ends in moments, whatever a file asks for.
MIN_FRACTION, MAX_DENOMINATOR, MAX_DEPTH = Fraction(1, 1000), 10_000, 1000
FORCING = ("p", "depth", "peels", "palette", "tries", "phase_length", "branch")
RANGES = {
    "a": (1, 2**64),
    "k": (1, 2**64),
    "t": (1, 2**64),
    "p": (1, 2**64),
    "depth": (0, 64),
    "peels": (0, 10_000),
    "palette": (1, 2**48),
    "max_degree": (0, 2**64),
    "seed": (0, 2**64),
    "tries": (0, 64),
    "phase_length": (1, 8),
}


@dataclass(frozen=True, eq=False)
class Parameters:
    """None stands for the value of the paper's analysis. See docs/reference/procedures.md."""

    a: int = 1
    epsilon: Fraction = Fraction(1, 2)
    mu: Fraction = Fraction(1, 2)
    k: int = 4
    t: int = 4
    p: int | None = None
    depth: int | None = None
    peels: int | None = None
    palette: int | None = None
    max_degree: int | None = None
    routing: Literal["direct", "lenzen"] = "direct"
    estimated: bool = False
    seed: int = 0
    tries: int | None = None
    phase_length: int | None = None
    branch: Literal["groups", "trials"] | None = None

    def forced(self, procedure: str, max_degree: int) -> dict[str, int | str]:
        """The options that overrule the analysis, and so move the bounds away from the theorem."""
        found = {name: value for name in FORCING if (value := getattr(self, name)) is not None}
        if procedure == "defective-coloring":  # Lemma A.7 holds for every p.
            found.pop("p", None)
        if self.max_degree is not None and self.max_degree > max_degree:
            found["max_degree"] = self.max_degree
        return found

    def fault(self, procedure: str, n: int) -> str | None:
        """Why `procedure` cannot run on n vertices with these parameters, if it cannot."""
        for name, (least, most) in RANGES.items():
            value = getattr(self, name)
            optional = value is None and getattr(Parameters, name) is None
            if not optional and not (is_count(value, least) and value <= most):
                found = reprlib.repr(value)
                return f"{name} must be a whole number from {least} to {most:,}, not {found}"
        for name, value, most in ("epsilon", self.epsilon, 2), ("mu", self.mu, 1):
            if not MIN_FRACTION <= value <= most:
                return f"{name} must be from {MIN_FRACTION} to {most}, not {value}"
            if value.denominator > MAX_DENOMINATOR:
                return f"{name} = {value} is too fine: use at most four decimals"
        if self.routing not in ("direct", "lenzen"):
            return f"routing must be direct or lenzen, not {reprlib.repr(self.routing)}"
        if self.branch not in (None, "groups", "trials"):
            return f"branch must be groups or trials, not {reprlib.repr(self.branch)}"
        if self.palette is not None and self.palette < n:
            return f"palette must hold the {n} IDs, and {self.palette} does not"
        if procedure not in RECURSIVE or self.p is None or self.depth is not None:
            return None
        if self.p <= 3 + self.epsilon:
            return (
                f"p = {self.p} need not shrink the arboricity, so the recursion may never end: "
                f"choose p above 3 + epsilon = {3 + self.epsilon}, or give a depth"
            )
        # A level divides the arboricity by at least p / (3 + ε), and takes at least 1 from it.
        if self.a > MAX_DEPTH and not reaches(self.p / (3 + self.epsilon), MAX_DEPTH, self.a):
            return f"p = {self.p} may need over {MAX_DEPTH:,} levels: raise it, or give a depth"
        return None
