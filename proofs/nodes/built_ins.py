"""The functions of Python and its standard library that a proved program may call."""

import ast
import dataclasses
import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import reduce
from types import MappingProxyType
from typing import Final

from symbreak.proofs.nodes import terms
from symbreak.proofs.nodes.expressions import Expressions
from symbreak.proofs.nodes.terms import infix
from symbreak.proofs.nodes.values import (
    Bool,
    Collection,
    Int,
    Keys,
    Ratio,
    Record,
    Static,
    Value,
)

BUILT_INS: Final[Sequence[Callable[..., object]]] = (
    *(len, all, any, sum, min, max, abs, int, bool, list, tuple, set, dict, sorted),
    *(math.floor, math.ceil, Fraction, MappingProxyType, dataclasses.replace),
)
"""`range` and `enumerate` are known too, where something is iterated."""


class BuiltIns(Expressions):
    def iterable(self, node: ast.expr) -> Collection:
        """Evaluate something that is iterated at once. Only here may an iterator be made."""
        match node:
            case ast.GeneratorExp():
                return self.comprehension(node)
            case ast.Call(ast.Name(name), [_, *_]) if self.lookup(name) == Static(enumerate):
                return self._enumerated(node)
            case ast.Call(ast.Attribute(whole, "items" | "values" as part), [], []):
                found = self.dictionary(whole, self.borrow)
                item = Record((Int(found.key), found.item)) if part == "items" else found.item
                return replace(found, kind="view", item=item)
        if limits := self.range_limits(node):
            return self._range(*limits)
        value = self.present(self.borrow(node))
        if isinstance(value, Record) and value.cls is tuple:
            return self.listing("tuple", value.items)
        found = self.collection(value)
        if found.kind == "set" and found.keys != "vertices":
            raise self.error(
                "is a set of other things than vertices, so it can't be iterated", node
            )
        return replace(found, kind="view", item=found.element)

    def range_limits(self, node: ast.expr) -> tuple[str, str] | None:
        match node:
            case ast.Call(ast.Name(name), [_] | [_, _] as limits, []):
                if self.lookup(name) == Static(range):
                    start, stop = ["0", *(self.integer(self.evaluate(x)) for x in limits)][-2:]
                    return start, stop
        return None

    def _range(self, start: str, stop: str) -> Collection:
        if (start, stop) == ("0", "d_n"):
            return self.vertices()
        key, size = self.symbols.variable("key"), stop if start == "0" else infix(stop, "-", start)
        size = terms.if_else(infix(start, "<", stop), size, "0")
        has = terms.between(start, key, stop)
        keys: Keys = "positions" if start == "0" else "other"
        return Collection("view", key, has, Int(key), keys, True, size)

    def _enumerated(self, node: ast.Call) -> Collection:
        rest = [*node.args[1:], *(each.value for each in node.keywords if each.arg == "start")]
        if len(rest) > 1 or len(node.args) + len(node.keywords) != len(rest) + 1:
            raise self.error("takes something to iterate, and a start", node)
        found = self.iterable(node.args[0]).with_key(self.symbols.variable("key"))
        with self.setting(conditional=True):  # Python may compute the items after it.
            start = self.integer(self.evaluate(rest[0])) if rest else "0"
        if not (position := self.position(found, found.key)):
            raise self.error("numbers items whose order is not known", node)
        return replace(found, item=Record((Int(infix(start, "+", position)), found.item)))

    def dictionary(self, node: ast.expr, read: Callable[[ast.expr], Value]) -> Collection:
        found = self.collection(read(node))
        if found.kind != "dict":
            raise self.error("is not a dict", node)
        return found

    def count(self, found: Collection, counted: str) -> str:
        """Give the number of the items of which a formula holds."""
        those = replace(found, has=terms.conjunction(found.has, counted), size=None)
        total = self.length(those)
        if self.in_code:  # This is the lemma `size_is_positive`, for a set that no hint can name.
            self.assume(infix(infix(total, ">", "0"), "<->", self.truth(those)))
        return total

    def built_in(self, function: object, node: ast.Call) -> Value:
        name = getattr(function, "__name__", "")
        match name, node.args, node.keywords:
            case "replace", [whole], changes:
                return self._replaced(self.evaluate(whole), changes)
            case "set" | "dict" | "list", [], []:
                return self.empty(name)
            case "min" | "max", [_, _, *_] as operands, []:
                sign = "<=" if name == "min" else ">="
                numbers = [self.integer(self.evaluate(each)) for each in operands]
                return Int(reduce(lambda x, y: terms.if_else(infix(x, sign, y), x, y), numbers))
            case "len", [whole], []:
                return Int(self._len(self.present(self.borrow(whole))))
            case "bool", [operand], []:
                return Bool(self.test(operand))
            case "dict", [whole], []:
                return self.dictionary(whole, self.borrow).with_key(self.symbols.variable("key"))
            case "mappingproxy", [whole], []:
                found = self.collection(self.evaluate(whole))
                if found.kind == "dict":
                    return found
            case "int" | "abs" | "floor" | "ceil" | "Fraction", [operand], []:
                return self._of_number(name, self.present(self.evaluate(operand)))
            case _, [whole], []:
                # A copy gets a key of its own, since it may be stored inside its original.
                items = self.iterable(whole).with_key(self.symbols.variable("key"))
                return self._of_items(name, items)
        raise self.error("is not a known use of this function", node)

    def _len(self, value: Value) -> str:
        if isinstance(value, Collection):
            return self.length(value)
        if isinstance(value, Record) and issubclass(value.cls, tuple):
            return str(len(value.items))
        return terms.apply("d_width", self.unwrap(value, "message"))

    def _replaced(self, whole: Value, changes: Sequence[ast.keyword]) -> Record:
        record = self.expect(whole, Record, "a dataclass")
        changed = {each.arg: self.evaluate(each.value) for each in changes}
        if not dataclasses.is_dataclass(record.cls) or not changed.keys() <= set(record.names):
            raise self.error("replace takes a dataclass, and new values for its fields")
        return replace(record, items=tuple(map(changed.get, record.names, record.items)))

    def _of_number(self, name: str, value: Value) -> Value:
        match name, value:
            case "int", Bool(term):
                return Int(terms.if_else(term, "1", "0"))
            case "floor", Ratio(above, below):
                return Int(self.symbols.divide("quotient", above, below))
            case "ceil", Ratio(above, below):
                return Int(f"(- {self.symbols.divide('quotient', f'(- {above})', below)})")
        term = self.integer(value)
        if name == "abs":
            return Int(terms.if_else(infix(term, "<", "0"), f"(- {term})", term))
        return Ratio(term, "1", in_lowest_terms=True) if name == "Fraction" else Int(term)

    def _of_items(self, name: str, found: Collection) -> Value:
        variables: dict[str, terms.Sort] = {found.key: "int"}
        match name:
            case "list" | "tuple":
                return replace(found, kind=name)
            case "all" | "any" if found.is_empty:
                return Bool(terms.TRUE if name == "all" else terms.FALSE)
            case "all":
                every = terms.implies(found.has, self.truth(found.item))
                return Bool(terms.forall(variables, every, *found.triggers))
            case "any":
                some = terms.conjunction(found.has, self.truth(found.item))
                return Bool(terms.exists(variables, some))
            case "sum" if isinstance(found.item, Bool):
                return Int(self.count(found, found.item.term))
            case "sum" if isinstance(found.item, Int):  # Only its sign is known.
                total = self.fresh("sum")
                for sign in "<=", ">=":
                    each = terms.implies(found.has, infix(found.item.term, sign, "0"))
                    self.assume(
                        terms.implies(terms.forall(variables, each), infix(total, sign, "0"))
                    )
                return Int(total)
            case "set" | "sorted" | "min" | "max" if found.is_empty or isinstance(found.item, Int):
                return self._of_integers(name, found)
        raise self.error(f"{name} is not known for these items")

    def _of_integers(self, name: str, found: Collection) -> Value:
        if name == "set":
            return self.as_set(found)
        if name == "sorted" and found.holds_its_keys:
            return replace(found, kind="list", ordered=True)
        if name == "sorted":
            keys: Keys = "vertices" if found.keys == "vertices" else "other"
            return replace(found, kind="list", ordered=False, keys=keys)
        some = self.truth(found)
        self.require(some, f"{name} is given at least one item")
        best = self.fresh("key")
        extreme = self.integer(found.at(best))
        beaten = infix(extreme, "<=" if name == "min" else ">=", self.integer(found.item))
        everywhere = terms.forall({found.key: "int"}, terms.implies(found.has, beaten))
        self.assume(terms.implies(some, terms.conjunction(found.contains(best), everywhere)))
        return Int(extreme)
