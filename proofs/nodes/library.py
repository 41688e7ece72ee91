"""Reads proof files into scopes. Every definition is one that cannot lead to a contradiction."""

import ast
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from importlib.util import resolve_name as absolute_name
from pathlib import Path
from pkgutil import resolve_name
from typing import Final

from symbreak.proofs.code import modules, specifications
from symbreak.proofs.nodes import formulas, terms
from symbreak.proofs.nodes.directives import (
    DEFINITIONS,
    STEPS,
    Directive,
    Location,
    read_proof_file,
)
from symbreak.proofs.nodes.logic import Logic
from symbreak.proofs.nodes.namespace import Abbreviation, Contract, Guarantee, Lemma, Namespace
from symbreak.proofs.nodes.sources import SourceFunction, Sources
from symbreak.proofs.nodes.symbols import Symbol, Symbols

THEORY: Final = Path(__file__).with_name("theory")
MODEL: Final = "model"
"""The one file that may have axioms."""
_HEAD: Final = re.compile(r"(\w+)(?:\((.*?)\))?(?: -> (\S+))?(?: = (.+))?")


@dataclass
class File:
    """A proof file: the names that it defines or takes in, and what has to be proved of it."""

    scope: Namespace
    claims: list[Lemma | Contract] = field(default_factory=list)
    uses: list[str] = field(default_factory=list)


