"""The symbols of Why3's logic that a proof has declared, and the text of one goal."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import Final

from symbreak.proofs.nodes import terms
from symbreak.proofs.nodes.terms import Sort

# Why3's own axiom on products would be instantiated at every pair of them.
_PREAMBLE: Final = (
    "use int.Int",
    "meta remove_prop lemma CompatOrderMult",
    "type ids",
    "type list",
    "type message",
)


@dataclass(eq=False)
class Symbol:
    """A function, predicate or constant. The axioms of an opaque one are given only on request."""

    name: str
    parameters: Sequence[Sort]
    result: Sort
    axioms: list[str] = field(default_factory=list)
    opaque: bool = False

    @property
    def declaration(self) -> str:
        head = " ".join([self.name, *self.parameters])
        return f"predicate {head}" if self.result == "bool" else f"function {head} : {self.result}"


class Symbols:
    """All the symbols of one proof, by their names in Why3."""

    def __init__(self) -> None:
        self._symbols: dict[str, Symbol] = {}
        self._defined: dict[tuple[str, ...], str] = {}
        self._numbers = count()

    def declare(self, name: str, parameters: Sequence[Sort], result: Sort) -> Symbol:
        """Declare a symbol. The first of a name gets `d_` before it, so the model's are known."""
        unique = "d_" + re.sub(r"\W", "", name, flags=re.ASCII).lstrip("_")
        while unique in self._symbols:
            unique += "0"
        return self._add(unique, parameters, result)

    def _add(self, name: str, parameters: Sequence[Sort], result: Sort) -> Symbol:
        self._symbols[name] = Symbol(name, parameters, result)
        return self._symbols[name]

    def variable(self, name: str, sort: Sort = "int", parameters: Sequence[Sort] = ()) -> str:
        """Declare a new symbol of which nothing is known."""
        unique = f"v_{re.sub(r'[^A-Za-z]', '', name)}_{next(self._numbers)}"
        return self._add(unique, parameters, sort).name

    def define_set(self, key: str, has: str, bound: Mapping[str, Sort]) -> str:
        """Give a term for the set of the vertices `key` of which `has` holds."""
        itself = terms.member("v_itself", key)
        body = terms.infix(itself, "<->", terms.conjunction(terms.is_vertex(key), has))
        return self._define("ids", key, bound, [({key: "int"}, body, itself)])

    def define_list(self, key: str, item: str, length: str, bound: Mapping[str, Sort]) -> str:
        """Give a term for the list that has `item` at each position `key`."""
        entry, size = f"(d_at v_itself {key})", "(d_length v_itself)"
        sized = terms.equals(size, terms.if_else(f"({length} < 0)", "0", length))
        facts: list[tuple[dict[str, Sort], str, str]] = [
            ({key: "int"}, terms.equals(entry, item), entry),
            ({}, sized, size),
        ]
        return self._define("list", key, bound, facts)

    def _define(
        self,
        sort: Sort,
        key: str,
        bound: Mapping[str, Sort],
        facts: Sequence[tuple[dict[str, Sort], str, str]],
    ) -> str:
        """Define `v_itself` by facts, as a function of the bound variables that they mention."""
        text = " ".join(body for _, body, _ in facts)
        used = {name: bound[name] for name in terms.names_in(text) if name in bound and name != key}
        numbered = {name: f"v_{i}" for i, name in enumerate([key, *used])}
        identity = (terms.substitute(text, numbered), *used.values())
        if identity not in self._defined:
            name = self._defined[identity] = self.variable(sort, sort, list(used.values()))
            for variables, body, trigger in facts:
                axiom = terms.forall(used | variables, body, trigger)
                itself = {"v_itself": terms.apply(name, *used)}
                self._symbols[name].axioms.append(terms.substitute(axiom, itself))
        return terms.apply(self._defined[identity], *used)

    def message(self, fields: Sequence[str]) -> str:
        """Give the term for the message with these fields."""
        name = f"d__message{len(fields)}"
        if name not in self._symbols:
            variables: dict[str, Sort] = {self.variable("field"): "int" for _ in fields}
            whole = terms.apply(name, *variables)
            parts = [f"((d_field {whole} {i}) = {part})" for i, part in enumerate(variables)]
            body = terms.conjunction(f"((d_width {whole}) = {len(fields)})", *parts)
            symbol = self._add(name, list(variables.values()), "message")
            symbol.axioms.append(terms.forall(variables, body, whole))
        return terms.apply(name, *fields)

    def divide(self, operation: str, dividend: str, divisor: str) -> str:
        """Give the `quotient` or `remainder`. By a positive literal, its definition is linear."""
        if not divisor.isdigit() or divisor == "0":
            return terms.apply(f"d_{operation}", dividend, divisor)
        if f"d__quotient{divisor}" not in self._symbols:
            x = self.variable("dividend")
            pair = [
                self._add(f"d__{w}{divisor}", ["int"], "int") for w in ("quotient", "remainder")
            ]
            q, r = (terms.apply(symbol.name, x) for symbol in pair)
            body = f"({x} = {divisor} * {q} + {r} /\\ 0 <= {r} < {divisor})"
            pair[0].axioms = pair[1].axioms = [terms.forall({x: "int"}, body, q, r)]
        return terms.apply(f"d__{operation}{divisor}", dividend)

    def task(
        self,
        facts: Sequence[str],
        claim: str,
        revealed: Collection[str],
        automatic: Iterable[tuple[str, str]],
    ) -> str:
        """Write a goal for Why3, with only the symbols and axioms that it leads to.

        Variables are numbered afresh, so that the text does not change with other goals.
        """
        names = dict.fromkeys(terms.names_in(" ".join([*facts, claim])))
        waiting, axioms = list(names), dict[str, None]()
        for name in waiting:
            symbol = self._symbols[name]
            own = symbol.axioms if not symbol.opaque or name in revealed else []
            for axiom in [*own, *(lemma for owner, lemma in automatic if owner == name)]:
                axioms[axiom] = None
                new = dict.fromkeys(each for each in terms.names_in(axiom) if each not in names)
                names |= new
                waiting += new
        lines = [
            *_PREAMBLE,
            *(self._symbols[name].declaration for name in names),
            *(f"axiom a{i}: {fact}" for i, fact in enumerate([*axioms, *facts])),
            f"goal g: [@stop_split] {claim}",
        ]
        variables = [name for name in names if name.startswith("v_")]
        renamed = {name: f"{name.rpartition('_')[0]}_{i}" for i, name in enumerate(variables)}
        return terms.substitute("\n".join(lines), renamed)
