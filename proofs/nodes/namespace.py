"""What the lines of one proof file can name: definitions, lemmas and contracts."""

from dataclasses import dataclass, field
from typing import Any, Final, NamedTuple, TypeAlias

from symbreak.proofs.nodes.directives import Directive
from symbreak.proofs.nodes.sources import SourceFunction
from symbreak.proofs.nodes.symbols import Symbol
from symbreak.proofs.nodes.terms import Sort

FORMULA_BUILT_INS: Final = ("len", "min", "max", "abs", "all", "any", "sum", "range")
"""No file can give these names another meaning in a formula."""


@dataclass(frozen=True, eq=False)
class Abbreviation:
    """A `define`: its body is evaluated anew at each use, so its arguments may be of any type."""

    parameters: list[str]
    body: Directive
    scope: "Namespace"


@dataclass(frozen=True, eq=False)
class Lemma:
    """A statement for all values of its parameters.

    One that comes from a proved function of `proofs.code` has the sort of its `result`.
    """

    name: str
    parameters: dict[str, Sort]
    directive: Directive
    scope: "Namespace"
    result: Sort | None = None


class Guarantee(NamedTuple):
    """What every node promises of every round. `formula` speaks of the variables u and r."""

    directive: Directive
    u: str
    r: str
    others: dict[str, Sort]
    formula: str
    triggers: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Contract:
    """What is claimed of a function, or of a whole program.

    Attributes:
        callees: the functions that are called under their contracts. All others are inlined.
        guarantees: its own, and those of the callees.
    """

    function: SourceFunction
    directive: Directive
    scope: "Namespace"
    callees: list["Contract"]
    guarantees: list[Guarantee]


Entry: TypeAlias = Symbol | Abbreviation | Lemma | Contract


@dataclass
class Namespace:
    """The names in reach.

    Attributes:
        automatic: lemmas that every goal is given if it mentions a symbol, after that symbol.
        constants: the globals of the Python file, if the lines stand in one.
    """

    entries: dict[str, Entry] = field(default_factory=dict)
    automatic: list[tuple[str, str]] = field(default_factory=list)
    constants: dict[str, Any] = field(default_factory=dict)

    def copy(self) -> "Namespace":
        return Namespace(dict(self.entries), list(self.automatic), self.constants)

    def add(self, name: str, entry: Entry, directive: Directive) -> None:
        if name in FORMULA_BUILT_INS or self.entries.setdefault(name, entry) is not entry:
            raise directive.error(f"{name} is defined twice")

    def include(self, other: "Namespace", directive: Directive) -> None:
        for name, entry in other.entries.items():
            self.add(name, entry, directive)
        self.automatic += [lemma for lemma in other.automatic if lemma not in self.automatic]
