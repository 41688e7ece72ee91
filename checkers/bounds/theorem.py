"""A theorem states the kind of a procedure's solution, its models and its bounds."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from ..kinds import KINDS, Kind
from ..outputs import CHILDREN, OutputType
from .setting import Bounds, Setting

NOT_IN_THE_PAPER = "not in the paper"
WORDS = 8
Formula: TypeAlias = Callable[[Setting], Bounds]


@dataclass(frozen=True)
class Theorem:
    """A theorem is what one procedure claims, in the form that the checkers need.

    Attributes:
        source: where it is stated.
        bounds: the most that each check may measure, by the check's name.
        randomized: the run depends on a seed.
        uses_a: the certificate must show that `a` bounds the arboricity. Only a randomized
            procedure may do without, since version 1 of the format always has `a`.
        users: it is a user's own claim, which the checkers cannot work out for themselves.
        words: the size of the largest message, except in the LOCAL model.
    """

    source: str
    kind: Kind
    bounds: Formula
    models: tuple[str, ...] = ("clique",)
    randomized: bool = False
    uses_a: bool = True
    users: bool = False
    words: int = WORDS

    @property
    def output(self) -> OutputType:
        """Each node's output has this type. In the paper's forests, a parent names its children."""
        return CHILDREN if self.kind is KINDS["forests"] and not self.users else self.kind.output


THEOREMS: dict[str, Theorem] = {}


def theorem(
    source: str,
    kind: str,
    *,
    in_congest: bool = False,
    randomized: bool = False,
    uses_a: bool = True,
) -> Callable[[Formula], Formula]:
    """Register a function's bounds in `THEOREMS`, under the function's name with dashes."""

    def register(bounds: Formula) -> Formula:
        models = ("clique", "congest") if in_congest else ("clique",)
        name = bounds.__name__.replace("_", "-")
        THEOREMS[name] = Theorem(source, KINDS[kind], bounds, models, randomized, uses_a)
        return bounds

    return register


def users_claim(kind: Kind, model: str, claims: Bounds, words: int) -> Theorem:
    return Theorem(
        "a user's algorithm",
        kind,
        lambda _: dict(claims),
        (model,),
        randomized=True,
        uses_a=False,
        users=True,
        words=words,
    )
