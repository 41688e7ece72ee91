"""The formulas of a proof: Python's expressions, with the logic that the kernel's `#@` lines use.

    forall x, s: ids [trigger, trigger | trigger]. formula        a -> b        a <-> b
    exists x. formula                                             if c then a else b

A formula is rewritten as a Python expression, so that code and formulas share one evaluator.
"""

import ast
import re
from typing import Final
from unicodedata import normalize

from symbreak.proofs.nodes.directives import Location, TranslationError
from symbreak.proofs.nodes.terms import Sort

SORTS: Final[dict[str, Sort]] = {
    **{"int": "int", "bool": "bool", "list[int]": "list"},
    **{"ids": "ids", "message": "message"},
}

_TOKEN: Final = re.compile(r'"[^"]*"|\w+|<->|->|[=!<>]=|//|\*\*|\S')
_CLOSING: Final = {"(": ")", "[": "]", "{": "}"}
_ENDS: Final = ("->", "<->", "then", "else", ",", "for", "|", ")", "]", "}", "")
_ARROWS: Final = {"->": "_implies", "<->": "_iff"}
_REWRITTEN: Final = ("_forall", "_exists", *_ARROWS.values())


def parse(text: str, place: Location) -> ast.expr:
    """Read a formula. Its logic becomes calls of `_forall`, `_exists`, `_implies` and `_iff`.

    >>> ast.unparse(parse("forall v. adj(u, v) -> v > 0", Location("", 1)))
    "_forall({'v': 'int'}, [], _implies(adj(u, v), v > 0))"
    """
    reader = _FormulaReader(text, place)
    try:
        rewritten = reader.formula()
        reader.expect("")
        return ast.parse(rewritten, mode="eval").body
    except SyntaxError as error:
        raise TranslationError(place, f"`{text}` is not a formula: {error.msg}") from None


def parameters(text: str, place: Location) -> dict[str, Sort]:
    """Read `x, s: ids`. A parameter without a type is an integer."""
    found: dict[str, Sort] = {}
    for parameter in filter(None, text.replace(" ", "").split(",")):
        name, _, written = parameter.partition(":")
        if not name.isidentifier() or name in found or written == "bool":
            raise TranslationError(place, f"`{parameter}` is not a new name of a number or a set")
        found[name] = sort_named(written or "int", place)
    return found


def sort_named(name: str, place: Location) -> Sort:
    if name not in SORTS:
        raise TranslationError(place, f"`{name}` is none of the types {', '.join(SORTS)}")
    return SORTS[name]


class _FormulaReader:
    def __init__(self, text: str, place: Location) -> None:
        self.tokens = ["", *reversed(_TOKEN.findall(text))]
        self.place = place
        # Python reads some other letters as these, so the names are compared as it sees them.
        if any(normalize("NFKC", token) in _REWRITTEN for token in self.tokens):
            raise TranslationError(place, f"`{text}` is not a formula: it has a reserved name")

    @property
    def next(self) -> str:
        return self.tokens[-1]

    def take(self) -> str:
        if not self.next:
            raise SyntaxError("it ends too soon")
        return self.tokens.pop()

    def expect(self, token: str) -> None:
        if self.next != token:
            raise SyntaxError(f"expected {token or 'the end'} before {self.next or 'the end'}")
        if token:
            self.take()

    def formula(self) -> str:
        left = self.operand()
        if self.next in _ARROWS:
            return f"{_ARROWS[self.take()]}({left}, {self.formula()})"
        return left

    def operand(self) -> str:
        pieces = []
        while self.next not in _ENDS:
            token = self.take()
            if token in ("forall", "exists"):
                token = self.quantifier(token)
            elif token == "if":
                token = self.conditional()
            elif token in _CLOSING:
                token = self.bracket(token)
            pieces.append(token)
        return " ".join(pieces)

    def quantifier(self, word: str) -> str:
        declared, triggers = "", "[]"
        while (token := self.take()) != ".":
            if token == "[" and not declared.endswith(":list"):
                triggers = f"[{self.bracket('[').replace('|', '], [')}]"
            else:
                declared += token
        return f"_{word}({parameters(declared, self.place)}, {triggers}, {self.formula()})"

    def conditional(self) -> str:
        condition = self.formula()
        self.expect("then")
        chosen = self.formula()
        self.expect("else")
        return f"(({chosen}) if ({condition}) else ({self.formula()}))"

    def bracket(self, opening: str) -> str:
        pieces = [opening, self.formula()]
        while self.next in (",", "|", "for"):
            pieces.append(self.take())
            pieces.append(self.clauses() if pieces[-1] == "for" else self.formula())
        self.expect(_CLOSING[opening])
        return " ".join([*pieces, _CLOSING[opening]])

    def clauses(self) -> str:
        """Read the rest of a comprehension, where `if` starts a filter."""
        pieces = []
        while self.next not in _CLOSING.values():
            token = self.take()
            if token == "if":
                token = f"if {self.formula()}"
            pieces.append(self.bracket(token) if token in _CLOSING else token)
        return " ".join(pieces)
