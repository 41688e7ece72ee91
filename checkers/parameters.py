"""Every node is told these parameters before a run. The theorems hold within their ranges.

Each parameter is declared once, here. Its validation, its flag on the command line and the values
that a campaign tries all come from that declaration.
"""

import reprlib
from dataclasses import dataclass, field, fields
from fractions import Fraction
from typing import Any, Literal

from .arithmetic import reaches
from .verdict import is_count

RECURSIVE = ("near-linear-coloring", "linear-coloring", "mis")
# Exact arithmetic with these limits ends in moments, whatever a file asks for.
MIN_FRACTION, MAX_DENOMINATOR, MAX_DEPTH = Fraction(1, 1000), 10_000, 1000


@dataclass(frozen=True)
class Declaration:
    """A declaration says which values a parameter takes, and how users and campaigns set it.

    Attributes:
        help: the text for `--help`. A parameter without it is not an option: a run works it out.
        least: the least whole number that it takes. A fraction starts at `MIN_FRACTION`.
        most: the greatest number that it takes.
        choices: the words that it takes, if it is not a number.
        forcing: a value overrules the analysis, and so moves the bounds away from the theorem.
        samples: the values that a campaign tries. By default these are its choices.
    """

    default: Any
    help: str = ""
    least: int = 1
    most: int = 2**64
    choices: tuple[str, ...] = ()
    forcing: bool = False
    samples: tuple[int | str, ...] = ()

    def validation_error(self, name: str, value: Any) -> str | None:
        """Say why the parameter cannot have this value, or return None if it can."""
        if value is None and self.default is None:
            return None
        if self.choices:
            valid, expected = value in self.choices, " or ".join(self.choices)
        elif isinstance(self.default, Fraction):
            if not MIN_FRACTION <= value <= self.most:
                return f"{name} must be from {MIN_FRACTION} to {self.most}, not {value}"
            too_fine = f"{name} = {value} is too fine: use at most four decimals"
            return too_fine if value.denominator > MAX_DENOMINATOR else None
        else:
            valid = is_count(value, self.least) and value <= self.most
            expected = f"a whole number from {self.least} to {self.most:,}"
        return None if valid else f"{name} must be {expected}, not {reprlib.repr(value)}"


def _declare(default: Any, help: str = "", **settings: Any) -> Any:
    settings.setdefault("samples", settings.get("choices", ()))
    return field(default=default, metadata={Declaration: Declaration(default, help, **settings)})


@dataclass(frozen=True, eq=False)
class Parameters:
    """None stands for the value of the paper's analysis. See docs/reference/procedures.md.

    A seeded campaign draws the parameters in this order, so a new one goes last.
    """

    a: int = _declare(1)
    epsilon: Fraction = _declare(  # noqa: RUF009 (a Fraction is immutable)
        Fraction(1, 2),
        "The slack of the H-partition, up to 2.",
        most=2,
        samples=("1", "2", "1/10", "1/3", "3/2", "1/100"),
    )
    mu: Fraction = _declare(  # noqa: RUF009 (a Fraction is immutable)
        Fraction(1, 2),
        "The exponent in the theorems, up to 1.",
        most=1,
        samples=("1", "3/4", "1/3", "1/8"),
    )
    k: int = _declare(4, "The colors of an arbdefective coloring.", samples=(1, 2, 3, 5, 8, 1000))
    t: int = _declare(4, "A partial orientation has deficit a/t.", samples=(1, 2, 3, 8, 1000))
    p: int | None = _declare(
        None,
        "Subgraphs per split; a defective coloring has defect Δ/p.",
        forcing=True,
        samples=(1, 2, 3, 4, 5, 6, 7, 16),
    )
    depth: int | None = _declare(
        None,
        "Force the number of recursion levels.",
        least=0,
        most=64,
        forcing=True,
        samples=(0, 1, 2, 3),
    )
    peels: int | None = _declare(
        None,
        "Force the number of peelings before Sparse-Partition.",
        least=0,
        most=10_000,
        forcing=True,
        samples=(0, 1, 2, 3),
    )
    palette: int | None = _declare(
        None,
        "Spread the IDs over this many starting colors.",
        most=2**48,
        forcing=True,
        samples=(1, 100, 1000, 2**16, 2**32, 2**48),
    )
    max_degree: int | None = _declare(None, least=0)
    routing: Literal["direct", "lenzen"] = _declare(
        "direct", "How learned edges reach their relays.", choices=("direct", "lenzen")
    )
    estimated: bool = False
    seed: int = _declare(0, "Decides the coins of a randomized algorithm.", least=0)
    tries: int | None = _declare(
        None,
        "Force the random tries before a deterministic fallback.",
        least=0,
        most=64,
        forcing=True,
        samples=(0, 1, 2, 3),
    )
    phase_length: int | None = _declare(
        None,
        "Force the iterations in a phase of beeping-mis.",
        most=8,
        forcing=True,
        samples=(1, 2, 3),
    )
    branch: Literal["groups", "trials"] | None = _declare(
        None, "Force one in trial-coloring.", choices=("groups", "trials"), forcing=True
    )

    def forced(self, procedure: str, max_degree: int) -> dict[str, int | str]:
        """Return the options that overrule the analysis, with their values."""
        forcing = (name for name, declaration in DECLARATIONS.items() if declaration.forcing)
        found = {name: value for name in forcing if (value := getattr(self, name)) is not None}
        if procedure == "defective-coloring":  # Lemma A.7 holds for every p.
            found.pop("p", None)
        if self.max_degree is not None and self.max_degree > max_degree:
            found["max_degree"] = self.max_degree
        return found

    def validation_error(self, procedure: str, n: int) -> str | None:
        """Say why `procedure` cannot run on n vertices with these parameters, if it cannot."""
        for name, declaration in DECLARATIONS.items():
            if error := declaration.validation_error(name, getattr(self, name)):
                return error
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


DECLARATIONS: dict[str, Declaration] = {
    parameter.name: parameter.metadata[Declaration]
    for parameter in fields(Parameters)
    if parameter.metadata
}
