"""Python's values as the translator knows them: a fixed structure, with terms at its leaves."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Final, Literal, TypeAlias

from symbreak.proofs.nodes import terms
from symbreak.proofs.nodes.symbols import Symbols


@dataclass(frozen=True)
class Int:
    term: str


@dataclass(frozen=True)
class Bool:
    term: str


@dataclass(frozen=True)
class MessageValue:
    """A tuple of integers that came over a link, so that its length is not known beforehand."""

    term: str


@dataclass(frozen=True)
class Ratio:
    """A `Fraction`, with a positive denominator. Arithmetic does not keep it in lowest terms."""

    numerator: str
    denominator: str
    in_lowest_terms: bool = False

    @property
    def reduced(self) -> "Ratio":
        if self.in_lowest_terms:
            return self
        parts = self.numerator, self.denominator
        return Ratio(terms.apply("d_numerator", *parts), terms.apply("d_denominator", *parts), True)


@dataclass(frozen=True)
class Record:
    """A tuple, or an instance of a `NamedTuple` or dataclass, whose fields have `names`."""

    items: tuple["Value", ...]
    cls: type = tuple
    names: tuple[str, ...] = ()


@dataclass(frozen=True)
class Maybe:
    """None if the formula `absent` holds, and otherwise `value`."""

    absent: str
    value: "Value"


Kind: TypeAlias = Literal["list", "tuple", "sequence", "set", "dict", "board", "view"]
Keys: TypeAlias = Literal["vertices", "positions", "other"]


@dataclass(frozen=True)
class Collection:
    """One `item` for each integer `key` of which the formula `has` holds.

    The neighbors are the items `key` for the adjacent keys, and mail has an item for each sender.
    A comprehension keeps the keys of what it runs over, so most goals never speak of positions.

    Attributes:
        keys: whether the keys are vertices, the positions 0, 1, ..., or neither.
        ordered: whether Python iterates in ascending order of key. If not, it may take any.
        size: the number of keys, unless it is that of the set of vertices or is not known.
    """

    kind: Kind
    key: str
    has: str
    item: "Value"
    keys: Keys
    ordered: bool
    size: str | None = None

    @property
    def is_empty(self) -> bool:
        return self.has == terms.FALSE

    @property
    def element(self) -> "Value":
        """What iteration yields at `key`."""
        return Int(self.key) if self.kind == "dict" else self.item

    @property
    def holds_its_keys(self) -> bool:
        return self.is_empty or self.element == Int(self.key)

    @property
    def triggers(self) -> list[str]:
        """If the keys have a predicate of their own, facts about all items wait for its terms."""
        found = re.findall(rf"\(v_\w+ {self.key}\)", self.has) if self.keys == "other" else []
        return found[:1]

    def contains(self, key: str) -> str:
        return terms.substitute(self.has, {self.key: key})

    def at(self, key: str) -> "Value":
        return map_terms(self.item, lambda term: terms.substitute(term, {self.key: key}))

    def with_key(self, key: str) -> "Collection":
        return replace(self, key=key, has=self.contains(key), item=self.at(key))


@dataclass(frozen=True)
class Static:
    """An object that is known before the run: None, a string, a function, a class or a module."""

    value: object


@dataclass(frozen=True)
class Special:
    """The node, the clique of everyone, or a value of which nothing is known."""

    name: Literal["the node", "the clique", "a value of an unknown or changing type"]


Value: TypeAlias = (
    Int | Bool | MessageValue | Ratio | Record | Maybe | Collection | Static | Special
)
NONE: Final = Static(None)
NODE: Final = Special("the node")
EVERYONE: Final = Special("the clique")
UNKNOWN: Final = Special("a value of an unknown or changing type")


def lift(value: object) -> Value:
    """Turn a constant of the program into a value."""
    if type(value) is bool:
        return Bool(terms.TRUE if value else terms.FALSE)
    if type(value) is int:
        return Int(terms.number(value))
    return Record(tuple(map(lift, value))) if type(value) is tuple and value else Static(value)


def map_terms(value: Value, change: Callable[[str], str]) -> Value:
    match value:
        case Int() | Bool() | MessageValue():
            return type(value)(change(value.term))
        case Ratio(numerator, denominator, in_lowest_terms):
            return Ratio(change(numerator), change(denominator), in_lowest_terms)
        case Record():
            return replace(value, items=tuple(map_terms(item, change) for item in value.items))
        case Maybe(absent, inner):
            return Maybe(change(absent), map_terms(inner, change))
        case Collection():
            item, size = map_terms(value.item, change), value.size and change(value.size)
            return replace(value, has=change(value.has), item=item, size=size)
    return value


def as_maybe(value: Value) -> Maybe:
    if isinstance(value, Maybe):
        return value
    return Maybe(terms.TRUE, UNKNOWN) if value == NONE else Maybe(terms.FALSE, value)


def as_message(value: Value, symbols: Symbols) -> str | None:
    """Give the term for a value that is a tuple of integers."""
    if isinstance(value, Record) and issubclass(value.cls, tuple):
        fields = [item.term for item in value.items if isinstance(item, Int)]
        return symbols.message(fields) if len(fields) == len(value.items) > 0 else None
    return value.term if isinstance(value, MessageValue) else None


def merge(condition: str, first: Value, second: Value, symbols: Symbols) -> Value:
    """Give the value that is `first` if the condition holds, and otherwise `second`."""

    def choose(one: str, other: str) -> str:
        return terms.if_else(condition, one, other)

    def both(one: Value, other: Value) -> Value:
        return merge(condition, one, other, symbols)

    if condition in (terms.TRUE, terms.FALSE) or first == second:
        return second if condition == terms.FALSE else first
    match first, second:
        case (Int(one), Int(other)):
            return Int(choose(one, other))
        case (Bool(one), Bool(other)):
            return Bool(choose(one, other))
        case (Record(), Record()) if (first.cls, len(first.items)) == (
            second.cls,
            len(second.items),
        ):
            return replace(first, items=tuple(map(both, first.items, second.items)))
        case _ if UNKNOWN in (first, second):  # It may be None too.
            return UNKNOWN
        case (Maybe() | Static(None), _) | (_, Maybe() | Static(None)):
            left, right = as_maybe(first), as_maybe(second)
            present = [each.value for each in (left, right) if each.absent != terms.TRUE]
            inner = both(*present) if len(present) == 2 else present[0] if present else UNKNOWN
            return Maybe(choose(left.absent, right.absent), inner)
        case (Collection(), Collection()):
            return _merge_collections(condition, first, second, symbols)
    messages = as_message(first, symbols), as_message(second, symbols)
    return (
        MessageValue(choose(messages[0], messages[1])) if messages[0] and messages[1] else UNKNOWN
    )


def _merge_collections(
    condition: str, first: Collection, second: Collection, symbols: Symbols
) -> Value:
    kinds = {first.kind, second.kind}
    if len(kinds) > 1 and not kinds <= {"list", "tuple", "sequence"}:
        return UNKNOWN
    key = symbols.variable("key")
    first, second = first.with_key(key), second.with_key(key)
    if first.is_empty:
        first = replace(second, has=terms.FALSE, size="0")
    if second.is_empty:
        second = replace(first, has=terms.FALSE, size="0")
    return Collection(
        kinds.pop() if len(kinds) == 1 else "sequence",
        key,
        terms.if_else(condition, first.has, second.has),
        merge(condition, first.item, second.item, symbols),
        first.keys if first.keys == second.keys else "other",
        first.ordered and second.ordered,
        first.size and second.size and terms.if_else(condition, first.size, second.size),
    )


def is_hashable(value: Value) -> bool:
    match value:
        case Record() if issubclass(value.cls, tuple):
            return all(map(is_hashable, value.items))
        case Record():
            return "__hash__" not in vars(value.cls) and "__eq__" not in vars(value.cls)
        case Maybe():
            return value.absent == terms.TRUE or is_hashable(value.value)
        case Collection():
            return value.kind == "board" or (value.kind == "tuple" and is_hashable(value.item))
        case Static():
            return isinstance(value.value, str | None)
    return value not in (UNKNOWN, NODE)


def holds_collection(value: Value) -> bool:
    match value:
        case Record():
            return any(map(holds_collection, value.items))
        case Maybe():
            return holds_collection(value.value)
    return isinstance(value, Collection)


def describe(value: Value) -> str:
    match value:
        case Collection():
            return f"a {value.kind}"
        case Record():
            return f"a {value.cls.__name__}"
        case Static():
            return "None" if value == NONE else f"a {type(value.value).__name__}"
        case Special():
            return value.name
    return _DESCRIPTIONS[type(value)]


_DESCRIPTIONS: Final[Mapping[type, str]] = {
    Int: "an integer",
    Bool: "a truth value",
    MessageValue: "a message",
    Ratio: "a fraction",
    Maybe: "a value that may be None",
}
