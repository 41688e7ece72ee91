"""From a function object to its text, with the check that this text is the one that runs."""

import ast
import functools
import inspect
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from importlib.util import decode_source
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any, Final

import icontract

from symbreak.proofs.nodes.directives import Directive, Location, TranslationError, read_comments
from symbreak.reference.users.algorithm import Algorithm

_CACHED: Final = type(functools.cache(len))
_ICONTRACT: Final = Path(icontract.__file__).parent
_ICONTRACTS_NAMES: Final = frozenset({"result", "OLD", "_ARGS", "_KWARGS"})


@dataclass(frozen=True, eq=False)
class SourceFunction:
    """A function, its syntax tree, and the lambdas of its icontract decorators."""

    runs: FunctionType
    tree: ast.FunctionDef
    preconditions: list[ast.Lambda]
    postconditions: list[ast.Lambda]

    @property
    def name(self) -> str:
        return f"{self.runs.__module__}.{self.runs.__qualname__}"

    @property
    def file(self) -> str:
        return self.runs.__code__.co_filename

    @property
    def place(self) -> Location:
        return Location(self.file, self.tree.lineno)

    @property
    def is_generator(self) -> bool:
        return bool(self.runs.__code__.co_flags & inspect.CO_GENERATOR)

    def is_local(self, name: str) -> bool:
        code = self.runs.__code__
        return name in code.co_varnames or name in code.co_cellvars


def is_cached(target: object) -> bool:
    """Say whether a function has a cache, be it under its contracts."""
    return any(type(each) is _CACHED for each in _layers(target))


def _layers(target: Any) -> list[Any]:
    """List a function's caches and contract checkers from the outside in, and then the function."""
    if type(target) is Algorithm:
        return _layers(target.function)
    is_wrapper = type(target) is _CACHED or _is_contract_checker(target)
    return [target, *_layers(target.__wrapped__)] if is_wrapper else [target]


class Sources:
    """Reads functions. `edits` gives other text for some modules, to try a planted bug."""

    def __init__(self, edits: Mapping[str, str] | None = None) -> None:
        self._edits = edits or {}
        self._functions: dict[object, SourceFunction] = {}

    def function(self, target: object, place: Location) -> SourceFunction:
        """Read a function through the wrappers that cannot change what it returns."""
        *wrappers, runs = _layers(target)
        conditions = sum(
            len(each)
            for checker in filter(_is_contract_checker, wrappers)
            for each in (
                *checker.__preconditions__,
                checker.__postconditions__,
                checker.__postcondition_snapshots__,
            )
        )
        if (
            type(runs) is not FunctionType
            or runs.__closure__
            or runs.__name__ == "<lambda>"
            or (conditions and "." in runs.__code__.co_qualname)  # They could see other names.
        ):
            name = getattr(runs, "__name__", type(runs).__name__)
            raise TranslationError(place, f"{name} is not a plain function at the top of a file")
        if runs not in self._functions:
            self._functions[runs] = self._read(runs, place)
        function = self._functions[runs]
        if conditions > len(function.preconditions) + len(function.postconditions):
            raise TranslationError(
                function.place, "each contract must be `require` or `ensure`, with a lambda"
            )
        if conditions and (taken := _ICONTRACTS_NAMES & {*inspect.signature(runs).parameters}):
            raise TranslationError(function.place, f"icontract refuses a parameter {min(taken)}")
        return function

    def comments(self, function: SourceFunction) -> list[Directive]:
        """Read the `#@` lines of the file that holds a function."""
        text = self._edits.get(function.runs.__module__) or _text_of(function.file)
        return read_comments(function.file, text)

    def _read(self, runs: FunctionType, place: Location) -> SourceFunction:
        code = runs.__code__
        try:
            text = _text_of(code.co_filename)
            compiled = compile(text, code.co_filename, "exec", dont_inherit=True)
        except (OSError, SyntaxError, ValueError):
            raise TranslationError(place, f"the text of {code.co_name} cannot be read") from None
        if code not in _nested(compiled) or code.co_flags & inspect.CO_ASYNC_GENERATOR:
            raise TranslationError(place, f"{code.co_name} is not what its file now says")
        namesakes = _definitions(text, code.co_name)
        starts = [min([x.lineno, *(d.lineno for d in x.decorator_list)]) for x in namesakes]
        if code.co_firstlineno not in starts:
            raise TranslationError(place, f"{code.co_name} is not a plain function")
        if edited := self._edits.get(runs.__module__):
            namesakes = _definitions(edited, code.co_name)
        tree = namesakes[starts.index(code.co_firstlineno)]
        for each in (inner for statement in tree.body for inner in ast.walk(statement)):
            # A class renames `__x`, and the others take effect even where they are never run.
            if isinstance(
                each, ast.Global | ast.Lambda | ast.FunctionDef | ast.AsyncFunctionDef
            ) or (
                isinstance(each, ast.Name | ast.Attribute) and re.search(r"\b__", ast.unparse(each))
            ):
                written = ast.unparse(each).splitlines()[0]
                reason = f"`{written}` is outside the Python that can be proved"
                raise TranslationError(Location(code.co_filename, each.lineno), reason)
        before, after = (_lambdas(tree, runs, d) for d in (icontract.require, icontract.ensure))
        return SourceFunction(runs, tree, before, after)


def _text_of(file: str) -> str:
    return decode_source(Path(file).read_bytes())


def _is_contract_checker(target: object) -> bool:
    return type(target) is FunctionType and Path(target.__code__.co_filename).parent == _ICONTRACT


def _nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested(constant)


def _definitions(text: str, name: str) -> list[ast.FunctionDef]:
    nodes = ast.walk(ast.parse(text))
    return [each for each in nodes if isinstance(each, ast.FunctionDef) and each.name == name]


def _lambdas(tree: ast.FunctionDef, runs: FunctionType, decorator: object) -> list[ast.Lambda]:
    found = []
    for each in tree.decorator_list:
        match each:
            case ast.Call(ast.Name(name), [ast.Lambda() as condition, ast.Constant()], []):
                if runs.__globals__.get(name) is decorator:
                    found.append(condition)
    return found
