"""Arbitrary values of a type, for the arguments of a contract and the variables of a loop.

A sequence of integers, or of tuples that start with one, is taken to ascend through distinct
vertices, as neighbors and mail do. Whoever passes such a sequence has to prove that.
"""

import collections
import dataclasses
import inspect
import reprlib
from collections import abc
from dataclasses import fields, is_dataclass, replace
from fractions import Fraction
from types import NoneType, UnionType
from typing import Any, Final, Union, get_args, get_origin, get_type_hints

from symbreak.proofs.nodes import terms
from symbreak.proofs.nodes.operations import Operations
from symbreak.proofs.nodes.values import (
    EVERYONE,
    NODE,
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
    Value,
    as_maybe,
    describe,
)
from symbreak.reference.model.clique import Clique
from symbreak.reference.model.node import Node

_PLAIN: Final[dict[object, Value]] = {
    int: Int("0"),
    bool: Bool(terms.FALSE),
    Fraction: Ratio("0", "1", in_lowest_terms=True),
    NoneType: NONE,
    Node: NODE,
    Clique: EVERYONE,
}
_KINDS: Final[dict[object, Kind]] = {
    list: "list",
    tuple: "tuple",
    abc.Sequence: "sequence",
    set: "set",
    dict: "dict",
    abc.Mapping: "dict",
}
_GENERATORS: Final = ("<string>", collections.__file__, dataclasses.__file__, reprlib.__file__)
"""The methods of a plain `NamedTuple` or dataclass come from these files."""
_TUPLE_FIELD: Final = type(vars(inspect.FullArgSpec)["args"])


def field_names(cls: object) -> tuple[str, ...] | None:
    """Name the fields of a `NamedTuple` or a dataclass that does nothing but hold them."""
    if not isinstance(cls, type) or type(cls) is not type:
        return None
    if not all(_is_generated(each) for name, each in vars(cls).items() if name.startswith("__")):
        return None
    if cls.__bases__ == (tuple,) and hasattr(cls, "_fields"):
        stored = all(type(vars(cls).get(name)) is _TUPLE_FIELD for name in cls._fields)
        return tuple(cls._fields) if stored else None
    plain = is_dataclass(cls) and cls.__bases__ == (object,)
    names = tuple(each.name for each in fields(cls)) if plain else ()
    defaults = [vars(cls).get(name) for name in names]
    computed = any(hasattr(x, "__get__") and not inspect.ismemberdescriptor(x) for x in defaults)
    return names if names and not computed else None


def _is_generated(member: object) -> bool:
    """Say whether a special member of a class is data, or a method that the library wrote."""
    member = getattr(member, "__func__", member)
    if inspect.isfunction(member):
        return member.__code__.co_filename in _GENERATORS
    runs = callable(member) or hasattr(member, "__get__")
    return not runs or inspect.isgetsetdescriptor(member)