class Library:
    """Holds the files that one proof has read. A line can name only what stands before it."""

    def __init__(self, edits: Mapping[str, str] | None = None) -> None:
        self.symbols, self.sources, self._edits = Symbols(), Sources(edits), edits or {}
        self._files: dict[str, File | None] = {}
        self._proved_code: dict[str, Namespace] = {}

    def file(self, name: str, user: Directive | None = None) -> File:
        """Read a file of `theory/`, such as `peeling` or `kinds/mis`."""
        path = THEORY / f"{name}.proof"
        if name not in self._files and re.fullmatch(r"(\w+/)?\w+", name) and path.is_file():
            self._files[name] = None
            text = self._edits.get(name) or path.read_text(encoding="utf-8")
            self._files[name] = self.read(
                read_proof_file(str(path), text), Namespace(), name == MODEL
            )
        if not (found := self._files.get(name)):
            asked = user or Directive(Location(str(path), 1), "use", name)
            raise asked.error(f"{name} is no proof file, or it leads back to this one")
        return found

    def read(
        self, directives: Sequence[Directive], scope: Namespace, trusted: bool = False
    ) -> File:
        file = File(scope)
        for directive in directives:
            match directive.keyword:
                case "use":
                    file.uses.append(directive.text)
                    scope.include(self.file(directive.text, directive).scope, directive)
                case "from":
                    self._import(directive, scope)
                case "lemma":
                    file.claims.append(self._lemma(directive, scope))
                case "contract" | "program":
                    target = resolve_name(directive.text)
                    function = self.sources.function(target, directive.place)
                    file.claims.append(contract := self.contract(function, directive, scope))
                    if directive.keyword == "contract":
                        scope.add(f"contract {function.runs.__qualname__}", contract, directive)
                case keyword if keyword in DEFINITIONS:
                    directive.allow_only(*["axiom"] * trusted)
                    self._define(directive, scope)
                case keyword:
                    raise directive.error(f"`{keyword}` cannot stand here")
        return file

    def _logic(self, scope: Namespace, directive: Directive) -> Logic:
        return Logic(self.symbols, scope, directive.place)

    def _define(self, directive: Directive, scope: Namespace, prefix: str = "") -> None:
        keyword, text = directive.keyword, directive.text
        if keyword == "opaque":
            keyword, _, text = text.partition(" ")
        if not (head := _HEAD.fullmatch(text)) or (keyword == "define" and not head[4]):
            raise directive.error("a definition reads `name(x, s: ids) -> type = term`")
        name, written, result, body = head.groups()
        sorts = formulas.parameters(written or "", directive.place)
        definition = Directive(directive.place, keyword, body)
        if keyword == "define":
            scope.add(name, Abbreviation(list(sorts), definition, scope.copy()), directive)
            return
        sort = formulas.sort_named(
            "bool" if keyword == "predicate" else result or "int", directive.place
        )
        symbol = self.symbols.declare(prefix + name, [*sorts.values()], sort)
        symbol.opaque = directive.keyword == "opaque"
        if body:
            self._add_equation(symbol, name, sorts, definition, scope.copy())
        scope.add(name, symbol, directive)
        symbol.axioms += map(self._logic(scope, directive).formula, directive.parts("axiom"))

    def _add_equation(
        self,
        symbol: Symbol,
        name: str,
        sorts: dict[str, terms.Sort],
        body: Directive,
        scope: Namespace,
    ) -> None:
        """Define a symbol. Its recursive uses go to a synonym, so that it unfolds only once."""
        synonym = None
        if _is_recursive(name, list(sorts), body):
            synonym = self.symbols.declare(f"inner_{name}", symbol.parameters, symbol.result)
            scope.add(name, synonym, body)
        logic, key = self._logic(scope, body), self.symbols.variable("key")
        with logic.for_all(sorts) as variables:
            whole, value = terms.apply(symbol.name, *variables), logic.term(body)
            if symbol.result == "ids":
                logic.unwrap(value, "ids")
                has, member = (
                    logic.collection(value).contains(key),
                    terms.apply("d_mem", whole, key),
                )
                equation = terms.infix(member, "<->", terms.conjunction(terms.is_vertex(key), has))
                symbol.axioms.append(terms.forall(variables | {key: "int"}, equation, member))
            else:
                sign = "<->" if symbol.result == "bool" else "="
                equation = terms.infix(whole, sign, logic.unwrap(value, symbol.result))
                symbol.axioms.append(terms.forall(variables, equation, whole))
            if synonym:
                sign = "<->" if symbol.result == "bool" else "="
                same = terms.infix(whole, sign, terms.apply(synonym.name, *variables))
                symbol.axioms.append(terms.forall(variables, same, whole))
        _refuse_side_facts(logic, body)

    def _lemma(self, directive: Directive, scope: Namespace) -> Lemma:
        directive.allow_only(
            *STEPS, "requires", "ensures", "variant", "reveal", "trigger", "automatic"
        )
        if not (head := re.fullmatch(r"(\w+)\((.*)\)", directive.text)):
            raise directive.error("a lemma starts with `lemma name(x, s: ids)`")
        sorts = formulas.parameters(head[2], directive.place)
        lemma = Lemma(head[1], sorts, directive, scope.copy())
        for each in lemma.scope, scope:
            each.add(lemma.name, lemma, directive)
        for line in directive.parts("automatic"):
            logic = self._logic(scope, directive)
            scope.automatic.append(
                (symbol_named(line.text, scope, line), logic.for_all_arguments(lemma))
            )
            _refuse_side_facts(logic, directive)
        return lemma

    def contract(
        self, function: SourceFunction, directive: Directive, scope: Namespace
    ) -> Contract:
        own = ("conclude",) if directive.keyword == "program" else ("returns",)
        directive.allow_only(
            *own,
            *STEPS,
            "requires",
            "ensures",
            "guarantee",
            "calls",
            "reveal",
            "inside",
            "at",
            "after",
        )
        callees, guarantees = [], list[Guarantee]()
        for line in directive.parts("calls"):
            for name in line.text.split(","):
                callee = scope.entries.get(f"contract {name.strip()}")
                if not isinstance(callee, Contract):
                    raise line.error(f"{name.strip()} has no contract before this line")
                callees.append(callee)
                guarantees += [each for each in callee.guarantees if each not in guarantees]
        scope = scope.copy()
        scope.constants = function.runs.__globals__
        guarantees += [self._guarantee(each, scope) for each in directive.parts("guarantee")]
        return Contract(function, directive, scope, callees, guarantees)

    def _guarantee(self, directive: Directive, scope: Namespace) -> Guarantee:
        directive.allow_only("trigger")
        logic = self._logic(scope, directive)
        with logic.for_all({"u": "int", "r": "int", "v": "int"}) as variables:
            (u, r, v), formula = variables, logic.formula(directive)
            triggers = tuple(logic.triggers(directive))
        _refuse_side_facts(logic, directive)
        if v not in terms.names_in(formula):
            return Guarantee(directive, u, r, {}, formula, triggers)
        return Guarantee(
            directive, u, r, {v: "int"}, terms.implies(terms.is_vertex(v), formula), triggers
        )

    def _import(self, directive: Directive, scope: Namespace) -> None:
        """Take definitions and proved functions from a file that `proofs.code` proves."""
        module, _, names = directive.text.partition(" import ")
        if module not in modules.proved_modules():
            raise directive.error(f"{module} is not a file whose functions are proved")
        for written in names.split(","):
            name, _, alias = written.strip().partition(" as ")
            if not (entry := self._proved_scope(module).entries.get(name)):
                raise directive.error(f"{module} does not define {name}")
            scope.add(alias or name, entry, directive)

    def cited(self, function: SourceFunction) -> Lemma | None:
        """Give the contract under which `proofs.code` proves a function, if it does."""
        module = function.runs.__module__
        if module not in modules.proved_modules():
            return None
        if not modules.path_of(module).samefile(function.file):  # `wraps` can copy a name.
            return None
        entry = self._proved_scope(module).entries.get(function.tree.name)
        return entry if isinstance(entry, Lemma) else None

    def _proved_scope(self, name: str) -> Namespace:
        if name not in self._proved_code:
            self._proved_code[name] = self._read_proved_code(name)
        return self._proved_code[name]

    def _read_proved_code(self, name: str) -> Namespace:
        module, scope, file = modules.Module(name), Namespace(), str(modules.path_of(name))
        lines = list(specifications.read_specifications(module.source))
        imports = [
            each for each in ast.parse(module.source).body if isinstance(each, ast.ImportFrom)
        ]
        used = ["." * each.level + (each.module or "") for each in imports]
        for written in [*used, *(each.term for each in lines if each.keyword == "use")]:
            other = absolute_name(written, name.rpartition(".")[0])
            if other in modules.proved_modules():
                scope.include(self._proved_scope(other), Directive(Location(file, 1), "use", other))
        for line in lines:
            if line.keyword in ("predicate", "function") and not _is_unreadable(line.term, scope):
                self._define(
                    Directive(Location(file, line.number), line.keyword, line.term), scope, "code_"
                )
        for function in module.functions.values():
            if "list[bool]" not in (*function.parameters.values(), function.result):
                head = Directive(Location(file, function.span[0]), "lemma", function.name)
                head.children = [
                    Directive(Location(file, each.number), each.keyword, each.term)
                    for each in function.contract
                ]
                sorts = {key: formulas.SORTS[kind] for key, kind in function.parameters.items()}
                lemma = Lemma(function.name, sorts, head, scope, formulas.SORTS[function.result])
                scope.add(function.name, lemma, head)
        return scope


