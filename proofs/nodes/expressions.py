"""The value of an expression, be it code that runs or a formula of the proof."""

import ast
import builtins
import inspect
from collections.abc import Sequence
from dataclasses import replace

from symbreak.proofs.nodes import terms
from symbreak.proofs.nodes.namespace import FORMULA_BUILT_INS
from symbreak.proofs.nodes.symbols import Symbol
from symbreak.proofs.nodes.templates import Templates
from symbreak.proofs.nodes.terms import TRUE
from symbreak.proofs.nodes.values import (
    EVERYONE,
    NODE,
    UNKNOWN,
    Bool,
    Collection,
    Int,
    Kind,
    Maybe,
    Ratio,
    Record,
    Static,
    Value,
    describe,
    holds_collection,
    lift,
    merge,
)


class Expressions(Templates):
    """Evaluates from left to right, as Python does. Subclasses define the first four methods."""

    def call(self, node: ast.Call) -> Value:
        raise self.error("cannot be called here", node)

    def wait(self, node: ast.Yield | ast.YieldFrom) -> Value:
        raise self.error("cannot wait here", node)

    def node_attribute(self, name: str) -> Value:
        raise self.error(f"node.{name} is not known here")

    def iterable(self, node: ast.expr) -> Collection:
        raise self.error("cannot be iterated here", node)

    def evaluate(self, node: ast.expr) -> Value:
        match node:
            case ast.Constant(int() | str() | None as constant):
                return lift(constant)
            case ast.Name(name):
                if self.in_code:  # The collection may now have a second name.
                    self.path.owned -= {name, f"{name}[]"}
                return self.lookup(name)
            case ast.Attribute(whole, name):
                return self.attribute(self.present(self.evaluate(whole)), name)
            case ast.Subscript(whole, index):
                return self.subscript(self.borrow(whole), self.evaluate(index))
            case ast.UnaryOp(ast.Not(), operand):
                return Bool(terms.negation(self.test(operand)))
            case ast.UnaryOp(ast.USub(), operand):
                return Int(f"(- {self.integer(self.evaluate(operand))})")
            case ast.BinOp(left, operator, right):
                return self.arithmetic(operator, self.evaluate(left), self.evaluate(right))
            case ast.BoolOp(operator, operands):
                return self._short_circuit(operator, operands)
            case ast.Compare(first, operators, rest):
                return Bool(self._chain(self.borrow(first), operators, rest))
            case ast.IfExp(test, chosen, otherwise):
                return self._choice(self.test(test), chosen, otherwise)
            case ast.Tuple(items):
                return Record(tuple(map(self.evaluate, items))) if items else self.empty("tuple")
            case ast.List(items):
                return self.listing("list", [self.evaluate(item) for item in items])
            case ast.Dict([], []):
                return self.empty("dict")
            case ast.ListComp() | ast.SetComp() | ast.DictComp():
                return self.comprehension(node)
            case ast.Call():
                return self.call(node)
            case ast.Yield() | ast.YieldFrom() if self.in_code:
                return self.wait(node)
        raise self.error("is outside the Python that can be proved", node)

    def borrow(self, node: ast.expr) -> Value:
        """Evaluate something that is only looked into, so that it gets no second name."""
        if isinstance(node, ast.Name):
            found = self.lookup(node.id)
            if isinstance(found, Collection) and not holds_collection(found.item):
                return found
        return self.evaluate(node)

    def test(self, node: ast.expr) -> str:
        """Give the formula that says whether an expression is true."""
        if not isinstance(node, ast.BoolOp):
            return self.truth(self.borrow(node))
        is_and, parts = isinstance(node.op, ast.And), [self.test(node.values[0])]
        join = terms.conjunction if is_and else terms.disjunction
        for operand in node.values[1:]:
            reached = join(*parts) if is_and else terms.negation(join(*parts))
            if reached != terms.FALSE:
                with self.supposing(reached):
                    parts.append(self.test(operand))
        return join(*parts)

    def lookup(self, name: str) -> Value:
        names, frame = self.path.names, self.frame
        if name in names:
            return names[name]
        if self.in_code and frame.function and frame.function.is_local(name):
            raise self.error(f"{name} is not assigned on every path to here")
        if not self.in_code:
            if f"#{name}" in names:
                return names[f"#{name}"]
            entry = frame.scope.entries.get(name)
            if isinstance(entry, Symbol) and not entry.parameters:
                return self.wrap(entry.name, entry.result)
            if entry or name in FORMULA_BUILT_INS:
                return Static(entry or getattr(builtins, name))
        if name in frame.constants or hasattr(builtins, name):
            return lift(frame.constants.get(name, getattr(builtins, name, None)))
        raise self.error(f"{name} is not defined")

    def attribute(self, whole: Value, name: str) -> Value:
        match whole:
            case Record(items, _, names) if name in names:
                return items[names.index(name)]
            case Static(owner) if inspect.isclass(owner) or inspect.ismodule(owner):
                stored = inspect.getattr_static(owner, name, self)  # A descriptor may compute it.
                stored = stored.__func__ if type(stored) is staticmethod else stored
                if stored is getattr(owner, name, None):
                    return lift(stored)
            case Ratio() if name in ("numerator", "denominator"):
                return Int(getattr(whole.reduced, name))
        if whole == NODE:
            return self.node_attribute(name)
        if whole == EVERYONE and name == "members":
            return self.vertices()
        raise self.error(f"the attribute {name} of {describe(whole)} is not known")

    def vertices(self) -> Collection:
        key = self.symbols.variable("key")
        return Collection("tuple", key, terms.is_vertex(key), Int(key), "vertices", True, "d_n")

    def listing(self, kind: Kind, items: Sequence[Value]) -> Collection:
        found = self.empty(kind)
        for item in items:
            found = self.appended(found, item)
        return found

    def appended(self, found: Collection, item: Value) -> Collection:
        if found.keys != "positions":
            raise self.error("only a list that started as `[]` can be appended to")
        last, size = self.length(found), f"({self.length(found)} + 1)"
        if not found.is_empty:
            item = merge(terms.equals(found.key, last), item, found.item, self.symbols)
        return replace(found, has=terms.between("0", found.key, size), item=item, size=size)

    def bind(self, target: ast.expr, value: Value) -> None:
        match target:
            case ast.Name(name):
                self.path.names = {**self.path.names, name: value}
                self.path.owned -= {name, f"{name}[]"}
            case ast.Tuple(parts):
                for part, item in zip(parts, self.unpack(value, len(parts)), strict=True):
                    self.bind(part, item)
            case _:
                raise self.error("cannot be assigned to", target)

    def _short_circuit(self, operator: ast.boolop, operands: Sequence[ast.expr]) -> Value:
        first = self.evaluate(operands[0])
        if len(operands) == 1:
            return first
        is_and, holds = isinstance(operator, ast.And), self.truth(first)
        goes_on = holds if is_and else terms.negation(holds)
        if goes_on == terms.FALSE:
            return first
        with self.supposing(goes_on):
            rest = self._short_circuit(operator, operands[1:])
        if isinstance(first, Bool) and isinstance(rest, Bool):
            return Bool((terms.conjunction if is_and else terms.disjunction)(holds, rest.term))
        if not is_and and isinstance(rest, Collection) and rest.is_empty:
            goes_on = first.absent if isinstance(first, Maybe) else terms.FALSE
            found = first.value if isinstance(first, Maybe) else first
            if isinstance(found, Collection):  # If it is empty, only its kind differs from `rest`.
                either = merge(self.fresh("empty", "bool"), rest, found, self.symbols)
                has = terms.conjunction(terms.negation(goes_on), found.has)
                if isinstance(either, Collection) and found.keys == "vertices":
                    return replace(found, kind=either.kind, has=has, size=None)
            goes_on = terms.negation(holds)
        kept = first.value if isinstance(first, Maybe) and not is_and else first
        return merge(goes_on, rest, kept, self.symbols)

    def _chain(self, left: Value, operators: Sequence[ast.cmpop], rest: Sequence[ast.expr]) -> str:
        right = self.borrow(rest[0])
        holds = self.compare(operators[0], left, right)
        if len(rest) == 1:
            return holds
        with self.supposing(holds):
            return terms.conjunction(holds, self._chain(right, operators[1:], rest[1:]))

    def _choice(self, condition: str, chosen: ast.expr, otherwise: ast.expr) -> Value:
        if condition in (TRUE, terms.FALSE):
            return self.evaluate(chosen if condition == TRUE else otherwise)
        with self.supposing(condition):
            first = self.evaluate(chosen)
        with self.supposing(terms.negation(condition)):
            second = self.evaluate(otherwise)
        return merge(condition, first, second, self.symbols)

    def comprehension(
        self, node: ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp
    ) -> Collection:
        if len(node.generators) != 1 or node.generators[0].is_async:
            raise self.error("may have only one `for`", node)
        [clause], key = node.generators, self.symbols.variable("key")
        source = self.iterable(clause.iter).with_key(key)
        kind: Kind = "list"
        if isinstance(node, ast.DictComp | ast.SetComp):
            kind = "dict" if isinstance(node, ast.DictComp) else "set"
        if source.is_empty:
            return self.empty(kind)
        parts = [node.key, node.value] if isinstance(node, ast.DictComp) else [node.elt]
        with self.supposing(source.has, {key: "int"}), self.naming(self.path.names):
            self.bind(clause.target, source.element)
            kept = self.test(ast.BoolOp(ast.And(), clause.ifs)) if clause.ifs else TRUE
            with self.supposing(kept):
                first, *others = map(self.evaluate, parts)
                if kind != "list":
                    first = Int(self.integer(first))
        found = replace(source, kind="list", has=terms.conjunction(source.has, kept), item=first)
        if clause.ifs:
            found = replace(
                found, keys="vertices" if found.keys == "vertices" else "other", size=None
            )
        if kind == "dict":
            return self._as_dict(found, others[0])
        return self.as_set(found) if kind == "set" else found

    def as_set(self, found: Collection) -> Collection:
        """Give the set of the items. Unless they are the keys, it can only be asked for members."""
        if found.is_empty:
            return self.empty("set")
        item = Int(self.integer(found.element))
        if found.holds_its_keys and found.keys == "vertices":
            return replace(found, kind="set", item=item, ordered=False)
        return replace(found, kind="set", item=item, keys="other", ordered=False, size=None)

    def _as_dict(self, names: Collection, value: Value) -> Collection:
        """Give the dict in which the items of `names` lead to `value`, for the same key."""
        if names.holds_its_keys and names.keys == "vertices":
            return replace(names, kind="dict", item=value, ordered=False)
        name, key = self.integer(names.item), self.symbols.variable("key")
        with self.supposing(names.has, {names.key: "int"}):
            self.prove(terms.is_vertex(name), "each key of the dict is a vertex")
        keys = self.fresh("keys", "ids")
        with self.supposing(TRUE, {key: "int"}):
            # `named` is a synonym of membership, lest these two facts instantiate each other.
            named, origin = self.fresh("named", "bool"), self.fresh("origin")
        each = terms.implies(names.has, terms.substitute(named, {key: name}))
        self.assume(terms.forall({names.key: "int"}, each, *names.triggers))
        has, same = terms.member(keys, key), terms.equals(self.integer(names.at(origin)), key)
        last = terms.implies(has, terms.conjunction(names.contains(origin), same))
        both = terms.conjunction(terms.infix(has, "<->", named), last)
        self.assume(terms.forall({key: "int"}, both, has, origin))
        item = replace(names, item=value).at(origin) if value != UNKNOWN else value
        return Collection("dict", key, has, item, "vertices", ordered=False)
