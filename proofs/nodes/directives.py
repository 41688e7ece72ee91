"""The lines of a proof, read from a `.proof` file or from the `#@` comments of a Python file.

A line starts with a keyword, or else continues the line before. Indented lines belong to the line
above them. No keyword assumes anything, except `axiom`, which only the model's file may use.
"""

import io
import re
import tokenize
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Final, NamedTuple

DEFINITIONS: Final = ("constant", "function", "predicate", "opaque", "define")
STEPS: Final = ("assert", "call", "recall", "when", "let", "obtain", "summarize")
KEYWORDS: Final = (
    *DEFINITIONS,
    *STEPS,
    *("use", "from", "axiom", "lemma", "contract", "program", "conclude"),
    *("requires", "ensures", "guarantee", "returns", "calls", "reveal", "automatic", "trigger"),
    *("inside", "at", "after", "invariant", "variant", "wakes"),
)


class Location(NamedTuple):
    file: str
    line: int

    def __str__(self) -> str:
        return f"{Path(self.file).name}:{self.line}"


class TranslationError(Exception):
    """A program lies outside the Python that can be proved, or a line of its proof is malformed."""

    def __init__(self, place: Location, reason: str) -> None:
        super().__init__(f"{place}: {reason}")
        self.place, self.reason = place, reason


@dataclass(eq=False)
class Directive:
    """One line of a proof. `column` is that of its `#@`, and 0 in a `.proof` file."""

    place: Location
    keyword: str
    text: str
    column: int = 0
    children: list["Directive"] = field(default_factory=list)

    def parts(self, *keywords: str) -> list["Directive"]:
        return [child for child in self.children if child.keyword in keywords]

    def allow_only(self, *keywords: str) -> None:
        for child in self.children:
            if child.keyword not in keywords:
                raise child.error(f"`{child.keyword}` cannot stand under `{self.keyword}`")

    def error(self, reason: str) -> TranslationError:
        return TranslationError(self.place, reason)


def read_proof_file(file: str, text: str) -> list[Directive]:
    lines = enumerate(text.splitlines(), start=1)
    return _nest((Location(file, number), 0, line) for number, line in lines)


def read_comments(file: str, source: str) -> list[Directive]:
    return _nest(_marked_comments(file, source))


def _marked_comments(file: str, source: str) -> Iterator[tuple[Location, int, str]]:
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        # Formatters turn `#@` into `# @`, so both are read.
        if token.type == tokenize.COMMENT and (mark := re.match(r"# ?@(?= )", token.string)):
            place, column = Location(file, token.start[0]), token.start[1]
            if token.line[:column].strip():
                raise TranslationError(place, "#@ must begin its line")
            yield place, column, token.string[mark.end() :]


def _nest(lines: Iterable[tuple[Location, int, str]]) -> list[Directive]:
    found: list[Directive] = []
    enclosing: list[tuple[int, Directive]] = []
    for place, column, line in lines:
        text = line.partition("#")[0].strip().removesuffix("\\").strip()
        if not text:
            continue
        indent = len(line) - len(line.lstrip())
        keyword, _, rest = text.partition(" ")
        if keyword not in KEYWORDS:
            if not enclosing or indent <= enclosing[-1][0]:
                raise TranslationError(place, f"a line of a proof cannot start with `{keyword}`")
            enclosing[-1][1].text += f" {text}"
            continue
        while enclosing and (indent <= enclosing[-1][0] or column != enclosing[-1][1].column):
            enclosing.pop()
        directive = Directive(place, keyword, rest.strip(), column)
        (enclosing[-1][1].children if enclosing else found).append(directive)
        enclosing.append((indent, directive))
    return found