def symbol_named(name: str, scope: Namespace, directive: Directive) -> str:
    symbol = scope.entries.get(name.strip())
    if not isinstance(symbol, Symbol):
        raise directive.error(f"{name.strip()} is not a defined function or predicate")
    return symbol.name


def _is_unreadable(definition: str, scope: Namespace) -> bool:
    """Say whether a definition needs `let`, lists of truth values, or another that does."""
    own, *called = re.findall(r"(\w+)\(", definition)
    unknown = set(called) - {own, "len", "min", "max", *scope.entries}
    return bool(unknown or re.search(r"\blet\b|list\[bool\]", definition))


def _refuse_side_facts(logic: Logic, directive: Directive) -> None:
    if logic.path.facts or logic.goals:
        raise directive.error("this formula is too complex to stand outside a function")


def _is_recursive(name: str, parameters: list[str], body: Directive) -> bool:
    """Accept recursion only where it has a solution: on a number that falls by one to 0."""
    tree = formulas.parse(body.text, body.place)
    uses = [each for each in ast.walk(tree) if isinstance(each, ast.Name) and each.id == name]
    if not uses or name in parameters:
        return False
    match tree:
        case ast.IfExp(ast.Compare(ast.Name(p), [ast.LtE()], [ast.Constant(0)]), _, step):
            inner = list(ast.walk(step))
            rebound = any(
                getattr(each, "value", None) == p
                or (isinstance(each, ast.Name) and each.id == p and isinstance(each.ctx, ast.Store))
                for each in inner
            )
            descending = [
                each.func
                for each in inner
                if isinstance(each, ast.Call) and each.func in uses and p in parameters
                if list(map(ast.unparse, each.args[parameters.index(p) :][:1])) == [f"{p} - 1"]
            ]
            if not rebound and len(descending) == len(uses):
                return True
    raise body.error(
        f"{name} must read `if p <= 0 then ... else ...` for a parameter p, "
        "and use itself only after that else, with p - 1"
    )
