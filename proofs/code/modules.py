"""Translate a Python file into Why3 tasks, one for each function.

A task holds the definitions that it needs, the contracts of the functions that it calls, and its
own text. A function reaches only itself and those before it, so no proof can rest on itself.
"""

import ast
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from importlib.util import decode_source, resolve_name
from pathlib import Path
from typing import Final

from symbreak.proofs.code import specifications
from symbreak.proofs.code.specifications import Specification, SubsetError, TaskLine
from symbreak.proofs.code.subset import (
    HARMLESS_IMPORTS,
    PLACEHOLDERS,
    RESERVED,
    Body,
    outside,
    parameters_of,
    type_of,
)

FILES: Final = (
    "symbreak/checkers/kernel/**/*.py",
    "symbreak/proofs/programs/**/*.py",
    "symbreak/reference/sequential/least_used.py",
    "symbreak/reference/sequential/palettes.py",
)
"""Every function in these files is proved, and calls only functions of these files."""
ROOT: Final = Path(__file__).parents[3]
"""This folder holds the package `symbreak`."""


@dataclass
class Function:
    """This is a function that passed the gate. `span` is its lines in the file, counted from 1."""

    module: str
    name: str
    span: range
    parameters: dict[str, str]
    result: str
    contract: list[Specification]
    body: list[TaskLine] = field(default_factory=list, compare=False)
    uses: dict[str, "Function"] = field(default_factory=dict, compare=False)

    @property
    def signature(self) -> str:
        return ", ".join(f"{name}: {kind}" for name, kind in self.parameters.items())

    @property
    def has_preconditions(self) -> bool:
        return any(each.keyword == "requires" for each in self.contract)

    def opening(self, keywords: Sequence[str] = specifications.CONTRACT) -> list[TaskLine]:
        header = TaskLine(self.span[0], f"def {self.name}({self.signature}) -> {self.result}:")
        return [header, *(each.line for each in self.contract if each.keyword in keywords)]

    def without_body(self, claim: str, keywords: Sequence[str]) -> list[TaskLine]:
        """Return the function's header and contract, with one `#@` line for a body."""
        body = f"#@ {claim}", f"return {PLACEHOLDERS[self.result]}"
        indent = " " * self.contract[0].indent
        return [*self.opening(keywords), *(TaskLine(self.span[0], indent + text) for text in body)]

    def for_all_arguments(self) -> str:
        given, shown = (
            " and ".join(f"({each.term})" for each in self.contract if each.keyword == keyword)
            for keyword in specifications.CONTRACT
        )
        return f"forall {self.signature}. ({given or True}) -> ({shown})"