class Templates(Operations):
    """A template is a value of which only the structure matters."""

    def template(self, hint: Any, by_position: bool = False) -> Value:
        """Give the template of a type. `by_position` is for a list that is built by `append`."""
        origin, arguments = get_origin(hint), get_args(hint)
        if hint in _PLAIN:
            return _PLAIN[hint]
        if origin in (Union, UnionType) and len(arguments) == 2 and arguments[1] is NoneType:
            return Maybe(terms.FALSE, self.template(arguments[0]))
        if origin is tuple and arguments[1:] != (...,):
            return Record(tuple(self._part(each, by_position) for each in arguments))
        if names := field_names(hint):
            hints = get_type_hints(hint)
            return Record(tuple(self.template(hints[name]) for name in names), hint, names)
        if origin not in _KINDS or not arguments:
            return UNKNOWN
        kind, key = _KINDS[origin], self.symbols.variable("key")
        if kind in ("dict", "set"):
            item = self.template(arguments[1]) if kind == "dict" else Int(key)
            found = Collection(kind, key, terms.TRUE, item, "vertices", ordered=False)
            return found if arguments[0] is int else UNKNOWN
        item = self._part(arguments[0], by_position)
        if not by_position and isinstance(item, Int):
            return Collection(kind, key, terms.TRUE, Int(key), "vertices", ordered=True)
        if not by_position and isinstance(item, Record) and item.cls is tuple:
            item = Record((Int(key), *item.items[1:]))
            return Collection(kind, key, terms.TRUE, item, "vertices", ordered=True)
        return Collection(kind, key, terms.TRUE, item, "positions", ordered=True)

    def _part(self, hint: Any, by_position: bool) -> Value:
        return MessageValue("") if hint == tuple[int, ...] else self.template(hint, by_position)

    def arbitrary(self, template: Value, name: str, keys: tuple[str, ...] = ()) -> Value:
        """Give any value with the template's structure. An item that is its own key stays so."""
        match template:
            case Int(term):
                return template if term in keys else Int(self.fresh(name))
            case Bool():
                return Bool(self.fresh(name, "bool"))
            case MessageValue():
                return MessageValue(self.fresh(name, "message"))
            case Ratio():
                found = Ratio(self.fresh(name), self.fresh(name), template.in_lowest_terms)
                self.assume(terms.infix(found.denominator, ">", "0"))
                return found
            case Record(items, _, names):
                parts = zip(items, names or [name] * len(items), strict=True)
                return replace(template, items=tuple(self.arbitrary(*p, keys) for p in parts))
            case Maybe(_, inner):
                return Maybe(self.fresh("none", "bool"), self.arbitrary(inner, name, keys))
            case Collection():
                return self._arbitrary_collection(template, name, keys)
        return template

    def _arbitrary_collection(
        self, template: Collection, name: str, keys: tuple[str, ...]
    ) -> Collection:
        template = template.with_key(key := self.symbols.variable("key"))
        size = None
        if template.keys == "vertices":
            has = terms.member(self.fresh(name, "ids"), key)
        elif template.keys == "positions":
            self.assume(terms.infix(size := self.fresh("length"), ">=", "0"))
            has = terms.between("0", key, size)
        else:
            raise self.error(f"{name} is a collection that cannot change in a loop")
        with self.supposing(has, {key: "int"}):
            item = self.arbitrary(template.item, name, (*keys, key))
        return replace(template, has=has, item=item, size=size)

    def conform(
        self, value: Value, template: Value, name: str, keys: tuple[str, ...] = ()
    ) -> Value:
        """Give a value the structure of the template, with the proof that it has it."""
        match template, value:
            case _ if template == UNKNOWN or (template == value and not keys):
                return value
            case Maybe(_, inner), _ if value != UNKNOWN:
                found = as_maybe(value)
                if found.absent == terms.TRUE:
                    return Maybe(terms.TRUE, self.arbitrary(inner, name, keys))
                with self.supposing(terms.negation(found.absent)):
                    return Maybe(found.absent, self.conform(found.value, inner, name, keys))
            case _, Maybe(absent, inner):
                self.prove(terms.negation(absent), f"{name} is not None")
                return self.conform(inner, template, name, keys)
            case Int(key), Int(term):
                if key in keys:
                    self.prove(terms.equals(term, key), f"{name} ascends through distinct vertices")
                return template if key in keys else value
            case Bool(), Bool():
                return value
            case Ratio(), Ratio():
                return value.reduced if template.in_lowest_terms else value
            case MessageValue(), _:
                return MessageValue(self.unwrap(value, "message"))
            case Record(parts, cls), Record(items) if (cls, len(parts)) == (value.cls, len(items)):
                pairs = zip(items, parts, strict=True)
                return replace(value, items=tuple(self.conform(*p, name, keys) for p in pairs))
            case Collection(), Collection() if _fits(value, template):
                return self._conform_collection(value, template, name, keys)
            case _ if template == value:
                return value
        raise self.error(
            f"{name} is {describe(value)}, which does not have the type expected of it"
        )

    def _conform_collection(
        self, value: Collection, template: Collection, name: str, keys: tuple[str, ...]
    ) -> Collection:
        key = self.symbols.variable("key")
        value, template = value.with_key(key), template.with_key(key)
        with self.supposing(value.has, {key: "int"}):
            if value.is_empty:
                item = self.arbitrary(template.item, name, (*keys, key))
            else:
                item = self.conform(value.item, template.item, name, (*keys, key))
        return replace(
            template, has=value.has, item=item, size="0" if value.is_empty else value.size
        )


def _fits(value: Collection, template: Collection) -> bool:
    wider = template.kind == "sequence" and value.kind in ("list", "tuple")
    keyed = value.keys == template.keys and value.ordered >= template.ordered
    return (value.kind == template.kind or wider) and (keyed or value.is_empty)
