"""The goals of a lemma, of a function's contract, and of a whole node program."""

import ast
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from symbreak.proofs.nodes import formulas, terms
from symbreak.proofs.nodes.calls import Calls, type_hints
from symbreak.proofs.nodes.directives import Directive
from symbreak.proofs.nodes.hints import Hints
from symbreak.proofs.nodes.library import Library, symbol_named
from symbreak.proofs.nodes.logic import quoted
from symbreak.proofs.nodes.namespace import Contract, Lemma
from symbreak.proofs.nodes.paths import ProofGoal
from symbreak.proofs.nodes.sources import SourceFunction
from symbreak.proofs.nodes.values import NODE, UNKNOWN, Int, Record, Static, Value
from symbreak.proofs.nodes.waiting import kept_by_all
from symbreak.reference.model.messages import WORDS


class Proof(NamedTuple):
    """The goals of some claims, and the functions that they execute or call under a contract."""

    goals: list[ProofGoal]
    functions: list[str]


def proof_of(
    library: Library,
    claims: Sequence[Lemma | Contract],
    words: int | None = WORDS,
    inline: bool = False,
) -> Proof:
    """Write the goals of the claims. With `inline`, hints are the functions' own `#@` lines."""
    goals, functions = list[ProofGoal](), dict[str, None]()
    for claim in claims:
        verifier = Verifier(library, claim, words, inline)
        if isinstance(claim, Lemma):
            verifier.lemma(claim)
        elif claim.directive.keyword == "program":
            verifier.program(claim)
        else:
            verifier.contract(claim)
        goals += verifier.goals
        functions |= verifier.entered
    return Proof(list(dict.fromkeys(goals)), list(functions))


class Verifier(Calls):
    """Writes the goals of one claim."""

    def __init__(
        self, library: Library, claim: Lemma | Contract, words: int | None, inline: bool
    ) -> None:
        super().__init__(library.symbols, claim.scope, claim.directive.place)
        self.sources, self.cited, self.words = library.sources, library.cited, words
        self.hints, self.entered, self.annotate = Hints(), {}, self._annotate
        self.returns, self.breaks, self.continues, self.callees = [], [], [], []
        self._directive, self._inline_hints = claim.directive, inline
        self._annotated: set[SourceFunction] = set()
        self._inner = {each.text: each for each in claim.directive.parts("inside")}
        for line in claim.directive.parts("reveal"):
            self.revealed |= {symbol_named(x, claim.scope, line) for x in line.text.split(",")}

    def _annotate(self, function: SourceFunction) -> None:
        if function in self._annotated:
            return
        is_own = not self._annotated  # The function under proof is entered first.
        owner = self._directive if is_own else self._inner.pop(function.runs.__qualname__, None)
        self._annotated.add(function)
        if self._inline_hints:
            self.hints.add_inline(function, self.sources.comments(function))
        elif owner:
            self.hints.add_anchored(function, owner)

    def lemma(self, lemma: Lemma) -> None:
        directive = lemma.directive
        self.path.names = {
            name: self.wrap(self.fresh(name, sort), sort) for name, sort in lemma.parameters.items()
        }
        self.assume(*map(self.formula, directive.parts("requires")))
        claims = [(each, self.formula(each)) for each in directive.parts("ensures")]
        self.proving = lemma, next(map(self.number, directive.parts("variant")), None)
        self.steps(directive.children)
        self._conclude(claims)

    def _conclude(self, claims: Sequence[tuple[Directive, str]], subject: str = "") -> None:
        for clause, claim in claims:
            with self.setting(place=self.place if subject else clause.place):
                self.prove(claim, f"{subject or 'it follows that'} {quoted(clause)}")
            self.assume(claim)

    def contract(self, contract: Contract) -> None:
        _, result_hint, is_program = type_hints(contract.function)
        arguments = self._any_arguments(contract)
        if NODE in arguments.values() and not is_program:
            raise contract.directive.error("only a node program may take the node under a contract")
        if is_program:
            self._become_node(contract, self.fresh("start"))
        with self.reading(contract, arguments):
            self.assume(*(fact for _, fact in self.clauses(contract, "requires")))
            self.steps(contract.directive.children)
            self.deadline = self.return_round(contract) if is_program else None
        for result in self._run(contract, arguments, is_program):
            result = self.conform(result, self.template(result_hint), "the result")
            if self.deadline:
                on_time = terms.equals(self.path.now, self.deadline)
                self.prove(on_time, "the sub-program returns in the round that it says")
                self.prove(self.nothing_unsent(), "the sub-program leaves no message waiting")
            with self.reading(contract, {**arguments, "result": result}):
                self._conclude(self.clauses(contract, "ensures"), "the function returns with")

    def program(self, contract: Contract) -> None:
        """Prove the guarantees for any node, and then the claims from the guarantees."""
        arguments = self._any_arguments(contract)
        common = {name: value for name, value in arguments.items() if value != NODE}
        with self.reading(contract, common):
            self.assume(*(fact for _, fact in self.clauses(contract, "requires")))
            self.steps(contract.directive.children)
        with self.aside(), self.setting(place=self.place, guarantees=()):
            self._become_node(contract, "0")
            with self.reading(contract, {"u": Int(self.me)}):
                output = self.term(contract.directive, "out(u)")
            for result in self._run(contract, arguments, is_program=True):
                self.halt(result, output)
        self.assume(*(fact for each in contract.guarantees for fact in kept_by_all(each, None)))
        with self.reading(contract, common):
            claims = self.clauses(contract, "ensures")
            for conclusion in contract.directive.parts("conclude"):
                self.steps(conclusion.children)
        self.probe("the guarantees can all be kept")
        self._conclude(claims)

    def _become_node(self, contract: Contract, round: str) -> None:
        self.me, self.guarantees = self.fresh("me"), contract.guarantees
        self.inherited = len(contract.guarantees) - len(contract.directive.parts("guarantee"))
        self.assume(terms.apply("d_vertex", self.me))
        self.move_to(round)

    def _run(
        self, contract: Contract, arguments: dict[str, Value], is_program: bool
    ) -> Iterator[Value]:
        """Execute the function, and go to the end of each path that returns."""
        self.callees, self.entered[contract.function.name] = contract.callees, None
        returns = self.execute(contract.function, arguments, is_program)
        for unused in self._inner.values():
            raise unused.error(f"{unused.text} is not inlined here")
        for self.place, self.path in returns:
            self.probe("the function can return here")
            yield self.path.names["#result"]

    def _any_arguments(self, contract: Contract) -> dict[str, Value]:
        """Give arbitrary arguments. A line `requires x == "text"` fixes a string among them."""
        function, is_whole = contract.function, contract.directive.keyword == "program"
        code = function.runs.__code__
        names = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
        hints = {} if is_whole and len(names) == 1 else type_hints(function)[0]
        found = {name: self.arbitrary(self.template(hints.get(name)), name) for name in names}
        if is_whole and names:
            found[names[0]] = NODE
        for clause in contract.directive.parts("requires"):
            match formulas.parse(clause.text, clause.place):
                case ast.Compare(target, [ast.Eq()], [ast.Constant(str(text))]):
                    name, *fields = ast.unparse(target).split(".")
                    found[name] = _with_text(found.get(name, UNKNOWN), fields, text)
        return found


def _with_text(value: Value, fields: Sequence[str], text: str) -> Value:
    if not fields or not isinstance(value, Record):
        return Static(text) if value == UNKNOWN and not fields else value
    parts = zip(value.names, value.items, strict=True)
    items = (_with_text(x, fields[1:], text) if name == fields[0] else x for name, x in parts)
    return replace(value, items=tuple(items))
