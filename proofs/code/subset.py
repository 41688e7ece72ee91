"""The gate admits a subset of Python, and writes it out again line by line for Why3.

Whatever is not named here is refused. Each operation gets its brackets, so Why3's precedences do
not matter. The other rules close the gaps between the two languages: a name has one meaning in a
function, a list has one name, and no function changes its arguments.
"""

import ast
from collections.abc import Iterator, Mapping, Sequence, Set
from typing import Final

from symbreak.proofs.code.specifications import SubsetError, TaskLine

RESERVED: Final = frozenset(
    {"len", "range", "min", "max", "result", "make", "empty", "append", "copy", "items"}
    | {"ref", "contents", "main", "print", "int", "bool", "list", "slice"}
    | {"Sequence", "require", "ensure"}
)
"""CPython or Why3 uses these names for the subset's own operations."""
PLACEHOLDERS: Final = {"int": "0", "bool": "False", "list[int]": "[]", "list[bool]": "[]"}
"""These are the allowed types, with a value of each. A `Sequence` counts as a list."""
HARMLESS_IMPORTS: Final = {"collections.abc": {"Sequence"}, "icontract": {"require", "ensure"}}
"""With the conditions that `check_contract` admits, icontract can stop a call but not alter it."""

_BUILT_IN: Final = {"len": 1, "min": 2, "max": 2}
_PURE: Final = (
    *(ast.Constant, ast.Subscript, ast.UnaryOp, ast.BinOp),
    *(ast.BoolOp, ast.Compare, ast.IfExp),
)
_SYMBOLS: Final[dict[type[ast.AST], str]] = {
    **{ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.FloorDiv: "//", ast.Mod: "%"},
    **{ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="},
    **{ast.And: "and", ast.Or: "or", ast.Not: "not", ast.USub: "-"},
}


def outside(node: ast.stmt | ast.expr, reason: str = "is outside the subset") -> SubsetError:
    return SubsetError(node.lineno, f"`{ast.unparse(node).splitlines()[0]}` {reason}")


def type_of(annotation: ast.expr | None, node: ast.stmt) -> str:
    name = ast.unparse(annotation).replace("Sequence[", "list[") if annotation else ""
    if name not in PLACEHOLDERS:
        raise outside(node, f"needs types among {', '.join(PLACEHOLDERS)}")
    return name


def parameters_of(node: ast.FunctionDef) -> dict[str, str]:
    if not _is_plain(node.args) or getattr(node, "type_params", None):
        raise outside(node, "may have plain parameters only")
    parameters = {each.arg: type_of(each.annotation, node) for each in node.args.args}
    for decorator in node.decorator_list:
        check_contract(decorator, {*parameters, "result"})
    return parameters


def _is_plain(arguments: ast.arguments) -> bool:
    unusual = arguments.posonlyargs, arguments.vararg, arguments.kwonlyargs, arguments.kwarg
    return not any(unusual) and not arguments.defaults


def check_contract(decorator: ast.expr, names: Set[str]) -> None:
    """Admit an icontract decorator only if its condition reads `names` and can change nothing."""
    match decorator:
        case ast.Call(
            ast.Name("require" | "ensure"), [ast.Lambda(arguments, body), ast.Constant()], []
        ) if _is_plain(arguments) and (own := {each.arg for each in arguments.args}) <= names:
            _check_pure(body, own)
        case _:
            raise outside(decorator, "is no decorator `require` or `ensure` with a plain lambda")


def _check_pure(node: ast.expr, names: Set[str]) -> None:
    parts: Sequence[ast.AST]
    match node:
        case ast.Name(name) if name in names:
            parts = []
        case ast.Call(ast.Name(name), arguments, []) if name in _BUILT_IN:
            parts = arguments
        case ast.Call(ast.Attribute(ast.Name() as counted, "count"), arguments, []):
            parts = [counted, *arguments]
        case _ if isinstance(node, _PURE):
            parts = list(ast.iter_child_nodes(node))
        case _:
            raise outside(node, "is not allowed in a contract, which must change nothing")
    for part in parts:
        if isinstance(part, ast.expr):
            _check_pure(part, names)


class Body:
    """This class checks one function, and holds its statements as Why3 reads them.

    Attributes:
        results: the type that each function in reach returns.
        called: those that it calls.
    """

    def __init__(self, node: ast.FunctionDef, source: str, results: Mapping[str, str]) -> None:
        self.source_lines = source.split("\n")
        self.results = results
        self.called: set[str] = set()
        self.parameters = parameters_of(node)
        self.lists = {name for name, kind in self.parameters.items() if kind.startswith("list")}
        self.counters: set[str] = set()
        for name in self.parameters:
            self._check_free(name, node)
        self.lines = list(self._block(node.body, set(self.parameters)))

    def _check_free(self, name: str, node: ast.stmt) -> None:
        if name in RESERVED or name in self.results:
            raise outside(node, f"gives {name} a second meaning")

    def _block(self, statements: Sequence[ast.stmt], outer: set[str]) -> Iterator[TaskLine]:
        names = set(outer)  # In Why3 a variable ends with the block that first assigns it.
        for node in statements:
            # After a lone backslash, CPython takes the indentation of the line before.
            before = self.source_lines[node.lineno - 1][: node.col_offset]
            if before.strip(" ") or self._starts(node.lineno - 1, "\\"):
                raise outside(node, "must begin its line")
            yield from self._statement(node, names)

    def _statement(self, node: ast.stmt, names: set[str]) -> Iterator[TaskLine]:
        def line(text: str, number: int = node.lineno) -> TaskLine:
            return TaskLine(number, " " * node.col_offset + text)

        match node:
            case ast.Expr(ast.Constant(str())):
                pass
            case ast.If(test, body, otherwise):
                word = "elif" if self._starts(node.lineno, "elif") else "if"
                yield line(f"{word} {self._scalar(test, names)}:")
                yield from self._block(body, names)
                if otherwise:
                    between = range((body[-1].end_lineno or 0) + 1, otherwise[0].lineno)
                    yield from (line("else:", at) for at in between if self._starts(at, "else"))
                    yield from self._block(otherwise, names)
            case ast.While(test, body, []):
                yield line(f"while {self._scalar(test, names)}:")
                yield from self._block(body, names)
            case ast.For(ast.Name(name), ast.Call(ast.Name("range"), limits, []), body, []):
                self._check_free(name, node)
                if name in names or len(limits) not in (1, 2):
                    raise outside(node, "needs a new name, and a range without a step")
                start, stop = ["0", *(self._scalar(each, names) for each in limits)][-2:]
                yield line(f"for {name} in range({start}, {stop}):")
                self.counters.add(name)
                yield from self._block(body, names | {name})
                self.counters.remove(name)
            case _:
                yield line(self._simple(node, names))

    def _starts(self, number: int, word: str) -> bool:
        return self.source_lines[number - 1].lstrip().startswith(word)

    def _simple(self, node: ast.stmt, names: set[str]) -> str:
        match node:
            case ast.Break() | ast.Continue():
                return ast.unparse(node)
            case ast.Return(ast.Name(name)) if name in self.lists:
                return f"return {self._own_list(name, node, names)}"
            case ast.Return(ast.expr() as value):
                return f"return {self._value(value, names)}"
            case ast.Assign([target], value) | ast.AnnAssign(target, _, ast.expr() as value):
                if isinstance(node, ast.AnnAssign):
                    type_of(node.annotation, node)
                return self._assignment(node, target, value, names)
            case ast.AugAssign(target, operator, value):
                combined = ast.copy_location(ast.BinOp(target, operator, value), node)
                return self._assignment(node, target, combined, names)
            case ast.Expr(ast.Call(ast.Attribute(ast.Name(name), "append"), [value], [])):
                return f"{self._own_list(name, node, names)}.append({self._scalar(value, names)})"
        raise outside(node)

    def _assignment(
        self, node: ast.stmt, target: ast.expr, value: ast.expr, names: set[str]
    ) -> str:
        match target:
            case ast.Subscript(ast.Name(name), index):
                place = f"{self._own_list(name, node, names)}[{self._scalar(index, names)}]"
                return f"{place} = {self._scalar(value, names)}"
            case ast.Name(name):
                self._check_free(name, node)
                if name in self.parameters or name in self.counters:
                    raise outside(node, "assigns to a parameter or a loop variable")
                text = self._value(value, names)
                (self.lists.add if self._new_list(value, names) else self.lists.discard)(name)
                names.add(name)
                return f"{name} = {text}"
        raise outside(node)

    def _own_list(self, name: str, node: ast.stmt, names: set[str]) -> str:
        if name in self.parameters or name not in names:
            raise outside(node, "needs a list that this function made")
        return name

    def _value(self, node: ast.expr, names: set[str]) -> str:
        return self._new_list(node, names) or self._scalar(node, names)

    def _new_list(self, node: ast.expr, names: set[str]) -> str | None:
        match node:
            case ast.List(items):
                return f"[{', '.join(self._scalar(item, names) for item in items)}]"
            case ast.BinOp(ast.List([item]), ast.Mult(), length):
                return f"[{self._scalar(item, names)}] * {self._scalar(length, names)}"
            case ast.Call(ast.Attribute(ast.Name(name), "copy"), [], []) if name in names:
                return f"{name}.copy()"
            case ast.Call(ast.Name(name)) if self.results.get(name, "").startswith("list"):
                return self._call(node, name, names)
        return None

    def _scalar(self, node: ast.expr, names: set[str]) -> str:
        def of(part: ast.expr) -> str:
            return self._scalar(part, names)

        match node:
            case ast.Constant(int(value)):
                return str(value)
            case ast.Name(name) if name not in names:
                raise outside(node, "is not assigned in this block or one around it")
            case ast.Name(name) if name not in self.lists:
                return name
            case _ if isinstance(node, ast.Name) or self._new_list(node, names):
                raise outside(node, "is a list where only a number or a truth value may stand")
            case ast.Subscript(ast.Name(name), index) if name in names:
                return f"{name}[{of(index)}]"
            case ast.UnaryOp(operator, operand) if type(operator) in _SYMBOLS:
                return f"({_SYMBOLS[type(operator)]} {of(operand)})"
            case ast.BinOp(left, operator, right) if type(operator) in _SYMBOLS:
                return f"({of(left)} {_SYMBOLS[type(operator)]} {of(right)})"
            case ast.BoolOp(operator, operands):
                return f"({f' {_SYMBOLS[type(operator)]} '.join(map(of, operands))})"
            case ast.Compare(first, signs, rest) if all(type(sign) in _SYMBOLS for sign in signs):
                links = zip([first, *rest], signs, rest, strict=False)
                parts = (f"{of(x)} {_SYMBOLS[type(sign)]} {of(y)}" for x, sign, y in links)
                return f"({' and '.join(parts)})"
            case ast.IfExp(test, chosen, otherwise):
                return f"({of(chosen)} if {of(test)} else {of(otherwise)})"
            case ast.Call(ast.Name(name)):
                return self._call(node, name, names)
        raise outside(node)

    def _call(self, node: ast.Call, name: str, names: set[str]) -> str:
        if node.keywords or (name not in self.results and _BUILT_IN.get(name) != len(node.args)):
            raise outside(node, "is no plain call of len, min, max or a function proved before")
        if name in self.results:
            self.called.add(name)
        arguments = (
            each.id if isinstance(each, ast.Name) and each.id in names else self._value(each, names)
            for each in node.args
        )
        return f"{name}({', '.join(arguments)})"
