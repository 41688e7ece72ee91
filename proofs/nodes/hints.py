"""Ties the lines of a proof to the statements of the function that they are about."""

import ast
from collections import defaultdict
from collections.abc import Sequence
from typing import Final

from symbreak.proofs.nodes.directives import STEPS, Directive
from symbreak.proofs.nodes.sources import SourceFunction

LOOP_CLAUSES: Final = ("invariant", "variant")


class Hints:
    """Holds, for each statement, the lines that come before it and after it."""

    def __init__(self) -> None:
        self.before: defaultdict[ast.stmt, list[Directive]] = defaultdict(list)
        self.after: defaultdict[ast.stmt, list[Directive]] = defaultdict(list)

    def add_anchored(self, function: SourceFunction, owner: Directive) -> None:
        """Take the `at` and `after` lines of a proof file, which quote how a statement starts."""
        for anchor in owner.parts("at", "after"):
            start = anchor.text.strip("`").split()
            found = [each for each in _statements(function) if _starts_with(each, " ".join(start))]
            if len(found) != 1:
                raise anchor.error(f"{len(found)} statements of {function.name} start with this")
            for directive in anchor.children:
                self._add(found[0], directive, is_before=anchor.keyword == "at")

    def add_inline(self, function: SourceFunction, comments: Sequence[Directive]) -> None:
        """Take the `#@` lines that stand in the function, by their place and indentation."""
        statements = _statements(function)
        for directive in comments:
            line, column = directive.place.line, directive.column
            if not column or not function.tree.lineno < line <= (function.tree.end_lineno or 0):
                continue
            earlier = [each for each in statements if each.lineno < line]
            later = [each for each in statements if each.lineno > line][:1]
            level = [each for each in earlier if each.col_offset <= column][-1:]
            if directive.keyword in LOOP_CLAUSES:
                self._add((earlier or later)[-1], directive, is_before=True)
            elif later and later[0].col_offset == column:
                self._add(later[0], directive, is_before=True)
            elif level and level[0].col_offset == column:
                self._add(level[0], directive, is_before=False)
            else:
                raise directive.error("this line is not indented like a statement next to it")

    def _add(self, statement: ast.stmt, directive: Directive, is_before: bool) -> None:
        allowed = [*STEPS, *["wakes"] * is_before]
        if is_before and isinstance(statement, ast.For | ast.While):
            allowed += LOOP_CLAUSES
        if directive.keyword not in allowed:
            raise directive.error(f"`{directive.keyword}` cannot stand here")
        (self.before if is_before else self.after)[statement].append(directive)


def _starts_with(statement: ast.stmt, start: str) -> bool:
    return " ".join(ast.unparse(statement).split()).startswith(start)


def _statements(function: SourceFunction) -> list[ast.stmt]:
    found = [each for each in ast.walk(function.tree) if isinstance(each, ast.stmt)][1:]
    return sorted(found, key=lambda each: (each.lineno, each.col_offset))
