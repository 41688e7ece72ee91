"""Formulas, and the steps of a proof: assertions, calls of lemmas, and names for terms."""

import ast
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager

from symbreak.proofs.nodes import formulas, terms
from symbreak.proofs.nodes.built_ins import BUILT_INS
from symbreak.proofs.nodes.directives import STEPS, Directive
from symbreak.proofs.nodes.methods import Methods
from symbreak.proofs.nodes.namespace import Abbreviation, Lemma, Namespace
from symbreak.proofs.nodes.paths import CallFrame
from symbreak.proofs.nodes.symbols import Symbol
from symbreak.proofs.nodes.terms import Sort
from symbreak.proofs.nodes.values import Bool, Int, Static, Value


def quoted(directive: Directive) -> str:
    text = directive.text if len(directive.text) <= 100 else f"{directive.text[:97]}..."
    return f"`{text}`"


class Logic(Methods):
    """Every step is proved before it is used.

    Attributes:
        proving: the lemma under proof and the value of its variant, if it may call itself.
    """

    proving: tuple[Lemma, str | None] | None = None

    def term(self, directive: Directive, text: str | None = None) -> Value:
        """Evaluate the text of a line of the proof."""
        with self.setting(in_code=False, place=directive.place):
            return self.evaluate(formulas.parse(text or directive.text, directive.place))

    def formula(self, directive: Directive) -> str:
        with self.setting(in_code=False, place=directive.place):
            return self.unwrap(self.term(directive), "bool")

    def number(self, directive: Directive) -> str:
        with self.setting(in_code=False, place=directive.place):
            return self.integer(self.term(directive))

    @contextmanager
    def within(self, scope: Namespace, names: Mapping[str, Value]) -> Iterator[None]:
        """Read formulas where only these names and those of the scope are known."""
        with self.setting(frame=CallFrame(scope, scope.constants, None, names)), self.naming(names):
            yield

    @contextmanager
    def for_all(self, sorts: Mapping[str, Sort]) -> Iterator[dict[str, Sort]]:
        """Bind names to new variables, which are yielded."""
        variables = {self.symbols.variable(name, sort): sort for name, sort in sorts.items()}
        values = dict(zip(sorts, map(self.wrap, variables, sorts.values()), strict=True))
        with self.supposing(terms.TRUE, variables), self.naming({**self.path.names, **values}):
            yield variables

    def call(self, node: ast.Call) -> Value:
        match node:
            case ast.Call(ast.Name("_forall" | "_exists" as word), [sorts, ast.List(lists), body]):
                with self.for_all(ast.literal_eval(sorts)) as variables:
                    formula, triggers = self._holds(body), list(map(self._trigger, lists))
                if word == "_exists":
                    return Bool(terms.exists(variables, formula))
                return Bool(terms.forall(variables, formula, *triggers))
            case ast.Call(ast.Name("_implies"), [premise, conclusion]):
                if (given := self._holds(premise)) == terms.FALSE:
                    return Bool(terms.TRUE)
                return Bool(terms.implies(given, self._holds(conclusion)))
            case ast.Call(ast.Name("_iff"), [left, right]):
                return Bool(terms.infix(self._holds(left), "<->", self._holds(right)))
            case ast.Call(ast.Name("old"), [ast.Name(name)], []) if name in self.frame.arguments:
                return self.frame.arguments[name]
        if (found := self.method(node)) is not None:
            return found
        match self.evaluate(node.func):
            case Static(Symbol() as symbol) if not node.keywords:
                arguments = self._arguments(node, symbol.parameters)
                return self.wrap(terms.apply(symbol.name, *arguments), symbol.result)
            case Static(Abbreviation(names, definition, scope)) if len(names) == len(node.args):
                values = dict(zip(names, map(self.evaluate, node.args), strict=True))
                with self.within(scope, values):
                    return self.term(definition)
            case Static(function) if any(function is each for each in BUILT_INS):
                return self.built_in(function, node)
        raise self.error("is not a use of a definition or a built-in function", node)

    def _holds(self, node: ast.expr) -> str:
        return self.unwrap(self.evaluate(node), "bool")

    def _arguments(self, node: ast.Call, sorts: Sequence[Sort]) -> list[str]:
        if len(node.args) != len(sorts) or node.keywords:
            raise self.error(f"needs {len(sorts)} arguments", node)
        return [
            self.unwrap(self.evaluate(x), sort) for x, sort in zip(node.args, sorts, strict=True)
        ]

    def _trigger(self, node: ast.expr) -> str:
        values = map(self.evaluate, getattr(node, "elts", [node]))
        return ", ".join(getattr(each, "term", None) or self.unwrap(each, "ids") for each in values)

    def triggers(self, directive: Directive) -> list[str]:
        """Read the `trigger` lines under a directive."""
        with self.setting(in_code=False, place=directive.place):
            lines = directive.parts("trigger")
            return [self._trigger(formulas.parse(f"[{each.text}]", each.place)) for each in lines]

    def steps(self, directives: Sequence[Directive]) -> None:
        for directive in directives:
            if directive.keyword in STEPS:
                has_steps = directive.keyword in ("assert", "when", "summarize")
                directive.allow_only(*STEPS if has_steps else ())
                with self.setting(in_code=False, place=directive.place):
                    getattr(self, f"_{directive.keyword}")(directive)

    def _assert(self, directive: Directive) -> None:
        """Prove a formula. Steps under it may use its leading variables and premises."""
        node, whole = formulas.parse(directive.text, directive.place), self.formula(directive)
        with self.aside(), ExitStack() as stack:
            while directive.children and isinstance(node, ast.Call):
                if ast.unparse(node.func) == "_forall":
                    stack.enter_context(self.for_all(ast.literal_eval(node.args[0])))
                elif ast.unparse(node.func) == "_implies":
                    self.assume(self._holds(node.args[0]))
                else:
                    break
                node = node.args[-1]
            claim = self._holds(node)
            self.steps(directive.children)
            self.prove(claim, f"the assertion {quoted(directive)} holds")
        self.assume(whole)

    def _when(self, directive: Directive) -> None:
        with self.supposing(self.formula(directive)), self.naming(self.path.names):
            self.steps(directive.children)

    def _summarize(self, directive: Directive) -> None:
        """Keep only what the steps show, of all that was learned in the current function."""
        known = self.path.facts
        self.steps(directive.children)
        self.path.facts = known[: self.frame.facts_before] + self.path.facts[len(known) :]

    def _let(self, directive: Directive) -> None:
        name, _, text = directive.text.partition(" = ")
        self._name(name, self.term(directive, text or "?"))

    def _obtain(self, directive: Directive) -> None:
        """Prove that there is a number with a property, and name one."""
        name, _, text = directive.text.partition(". ")
        claim = self.term(directive, f"exists {directive.text}")
        self.prove(self.unwrap(claim, "bool"), f"there is a number {quoted(directive)}")
        self._name(name, Int(self.fresh(name)))
        self.assume(self.unwrap(self.term(directive, text), "bool"))

    def _name(self, name: str, value: Value) -> None:
        if not name.isidentifier() or {name, f"#{name}"} & self.path.names.keys():
            raise self.error(f"`{name}` is not a new name")
        self.path.names = {**self.path.names, f"#{name}": value}

    def _call(self, directive: Directive) -> None:
        node = formulas.parse(directive.text, directive.place)
        if not isinstance(node, ast.Call):
            raise self.error("is not a call of a lemma", node)
        lemma = self._lemma(ast.unparse(node.func))
        self.use_lemma(lemma, self._arguments(node, list(lemma.parameters.values())))

    def _recall(self, directive: Directive) -> None:
        for name in directive.text.split(","):
            self.assume(self.for_all_arguments(self._lemma(name.strip())))

    def _lemma(self, name: str) -> Lemma:
        found = self.frame.scope.entries.get(name)
        if not isinstance(found, Lemma):
            raise self.error(f"{name} is not a lemma that was proved before")
        return found

    def use_lemma(self, lemma: Lemma, arguments: Sequence[str]) -> Value | None:
        """Prove a lemma's premises, and take its conclusions. A proved function gives a result."""
        sorts = lemma.parameters
        names = dict(zip(sorts, map(self.wrap, arguments, sorts.values()), strict=True))
        with self.within(lemma.scope, names):
            premises = terms.conjunction(*map(self.formula, lemma.directive.parts("requires")))
            self.prove(premises, f"the premises of {lemma.name} hold")
            if self.proving and self.proving[0] is lemma:
                variants, limit = lemma.directive.parts("variant"), self.proving[1]
                if not limit:
                    raise self.error(f"{lemma.name} calls itself, so it needs a variant")
                falls = terms.between("0", self.number(variants[0]), limit)
                self.prove(falls, f"the variant of {lemma.name} falls, and is not negative")
            self.assume(*self._conclusions(lemma))
            return self.path.names.get("#result")

    def _conclusions(self, lemma: Lemma) -> list[str]:
        if lemma.result:
            self._name("result", self.wrap(self.fresh("result", lemma.result), lemma.result))
        return list(map(self.formula, lemma.directive.parts("ensures")))

    def for_all_arguments(self, lemma: Lemma) -> str:
        if self.proving and self.proving[0] is lemma:
            raise self.error(f"{lemma.name} cannot be recalled in its own proof")
        with self.within(lemma.scope, {}), self.for_all(lemma.parameters) as variables:
            premises = terms.conjunction(*map(self.formula, lemma.directive.parts("requires")))
            whole = terms.implies(premises, terms.conjunction(*self._conclusions(lemma)))
            return terms.forall(variables, whole, *self.triggers(lemma.directive))
