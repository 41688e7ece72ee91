"""Read the `#@` lines of a file, and say what Why3 is told for each.

None of them can assume anything. Why3 takes a recursive definition only as an axiom, so one is
accepted only in a shape that has a solution whatever it says: by recursion on a number.
"""

import io
import re
import tokenize
from collections.abc import Iterator
from typing import Final, NamedTuple

OUTSIDE_FUNCTIONS: Final = ("predicate", "function", "use")
CONTRACT: Final = ("requires", "ensures")
INSIDE_FUNCTIONS: Final = (
    *CONTRACT,
    *("invariant", "variant", "assert", "check", "label", "call", "recall"),
)

_TERM: Final = re.compile(r"[\w ()\[\],.:+\-*/%<>=!]+", re.ASCII)
_DEFINITION: Final = re.compile(r"(\w+)\(([^()]+)\)( -> \w+)? = (.+)")


class SubsetError(Exception):
    """A line lies outside the part of Python on which Why3 and CPython agree."""

    def __init__(self, line: int, reason: str) -> None:
        super().__init__(f"line {line}: {reason}")


class TaskLine(NamedTuple):
    """This is one line of text for Why3, with the number of its line in the Python file."""

    number: int
    text: str


class Specification(NamedTuple):
    number: int
    indent: int
    keyword: str
    term: str

    @property
    def line(self) -> TaskLine:
        return TaskLine(self.number, f"{' ' * self.indent}#@ {self.keyword} {self.term}")


def read_specifications(source: str) -> Iterator[Specification]:
    """Yield each `#@` line, joined to the next one where it ends in a backslash."""
    comments = _marked_comments(source)
    for number, indent, text in comments:
        last = number
        while text.endswith("\\"):
            following, _, rest = next(comments, (0, 0, ""))
            if following != last + 1:
                raise SubsetError(last, "a #@ line must follow the backslash")
            last, text = following, f"{text[:-1].rstrip()} {rest}"
        keyword, _, term = text.partition(" ")
        allowed = INSIDE_FUNCTIONS if indent else OUTSIDE_FUNCTIONS
        if keyword not in allowed:
            raise SubsetError(number, f"#@ {keyword} is not allowed here: use {', '.join(allowed)}")
        if not _TERM.fullmatch(term) or _split(term, "#") != [term]:
            raise SubsetError(number, f"#@ {keyword} needs one term, and nothing after it")
        yield Specification(number, indent, keyword, term.strip())


def _marked_comments(source: str) -> Iterator[tuple[int, int, str]]:
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        number, indent = token.start
        if token.type != tokenize.COMMENT or not re.match(r"#\s*@", token.string):
            continue
        if not token.string.startswith("#@"):
            raise SubsetError(number, "Why3 does not read `# @`: write `#@`, under `# fmt: off`")
        if token.line[:indent].strip(" "):
            raise SubsetError(number, "#@ must begin its line")
        yield number, indent, token.string[2:].strip()


def define(specification: Specification) -> tuple[str, list[TaskLine]]:
    """Return the name of a predicate or function, and the lines that define it for Why3."""
    number = specification.number
    if not (parts := _DEFINITION.fullmatch(specification.term)):
        raise SubsetError(number, "a definition reads `name(x: type, ...) [-> type] = term`")
    name, parameters, result, body = parts.groups()
    if not re.search(rf"\b{name}\b", body):
        return name, [specification.line]
    names = [parameter.partition(":")[0].strip() for parameter in parameters.split(",")]
    if not result or not _descends(name, names, body):
        raise SubsetError(
            number,
            f"{name} must be a function `if p <= 0 then ... else ...` of a parameter p, "
            "and call itself only after that else, with p - 1",
        )
    equation = f"forall {parameters}. {name}({', '.join(names)}) == ({body})"
    return name, [
        TaskLine(number, f"#@ function {name}({parameters}){result}"),
        TaskLine(number, f"#@ axiom definition_of_{name}: {equation}"),
    ]


def _descends(name: str, parameters: list[str], body: str) -> bool:
    shape = re.fullmatch(r"if (\w+) <= 0 then (.+)", body)
    if not shape or parameters.count(shape[1]) != 1:
        return False
    counter, (base, *steps) = shape[1], _split(shape[2], " else ")
    step = " else ".join(steps)
    # A binder could hide the counter or pass for two arguments, and a bare `if` take the `else`.
    binder = re.search(rf"\b(let +{counter}\b|(forall|exists)\b[^.]*(,|\b{counter}\b))", step)
    if binder or re.search(rf"\b{name}\b", base) or len(_split(base, "then")) > 1:
        return False
    position = parameters.index(counter)
    for call in re.finditer(rf"\b{name}\b(\(?)", step):
        arguments = [each.strip() for each in _split(step[call.end() :], ",")]
        if not call[1] or arguments[position : position + 1] != [f"{counter} - 1"]:
            return False
    return True


def _split(text: str, separator: str) -> list[str]:
    """Split the text at separators outside brackets, up to the first unopened closing bracket."""
    parts, depth, start = [], 0, 0
    for at, character in enumerate(text + ")"):
        depth += (character in "([") - (character in ")]")
        if depth < 0:
            break
        if depth == 0 and text.startswith(separator, at):
            parts.append(text[start:at])
            start = at + len(separator)
    return [*parts, text[start:at]]
