"""Work out what has to be proved of a user's algorithm, from its kind, model and claims alone."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Final, NamedTuple

from symbreak.checkers.kinds import KINDS
from symbreak.proofs.users.symbolic_facts import UnsupportedClaimError, formula_of
from symbreak.reference.errors import InputError
from symbreak.reference.users.algorithm import Algorithm


class Property(NamedTuple):
    """A property of a run is a formula, and the same in plain words."""

    formula: str
    meaning: str


class ProvableKind(NamedTuple):
    """`theory` defines `out`. The `properties` make the outputs a solution of the kind."""

    theory: str
    properties: tuple[Property, ...]


def _for_each_node(formula: str, meaning: str) -> Property:
    return Property(f"forall u. vertex(u) -> {formula}", meaning)


_FROM_ZERO: Final = _for_each_node("out(u) >= 0", "no output is negative")
PROVABLE_KINDS: Final = {
    "mis": ProvableKind(
        "kinds/mis",
        (
            Property("no_two_members_meet", "no two members are adjacent"),
            Property("no_node_could_join", "every other node is next to a member"),
            Property("solved", "the members are a maximal independent set"),
        ),
    ),
    "matching": ProvableKind(
        "kinds/matching",
        (
            _for_each_node(
                "matched(u) -> adj(u, mate(u)) and matched(mate(u)) and mate(mate(u)) == u",
                "mates are adjacent and name each other",
            ),
            Property(
                "forall u, v. adj(u, v) -> matched(u) or matched(v)", "every edge has a matched end"
            ),
        ),
    ),
    "coloring": ProvableKind(
        "kinds/coloring",
        (
            _FROM_ZERO,
            Property("neighbors_differ", "neighbors have different colors"),
            Property("solved", "the colors are a proper coloring"),
        ),
    ),
    "defective": ProvableKind("kinds/classes", (_FROM_ZERO,)),
    "h-partition": ProvableKind("kinds/classes", (_FROM_ZERO,)),
}

_PALETTE: Final = Property(
    "(forall u. vertex(u) -> out(u) < {0}) or (forall u. vertex(u) -> 1 <= out(u) <= {0})",
    "the colors fit a palette of {0}, from 0 or from 1",
)
_LIMITS: Final[Mapping[str, Property]] = {
    "colors": _PALETTE,
    "palette": _PALETTE,
    "defect": _for_each_node(
        "len(same_color(u)) <= {0}",
        "the defect is at most {0}",
    ),
    "degree": _for_each_node(
        "len(not_below(u)) <= {0}",
        "the degree of the H-partition is at most {0}",
    ),
    "rounds": Property(
        "within_rounds({0})", "all nodes halt, and the number of rounds is at most {0}"
    ),
}
"""Each claim, by the name of its check, is this property with the claimed number for {0}."""
_STATED: Final = ("model", "words", "only_if", "expected_rounds")
_NOT_ASSUMED: Final = ("graphs", "inputs", "weights", "tags")
"""A proof holds whatever these options give, since a program that reads them is refused."""


@dataclass
class AlgorithmStatement:
    """A statement is all that `prove` tries to show of one algorithm.

    Attributes:
        covers: the runs that it is about, in plain words.
        outputs: what holds of the outputs, if all nodes halt.
        rounds: the claim on the rounds, if there is one with a formula.
        unstated: why each claim that has no formula has none, by the name of its check.
        remarks: what else the proof leaves out.
    """

    theory: str
    premises: list[str]
    words: int | None
    covers: str
    outputs: list[Property]
    rounds: Property | None = None
    unstated: dict[str, str] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)


def statement_of(algorithm: Algorithm[Any, Any]) -> AlgorithmStatement:
    """Return the statement of an algorithm, or raise InputError if proofs cannot model its runs."""
    theorem, model = algorithm.theorem, algorithm.model
    if KINDS.get(theorem.kind.name) is not theorem.kind or theorem.kind.name not in PROVABLE_KINDS:
        kinds = ", ".join(PROVABLE_KINDS)
        raise InputError(f"prove takes the kinds {kinds}, and {algorithm.name} is {algorithm.kind}")
    options: dict[str, Any] = {k: v for k, v in algorithm._options.items() if v is not None}
    claims = {**theorem.kind.claims, "rounds": "rounds"}
    for option in options.keys() - {*claims, *_STATED, *_NOT_ASSUMED}:
        raise InputError(f"{algorithm.name} has the option `{option}=`, which proofs do not model")
    kind = PROVABLE_KINDS[theorem.kind.name]
    statement = AlgorithmStatement(
        kind.theory,
        premises=["not congest" if model == "clique" else "congest"],
        words=None if model == "local" else theorem.words,
        covers=f"in the model {model}, on every graph with a vertex, in every order of the IDs",
        outputs=list(kind.properties),
    )
    for option, check in claims.items():
        if option in options:
            _add_claim(statement, check, options[option])
    if "expected_rounds" in options:
        statement.remarks.append("its claim `expected_rounds`, since proofs know no probability")
    if "only_if" in options:
        _add_condition(statement, options["only_if"])
    if "graphs" in options:
        statement.covers += " (`graphs` is not assumed)"
    return statement


def _add_claim(
    statement: AlgorithmStatement, name: str, claim: int | Callable[[Any], object]
) -> None:
    try:
        number = formula_of(claim)
    except UnsupportedClaimError as error:
        statement.unstated[name] = str(error)
        return
    formula, meaning = _LIMITS[name]
    limit = Property(formula.format(number), meaning.format(_without_brackets(number)))
    if name == "rounds":
        statement.rounds = limit
    else:
        statement.outputs.append(limit)


def _without_brackets(formula: str) -> str:
    return formula[1:-1] if formula.startswith("(") else formula


def _add_condition(statement: AlgorithmStatement, only_if: Callable[[Any], object]) -> None:
    try:
        condition = formula_of(only_if, is_condition=True)
    except UnsupportedClaimError as error:
        statement.covers += f" (`only_if` is not assumed: {error})"
    else:
        statement.premises.append(condition)
        statement.covers += f", if {_without_brackets(condition)}"
