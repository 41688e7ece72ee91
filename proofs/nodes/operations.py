"""What Python's operators mean on values, and the passage between values and terms."""

import ast
import re
from dataclasses import replace
from typing import Final, TypeVar

from symbreak.proofs.nodes import terms
from symbreak.proofs.nodes.paths import Paths
from symbreak.proofs.nodes.terms import FALSE, TRUE, Sort, infix
from symbreak.proofs.nodes.values import (
    NONE,
    UNKNOWN,
    Bool,
    Collection,
    Int,
    Kind,
    Maybe,
    MessageValue,
    Ratio,
    Record,
    Static,
    Value,
    as_maybe,
    as_message,
    describe,
    is_hashable,
    merge,
)

V = TypeVar("V", bound=Value)
_ARITHMETIC: Final[dict[type, str]] = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*"}
_ORDERS: Final[dict[type, str]] = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}
_LARGEST_EXPANDED_POWER: Final = 8


class Operations(Paths):
    """Each operation asks for what keeps it from raising, and refuses types it does not know."""

    def present(self, value: Value) -> Value:
        if not isinstance(value, Maybe):
            return value
        self.require(terms.negation(value.absent), "the value is not None")
        return value.value

    def expect(self, value: Value, cls: type[V], wanted: str) -> V:
        value = self.present(value)
        if not isinstance(value, cls):
            raise self.error(f"{describe(value)} stands where {wanted} must")
        return value

    def integer(self, value: Value) -> str:
        return self.expect(value, Int, "an integer").term

    def collection(self, value: Value) -> Collection:
        return self.expect(value, Collection, "a list, set or dict")

    def truth(self, value: Value) -> str:
        match value:
            case Bool(term):
                return term
            case Int(term):
                return infix(term, "<>", "0")
            case Maybe(absent, inner) if absent != TRUE:
                return terms.conjunction(terms.negation(absent), self.truth(inner))
            case Maybe() | Static(None):
                return FALSE
            case Collection():
                key = self.symbols.variable("key")  # The result may be stored in the collection.
                return terms.exists({key: "int"}, value.contains(key))
        raise self.error(f"{describe(value)} stands where a truth value must")

    def empty(self, kind: Kind) -> Collection:
        key = self.symbols.variable("key")
        if kind in ("dict", "set"):
            item = Int(key) if kind == "set" else UNKNOWN
            return Collection(kind, key, FALSE, item, "vertices", ordered=False)
        return Collection(kind, key, FALSE, UNKNOWN, "positions", ordered=True, size="0")

    def wrap(self, term: str, sort: Sort) -> Value:
        if sort in ("int", "bool", "message"):
            return (
                Int(term) if sort == "int" else Bool(term) if sort == "bool" else MessageValue(term)
            )
        key = self.symbols.variable("key")
        if sort == "ids":
            return Collection("set", key, terms.member(term, key), Int(key), "vertices", True)
        size, item = terms.apply("d_length", term), Int(terms.apply("d_at", term, key))
        return Collection("list", key, terms.between("0", key, size), item, "positions", True, size)

    def unwrap(self, value: Value, sort: Sort) -> str:
        if sort == "int":
            return self.integer(value)
        if sort == "bool":
            return self.expect(value, Bool, "a truth value").term
        if sort == "message":
            if message := as_message(self.present(value), self.symbols):
                return message
            raise self.error(f"{describe(value)} stands where a tuple of integers must")
        found = self.collection(value)
        if sort == "ids":
            if not found.holds_its_keys:
                raise self.error("this is not known to be a set of vertices")
            return self.key_set(found)
        if not self.has_positions(found):
            raise self.error("the positions in this collection are not known")
        item, size = self.integer(found.item), self.length(found)
        whole = re.fullmatch(r"\(d_length (.*)\)", size)
        if whole and item == terms.apply("d_at", whole[1], found.key):
            return whole[1]
        return self.symbols.define_list(found.key, item, size, self.bound)

    def key_set(self, found: Collection) -> str:
        if found.is_empty:
            return "d_nobody"
        if found.keys != "vertices":
            raise self.error("only a collection with at most one item a vertex can be counted")
        named = re.fullmatch(rf"\(d_mem (.*) {found.key}\)", found.has)
        if named and found.key not in terms.names_in(named[1]):
            return named[1]
        return self.symbols.define_set(found.key, found.has, self.bound)

    def length(self, found: Collection) -> str:
        return "0" if found.is_empty else found.size or terms.apply("d_size", self.key_set(found))

    def has_positions(self, found: Collection) -> bool:
        everyone = found.keys == "vertices" and found.size == "d_n" and found.ordered
        return found.keys == "positions" or everyone

    def position(self, found: Collection, key: str) -> str | None:
        """Give the number of the items that come before the one at `key`, if it is known."""
        if self.has_positions(found):
            return key
        known = found.keys == "vertices" and found.ordered
        return terms.apply("d_below", self.key_set(found), key) if known else None

    def unpack(self, value: Value, count: int) -> tuple[Value, ...]:
        match self.present(value):
            case Record(items, cls) if issubclass(cls, tuple) and len(items) == count:
                return items
            case MessageValue(term):
                self.require(f"((d_width {term}) = {count})", f"the message has {count} fields")
                return tuple(Int(f"(d_field {term} {i})") for i in range(count))
        raise self.error(f"{describe(value)} cannot be unpacked into {count} names")

    def subscript(self, whole: Value, index: Value) -> Value:
        whole, at = self.present(whole), self.integer(index)
        match whole:
            case Record(items, cls) if issubclass(cls, tuple) and at in map(str, range(len(items))):
                return items[int(at)]
            case MessageValue(term):
                self.require(terms.between("0", at, f"(d_width {term})"), "the field exists")
                return Int(terms.apply("d_field", term, at))
            case Collection(kind="dict"):
                self.require(whole.contains(at), "the key is in the dict")
                return whole.at(at)
            case Collection(kind="list" | "tuple" | "sequence") if self.has_positions(whole):
                self.require(whole.contains(at), "the index is in bounds")
                return whole.at(at)
        raise self.error(f"{describe(whole)} cannot be indexed here")

    def arithmetic(self, operator: ast.operator, left: Value, right: Value) -> Value:
        match operator, self.present(left), self.present(right):
            case ast.BitAnd(), Bool(x), Bool(y):
                return Bool(terms.conjunction(x, y))
            case ast.BitOr(), Bool(x), Bool(y):
                return Bool(terms.disjunction(x, y))
            case ast.Add() | ast.Sub() | ast.Mult(), Int(x), Int(y):
                return Int(infix(x, _ARITHMETIC[type(operator)], y))
            case ast.FloorDiv() | ast.Mod(), Int(x), Int(y):
                if not y.isdigit() or y == "0":
                    self.require(infix(y, "<>", "0"), "the divisor is not zero")
                operation = "remainder" if isinstance(operator, ast.Mod) else "quotient"
                return Int(self.symbols.divide(operation, x, y))
            case ast.Pow(), Int(x), Int(y):
                if y.isdigit() and 0 < int(y) <= _LARGEST_EXPANDED_POWER:
                    return Int(f"({' * '.join([x] * int(y))})")
                self.require(infix(y, ">=", "0"), "the exponent is not negative")
                return Int(terms.apply("d_code_power", x, y))
            case (_, Ratio() as p, Ratio() | Int() as q) | (_, Int() as p, Ratio() as q):
                return self._fraction_arithmetic(operator, _as_ratio(p), _as_ratio(q))
            case ast.Add(), Collection(kind="list") as first, Collection(kind="list") as second:
                return self._concatenation(first, second)
        names = f"{describe(left)} and {describe(right)}"
        raise self.error(f"the operator {type(operator).__name__} is not known for {names}")

    def _fraction_arithmetic(self, operator: ast.operator, p: Ratio, q: Ratio) -> Ratio:
        left, right = _times(p.numerator, q.denominator), _times(q.numerator, p.denominator)
        below = _times(p.denominator, q.denominator)
        match operator:
            case ast.Add() | ast.Sub():
                return Ratio(infix(left, _ARITHMETIC[type(operator)], right), below)
            case ast.Mult():
                return Ratio(_times(p.numerator, q.numerator), below)
            case ast.Div():
                self.require(infix(q.numerator, ">", "0"), "the divisor is positive")
                return Ratio(left, right)
        raise self.error(f"the operator {type(operator).__name__} is not known for fractions")

    def _concatenation(self, first: Collection, second: Collection) -> Collection:
        """Put the items of the first list at negative keys, before those of the second."""
        if first.keys != "positions" or second.keys == "other":
            raise self.error("lists can be added only if the first was built by `append`")
        second = second.with_key(self.symbols.variable("key"))  # It may be an item of the first.
        key, count = second.key, self.length(first)
        shifted, in_first = infix(key, "+", count), infix(key, "<", "0")
        with self.supposing(TRUE, {key: "int"}):
            has = self.fresh("item", "bool")
        either = terms.if_else(in_first, first.contains(shifted), second.has)
        self.assume(terms.forall({key: "int"}, infix(has, "<->", either), has))
        # These two follow, and give the solver the terms that it would not think of.
        self.assume(terms.forall({key: "int"}, terms.implies(second.has, has)))
        self.assume(terms.implies(f"({count} > 0)", terms.substitute(has, {key: "(- 1)"})))
        item = merge(in_first, first.at(shifted), second.item, self.symbols)
        size = infix(count, "+", self.length(second))
        return replace(second, has=has, item=item, keys="other", size=size)

    def compare(self, operator: ast.cmpop, left: Value, right: Value) -> str:
        match operator:
            case ast.Is() | ast.IsNot() if right == NONE and left != UNKNOWN:
                holds = as_maybe(left).absent
            case ast.Is() if not self.in_code:
                holds = terms.equals(self.unwrap(left, "ids"), self.unwrap(right, "ids"))
            case ast.Eq() | ast.NotEq():
                holds = self.equal(left, right)
            case ast.In() | ast.NotIn():
                holds = self.contains(self.collection(right), left)
            case _ if type(operator) in _ORDERS:
                return self._order(_ORDERS[type(operator)], self.present(left), self.present(right))
            case _:
                raise self.error("`is` may only compare with None")
        negated = isinstance(operator, ast.IsNot | ast.NotEq | ast.NotIn)
        return terms.negation(holds) if negated else holds

    def _order(self, sign: str, left: Value, right: Value) -> str:
        match left, right:
            case Int() | Ratio(), Int() | Ratio():
                p, q = _as_ratio(left), _as_ratio(right)
                x, y = _times(p.numerator, q.denominator), _times(q.numerator, p.denominator)
                return infix(x, sign, y)
            case Record(xs), Record(ys) if left.cls is right.cls is tuple and len(xs) == len(ys):
                holds = TRUE if "=" in sign else FALSE
                for one, other in reversed(list(zip(xs, ys, strict=True))):
                    tie = terms.conjunction(self.equal(one, other), holds)
                    holds = terms.disjunction(self._order(sign[0], one, other), tie)
                return holds
        raise self.error(f"{describe(left)} and {describe(right)} cannot be ordered")

    def contains(self, whole: Collection, value: Value) -> str:
        if self.in_code and whole.kind in ("set", "dict") and not is_hashable(value):
            raise self.error(f"{describe(value)} cannot be in a set or a dict")
        if whole.is_empty:
            return FALSE
        if whole.holds_its_keys and isinstance(value, Int):
            return whole.contains(value.term)
        whole = whole.with_key(self.symbols.variable("key"))
        same = self.element_equals(whole, value)
        return terms.exists({whole.key: "int"}, terms.conjunction(whole.has, same))

    def element_equals(self, whole: Collection, value: Value) -> str:
        """Compare the element at `whole.key`. A set that this has to name depends on that key."""
        with self.supposing(whole.has, {whole.key: "int"}):
            return self.equal(whole.element, value)

    def equal(self, left: Value, right: Value) -> str:
        match left, right:
            case Int(x), Int(y):
                return terms.equals(x, y)
            case Bool(x), Bool(y):
                return infix(x, "<->", y)
            case Static(str(x)), Static(str(y)):
                return TRUE if x == y else FALSE
            case Ratio() | Int(), Ratio() | Int():
                return self._order("=", left, right)
            case Record(xs), Record(ys) if left.cls is right.cls is tuple:
                return terms.conjunction(*map(self.equal, xs, ys)) if len(xs) == len(ys) else FALSE
            case (Maybe() | Static(None), _) | (_, Maybe() | Static(None)) if UNKNOWN not in (
                left,
                right,
            ):
                p, q = as_maybe(left), as_maybe(right)
                if TRUE in (p.absent, q.absent):
                    return terms.conjunction(p.absent, q.absent)
                same = terms.conjunction(terms.negation(q.absent), self.equal(p.value, q.value))
                return terms.if_else(p.absent, q.absent, same)
            case (MessageValue(), _) | (_, MessageValue()):
                return terms.equals(self.unwrap(left, "message"), self.unwrap(right, "message"))
            case Collection(), Collection() if not self.in_code or left.kind == right.kind == "set":
                return self._same_items(left, right)
        raise self.error(f"{describe(left)} and {describe(right)} cannot be compared")

    def _same_items(self, left: Collection, right: Collection) -> str:
        if self.in_code and not (left.holds_its_keys and right.holds_its_keys):
            raise self.error("only sets of vertices can be compared")
        same_keys = terms.apply("d_same", self.key_set(left), self.key_set(right))
        if left.is_empty or right.is_empty:
            return same_keys
        key = self.symbols.variable("key")
        with self.supposing(left.contains(key), {key: "int"}):
            same = terms.implies(left.contains(key), self.equal(left.at(key), right.at(key)))
        return terms.conjunction(same_keys, terms.forall({key: "int"}, same))


def _as_ratio(value: Int | Ratio) -> Ratio:
    return Ratio(value.term, "1") if isinstance(value, Int) else value


def _times(left: str, right: str) -> str:
    return right if left == "1" else left if right == "1" else infix(left, "*", right)
