"""The statements of a function, other than its loops.

A collection may be changed only through the one variable that made it, and only until anything
else could hold it too. So a change never has to be followed through a second name.
"""

import ast
from collections.abc import Sequence
from dataclasses import replace

from symbreak.proofs.nodes import terms
from symbreak.proofs.nodes.directives import Location
from symbreak.proofs.nodes.hints import Hints
from symbreak.proofs.nodes.paths import Path
from symbreak.proofs.nodes.values import (
    UNKNOWN,
    Collection,
    Int,
    Static,
    Value,
    merge,
)
from symbreak.proofs.nodes.waiting import Waiting


class Statements(Waiting):
    """Each method that executes something says whether the path goes on after it.

    Attributes:
        returns: the paths that have left the current function, each with its `#result`.
        breaks, continues: the paths that have left the current turn of a loop.
    """

    hints: Hints
    returns: list[tuple[Location, Path]]
    breaks: list[Path]
    continues: list[Path]

    def loop(self, node: ast.For | ast.While) -> bool:
        raise NotImplementedError

    def returned(self, node: ast.expr | None) -> Value:
        raise NotImplementedError

    def block(self, statements: Sequence[ast.stmt]) -> bool:
        for node in statements:
            before = self.hints.before[node]
            wakes = next((each for each in before if each.keyword == "wakes"), None)
            self.steps(before)
            with self.setting(place=self.place._replace(line=node.lineno), wakes=wakes):
                if not self._statement(node):
                    return False
            self.steps(self.hints.after[node])
        return True

    def leave(self, result: Value) -> None:
        self.returns.append((self.place, replace(self.path, names={"#result": result})))

    def _statement(self, node: ast.stmt) -> bool:
        match node:
            case ast.If():
                return self._branch(node)
            case ast.For(orelse=[]) | ast.While(orelse=[]):
                return self.loop(node)
            case ast.Return(value):
                self.leave(self.returned(value))
            case ast.Raise():
                self.prove(terms.FALSE, "this `raise` is never reached")
            case ast.Break() | ast.Continue():
                (self.breaks if isinstance(node, ast.Break) else self.continues).append(self.path)
            case _:
                self._simple(node)
                return True
        return False

    def _branch(self, node: ast.If) -> bool:
        condition, ends = self.test(node.test), []
        start = self.path
        for guard, body in (condition, node.body), (terms.negation(condition), node.orelse):
            if guard != terms.FALSE:
                self.path = replace(start)
                self.assume(guard)
                if self.block(body):
                    ends.append(self.path)
        return self.join(ends)

    def _simple(self, node: ast.stmt) -> None:
        match node:
            case ast.Pass() | ast.Expr(ast.Constant()):
                pass
            case ast.Assert(test, None | ast.Constant()):
                with self.supposing(terms.TRUE):  # `python -O` leaves it out.
                    self.prove(self.test(test), "the `assert` holds")
            case ast.Assign([ast.Subscript(ast.Name(name), index)], value):
                item = self.evaluate(value)
                self._store(name, self.integer(self.evaluate(index)), item)
            case ast.Assign([target], value):
                self.bind(target, self.evaluate(value))
                self._own(target, value)
            case ast.AnnAssign(ast.Name(name) as target, annotation, ast.expr() as value):
                self.bind(target, self._declared(name, annotation, self.evaluate(value)))
                self._own(target, value)
            case ast.AugAssign(ast.Name(name) as target, operator, value):
                old = Int(self.integer(self.lookup(name)))
                self.bind(target, self.arithmetic(operator, old, self.evaluate(value)))
            case ast.AugAssign(ast.Subscript(ast.Name(name), index), operator, value):
                at = self.integer(self.evaluate(index))
                old = Int(self.integer(self.subscript(self.lookup(name), Int(at))))
                self._store(name, at, self.arithmetic(operator, old, self.evaluate(value)))
            case ast.Delete([ast.Subscript(ast.Name(name), index)]):
                at, found = self.integer(self.evaluate(index)), self._changeable(name, "dict")
                self.subscript(found, Int(at))
                others = terms.conjunction(found.has, terms.infix(found.key, "<>", at))
                self._change(name, replace(found, has=others, size=None))
            case ast.Expr(ast.Call(ast.Attribute(whole, "append" | "add" as verb), [item], [])):
                self._extend(whole, verb, item)
            case ast.Expr(value):
                self.evaluate(value)
            case _:
                raise self.error("is outside the Python that can be proved", node)

    def _declared(self, name: str, annotation: ast.expr, value: Value) -> Value:
        """Give None or an empty collection the structure that a loop will fill."""
        if isinstance(value, Collection) and not value.is_empty:
            return value
        try:
            hint = eval(ast.unparse(annotation), dict(self.frame.constants))
            template = self.template(hint, by_position=True)
        except Exception:  # Python never evaluates it, so it may be anything.
            return value
        return self.conform(value, template, name)

    def _own(self, target: ast.expr, value: ast.expr) -> None:
        if isinstance(target, ast.Name) and self._is_new(value):
            inner = False
            if isinstance(value, ast.DictComp):  # Its variables may hide `set`, `dict` or `list`.
                hidden = [x.id for x in ast.walk(value.generators[0].target) if type(x) is ast.Name]
                with self.naming({**self.path.names, **dict.fromkeys(hidden, UNKNOWN)}):
                    inner = self._is_new(value.value)
            self.path.owned |= {target.id, *[f"{target.id}[]"] * inner}

    def _is_new(self, value: ast.expr) -> bool:
        if isinstance(value, ast.Call) and isinstance(value.func, ast.Name):
            return self.lookup(value.func.id) in (Static(set), Static(dict), Static(list))
        return isinstance(value, ast.List | ast.Dict | ast.ListComp | ast.SetComp | ast.DictComp)

    def _changeable(self, name: str, *kinds: str) -> Collection:
        found = self.collection(self.lookup(name.removesuffix("[]")))
        if name not in self.path.owned:
            raise self.error(f"{name} is changed, but it was made elsewhere or has a second name")
        if found.kind not in kinds:
            raise self.error(f"{name} is a {found.kind}, which cannot be changed in this way")
        return found

    def _change(self, name: str, value: Collection) -> None:
        self.path.names = {**self.path.names, name: value}

    def _store(self, name: str, at: str, item: Value) -> None:
        found = self._changeable(name, "dict", "list")
        self.path.owned -= {f"{name}[]"}
        if found.kind == "list":
            self.subscript(found, Int(at))
        else:
            found = self._with_key(found, at)
        if found.item != UNKNOWN or not self.collection(self.lookup(name)).is_empty:
            item = merge(terms.equals(found.key, at), item, found.item, self.symbols)
        self._change(name, replace(found, item=item))

    def _with_key(self, found: Collection, key: str) -> Collection:
        if found.keys != "vertices":
            raise self.error("only a set of vertices can be added to")
        self.prove(terms.is_vertex(key), "the key is a vertex")
        has = terms.disjunction(terms.equals(found.key, key), found.has)
        return replace(found, has=has, size=None)

    def _extend(self, whole: ast.expr, verb: str, item: ast.expr) -> None:
        match whole, verb:
            case ast.Name(name), "append":
                value = self.evaluate(item)
                self._change(name, self.appended(self._changeable(name, "list"), value))
            case ast.Name(name), "add":
                new = self.integer(self.evaluate(item))
                self._change(name, self._with_key(self._changeable(name, "set"), new))
            case ast.Subscript(ast.Name(name), index), "add":
                at, new = (self.integer(self.evaluate(each)) for each in (index, item))
                found = self._changeable(f"{name}[]", "dict")
                inner = self.collection(self.subscript(found, Int(at)))
                if inner.kind != "set":
                    raise self.error("is not a set", whole)
                grown = self._with_key(inner, new)
                both = merge(terms.equals(found.key, at), grown, found.item, self.symbols)
                self._change(name, replace(found, item=both))
            case _:
                raise self.error("cannot be changed in this way", whole)