class Module:
    """A module is a Python file that passed the gate.

    Attributes:
        definitions: the predicates and `#@` functions in reach, with the module of each.
        functions: those that it defines.
        lemmas: the functions that its `#@` lines can name.
        callable: the type returned by each function that its code can name.
    """

    def __init__(
        self, name: str, source: str | None = None, importer: "Module | None" = None
    ) -> None:
        self.name = name
        self.importers: tuple[str, ...] = (*importer.importers, name) if importer else (name,)
        self.already_read: dict[str, Module] = importer.already_read if importer else {}
        self.source = decode_source(path_of(name).read_bytes()) if source is None else source
        self.definitions: dict[str, tuple[str, list[TaskLine]]] = {}
        self.functions: dict[str, Function] = {}
        self.lemmas: dict[str, Function] = {}
        self.callable: dict[str, str] = {}
        try:
            self._read()
        except SyntaxError as error:
            raise SubsetError(error.lineno or 1, error.msg) from None

    def task(self, function: Function) -> list[TaskLine]:
        """Return the text that Why3 must prove for the function."""
        contracts = (
            line
            for callee in function.uses.values()
            for line in callee.without_body("assume False", specifications.CONTRACT)
        )
        return self._with_definitions([*contracts, *function.opening(), *function.body])

    def contradiction(self, function: Function) -> list[TaskLine]:
        """Return a task that says that the function's preconditions cannot be met."""
        return self._with_definitions(function.without_body("check False", ["requires"]))

    def _with_definitions(self, lines: list[TaskLine]) -> list[TaskLine]:
        """Prepend only the definitions that the lines use, so that others cannot affect a proof."""
        for name, (_, definition) in reversed(self.definitions.items()):
            if any(re.search(rf"\b{name}\(", line.text) for line in lines):
                lines = [*definition, *lines]
        return lines

    def _read(self) -> None:
        statements = ast.parse(self.source).body
        marked = list(specifications.read_specifications(self.source))
        inner = [each for each in marked if each.indent]
        items: list[tuple[int, ast.stmt | Specification]] = [(s.lineno, s) for s in statements]
        items += [(each.number, each) for each in marked if not each.indent]
        for number, item in sorted(items, key=lambda pair: pair[0]):
            match item:
                case Specification(keyword="use"):
                    self._use(item.term, number)
                case Specification():
                    name, lines = specifications.define(item)
                    self._add_definition(name, (self.name, lines), number)
                case ast.FunctionDef():
                    span = range(number, (item.end_lineno or number) + 1)
                    self._add_function(item, span, [each for each in inner if each.number in span])
                    inner = [each for each in inner if each.number not in span]
                case ast.ImportFrom(str(module), aliases, 0) if all(
                    ast.unparse(alias) in HARMLESS_IMPORTS.get(module, ()) for alias in aliases
                ):
                    pass
                case ast.ImportFrom(module, aliases, level):
                    used = self._use("." * level + (module or ""), number)
                    for alias in aliases:
                        if alias.asname or alias.name not in used.functions:
                            raise outside(
                                item, "must import functions of that file, by their names"
                            )
                        self.callable[alias.name] = used.functions[alias.name].result
                case ast.Expr(ast.Constant(str())):
                    pass
                case ast.Assign([ast.Name("__all__")], ast.List(names)) if all(
                    isinstance(each, ast.Constant) for each in names
                ):
                    pass
                case _:
                    raise outside(item)
        if inner:
            raise SubsetError(inner[0].number, "this #@ line is in no function")

    def _use(self, written: str, number: int) -> "Module":
        name = resolve_name(written, self.name.rpartition(".")[0])
        if name in self.importers or name not in proved_modules():
            raise SubsetError(number, f"{written} is no proved file, or it leads back to this one")
        try:
            used = self.already_read.get(name) or Module(name, importer=self)
        except SubsetError as error:
            raise SubsetError(number, f"{written}, {error}") from None
        self.already_read[name] = used
        for defined, definition in used.definitions.items():
            if self.definitions.get(defined) != definition:
                self._add_definition(defined, definition, number)
        for function in used.lemmas.values():
            if self.lemmas.get(function.name) != function:
                self._check_new(function.name, number)
                self.lemmas[function.name] = function
        return used

    def _add_definition(
        self, name: str, definition: tuple[str, list[TaskLine]], number: int
    ) -> None:
        self._check_new(name, number)
        self.definitions[name] = definition

    def _check_new(self, name: str, number: int) -> None:
        if name in RESERVED or name in self.definitions or name in self.lemmas:
            raise SubsetError(number, f"{name} is defined twice")

    def _add_function(
        self, node: ast.FunctionDef, span: range, marked: list[Specification]
    ) -> None:
        name, result = node.name, type_of(node.returns, node)
        self._check_new(name, node.lineno)
        self.callable[name] = result
        body = Body(node, self.source, self.callable)
        contract = [each for each in marked if each.keyword in specifications.CONTRACT]
        if not any(each.keyword == "ensures" for each in contract):
            raise outside(node, "has no `#@ ensures`")
        if not body.lines or contract[-1].number > body.lines[0].number:
            raise outside(node, "needs its contract first, and then a statement")
        function = Function(self.name, name, span, parameters_of(node), result, contract)
        function.uses = {callee: self.lemmas[callee] for callee in sorted(body.called - {name})}
        hints = [self._hint(each, function) for each in marked if each not in contract]
        function.body = sorted([*body.lines, *hints])
        self.functions[name] = self.lemmas[name] = function

    def _hint(self, hint: Specification, function: Function) -> TaskLine:
        if hint.keyword not in ("call", "recall"):
            return hint.line
        name = re.split(r"\W", hint.term)[0]
        if name not in self.lemmas:
            raise SubsetError(hint.number, f"{name} is not proved before {function.name}")
        function.uses[name] = self.lemmas[name]
        if hint.keyword == "call":
            return hint.line
        return hint._replace(keyword="assume", term=self.lemmas[name].for_all_arguments()).line


def path_of(module: str) -> Path:
    return ROOT.joinpath(*module.split(".")).with_suffix(".py")


def proved_modules() -> list[str]:
    return [
        ".".join(path.relative_to(ROOT).with_suffix("").parts)
        for pattern in FILES
        for path in sorted(ROOT.glob(pattern))
    ]
