"""Write the goals of a user's node program, from the `#@` lines of its own file.

Those lines can define, promise and hint. What is assumed and what is claimed comes from the caller.
"""

import ast
import inspect
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from symbreak.proofs.nodes.directives import STEPS, Directive, Location, TranslationError
from symbreak.proofs.nodes.library import Library
from symbreak.proofs.nodes.namespace import Contract, Namespace
from symbreak.proofs.nodes.paths import ProofGoal
from symbreak.proofs.nodes.sources import SourceFunction, is_cached
from symbreak.proofs.nodes.values import Bool, Collection, Maybe, Record, Value
from symbreak.proofs.nodes.verification import Verifier, proof_of


class _UsersVerifier(Verifier):
    """A cache takes equal arguments for the same, such as 1, True and Fraction(1).

    So users get no fractions, and no cache but `node.shared`, for arguments that have one type.
    """

    def shared(self, function: object, arguments: Sequence[Value]) -> Value:
        if any(map(_equals_another_type, arguments)):
            raise self.error("node.shared takes True for 1, and a NamedTuple for any equal tuple")
        return super().shared(function, arguments)

    def built_in(self, function: object, node: ast.Call) -> Value:
        if function is Fraction:
            raise self.error("is a fraction, and only integers can be proved", node)
        return super().built_in(function, node)

    def _apply(self, target: Any, *arguments: Any, **options: Any) -> Value:
        if is_cached(target):
            raise self.error(f"{target.__name__} is cached: use node.shared on the plain function")
        return super()._apply(target, *arguments, **options)


def _equals_another_type(value: Value) -> bool:
    match value:
        case Record(items, cls) if issubclass(cls, tuple):
            return cls is not tuple or any(map(_equals_another_type, items))
        case Maybe(_, inner) | Collection(item=inner):
            return _equals_another_type(inner)
    return isinstance(value, Bool)


class AnnotatedProgram:
    """This holds the goals which show that every run is legal and keeps the guarantees.

    Args:
        program: a generator function of the node, or an `@algorithm`.
        theory: the name of a file in `theory/` that defines `out`, the output of a node.
        premises: formulas about the graph and the model.
        words: the size of the largest message, or None if there is no limit.

    Attributes:
        goals: the goals so far, without probes.
        guarantees: the number of its guarantees.
        is_randomized: whether the program draws random numbers.
        functions: the names of the functions that it runs.

    Raises:
        TranslationError: the program or a `#@` line is outside the subset.
    """

    def __init__(
        self, program: object, theory: str, premises: Sequence[str], words: int | None
    ) -> None:
        library = Library()
        function = library.sources.function(program, _place_of(program))
        self._place = function.place
        given = [self._line("use", name) for name in (theory, "facts")]
        self._scope = library.read(given, Namespace()).scope
        lemmas, contract = self._read(library, function, premises)
        self._verifier = _UsersVerifier(library, contract, words, inline=True)
        self._verifier.program(contract)
        found = [*lemmas, *self._verifier.goals]
        self.goals = [goal for goal in dict.fromkeys(found) if not goal.is_probe]
        self.guarantees = len(contract.guarantees)
        self.is_randomized, self.functions = self._verifier.draws, tuple(self._verifier.entered)

    def claim(self, formula: str, meaning: str) -> None:
        """Add the goal that a formula follows from the guarantees. Later goals may rely on it."""
        self.goals += self.goals_for(formula, meaning)
        self._verifier.assume(self._term(formula))

    def goals_for(self, formula: str, meaning: str) -> list[ProofGoal]:
        """Return the goals that show a formula, and leave `goals` as it is."""
        with self._verifier.setting(goals=[], place=self._place):
            self._verifier.prove(self._term(formula), meaning)
            return self._verifier.goals

    def _term(self, formula: str) -> str:
        with self._verifier.within(self._scope, {}):  # None of the user's names is in reach.
            return self._verifier.formula(self._line("ensures", formula))

    def _line(self, keyword: str, text: str = "", children: Sequence[Directive] = ()) -> Directive:
        return Directive(self._place, keyword, text, 0, list(children))

    def _read(
        self, library: Library, function: SourceFunction, premises: Sequence[str]
    ) -> tuple[list[ProofGoal], Contract]:
        """Return the goals of the file's lemmas, and the contract of the whole program."""
        code = function.runs.__code__
        if code.co_argcount != 1 or len(inspect.signature(function.runs).parameters) != 1:
            raise TranslationError(function.place, "a node program takes the node and nothing else")
        margin = [each for each in library.sources.comments(function) if not each.column]
        for each in margin:
            if each.keyword in ("contract", "program"):
                raise each.error(f"`{each.keyword}` cannot stand here")
        scope = self._scope.copy()
        scope.constants = function.runs.__globals__
        own = library.read([x for x in margin if x.keyword not in (*STEPS, "guarantee")], scope)
        whole = [
            *(self._line("requires", premise) for premise in premises),
            *(each for each in margin if each.keyword == "guarantee"),
            self._line("conclude", children=[each for each in margin if each.keyword in STEPS]),
        ]
        contract = library.contract(function, self._line("program", function.name, whole), scope)
        return proof_of(library, own.claims).goals, contract


def _place_of(program: object) -> Location:
    code = getattr(inspect.unwrap(program), "__code__", None)  # type: ignore[arg-type]
    return Location(code.co_filename, code.co_firstlineno) if code else Location("?", 1)
