"""This module holds a file's text, enforces its limits, and words its errors and notices."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import PurePath

from symbreak.inputs.options import ReadOptions
from symbreak.output.wording import counted as counted
from symbreak.reference.errors import InputError

_CHUNK = 1 << 18
_MAX_DIGITS = 30
# An exponent needs its sign or a point before it, or the hex color 000e00 would be zero.
NUMBER = re.compile(r"[+-]?\d{1,30}(?:[.,]\d{0,30}(?:e[+-]?\d{1,2})?|e[+-]\d{1,2})?", re.I)


def quoted(text: str) -> str:
    """Quote a piece of a file for a message, shortened and with control characters escaped."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def quoted_list(texts: Sequence[object], limit: int = 5) -> str:
    """List the first few items for a message, and count the rest.

    >>> quoted_list("abc", 2), quoted_list([1, 2])
    ("'a', 'b' and 1 more", '1, 2')
    """
    first = (quoted(t) if isinstance(t, str) else one_line(safe_repr(t)) for t in texts[:limit])
    return ", ".join(first) + (f" and {len(texts) - limit:,} more" if len(texts) > limit else "")


def safe_repr(value: object, write: Callable[[object], str] = repr) -> str:
    """Write a value for a message. Python refuses to write an integer of thousands of digits.

    >>> safe_repr([1]), safe_repr(10**5000)
    ('[1]', '<a number too long to write>')
    """
    try:
        return write(value)
    except ValueError:
        return "<a number too long to write>"


def one_line(text: str) -> str:
    """Shorten a piece of a file to one line, without quotes."""
    return " ".join(text.split())[:100]


def is_natural(token: str) -> bool:
    """Tell whether the token is plain digits, and few enough of them to convert."""
    return token.isdigit() and token.isascii() and len(token) <= _MAX_DIGITS


def is_number(token: str) -> bool:
    """Tell whether the token is a number, with a decimal point or a decimal comma."""
    try:
        float(token.replace(",", "."))
    except ValueError:
        return False
    return not token.isalpha()


def plain_number(token: str) -> int | str:
    """Give all spellings of a number one form, and leave other text as it is.

    >>> [plain_number(token) for token in ("01", "1.0", "1.000e+00", "0.50", "red")]
    [1, 1, 1, '0.5', 'red']
    """
    if is_natural(token):
        return int(token)
    if not NUMBER.fullmatch(token):
        return token
    number = Decimal(token.replace(",", "."))
    return int(number) if number == int(number) else f"{number:f}".rstrip("0")


def numeric_order(labels: Sequence[str]) -> list[int] | None:
    """Sort the labels' positions by number. Return None unless the labels are 0..n-1 or 1..n."""
    if not all(map(is_natural, labels)):
        return None
    places = sorted(range(len(labels)), key=lambda place: int(labels[place]))
    numbers = [int(labels[place]) for place in places]
    return places if numbers in (list(range(f, f + len(labels))) for f in (0, 1)) else None


@dataclass
class Origin:
    """An origin names the source of a graph or solution, and collects notices and doubts."""

    name: str
    options: ReadOptions
    prefix: str = "--"
    notices: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)

    def flag(self, option: str) -> str:
        return self.prefix + option

    def note(self, notice: str) -> None:
        if notice not in self.notices:
            self.notices.append(notice)

    def doubt(self, sentence: str) -> None:
        """Give notice of a guess, and keep it for the verdict. It names the other reading."""
        if sentence not in self.notices:
            self.notices.append(sentence)
            self.doubts.append(f"{self.name}: {sentence}")

    def note_ignored(self, noun: str, names: list[str]) -> None:
        if names:
            self.note(f"ignored the {noun}{'s' * (len(names) > 1)} {quoted_list(names)}")

    def error(self, cause: str, line: int | None = None) -> InputError:
        place = self.name if line is None else f"{self.name}, line {line}"
        return InputError(f"{place}: {cause}")

    def limit_error(self, what: str, limit: str, line: int | None = None) -> InputError:
        allowed, option = getattr(self.options, limit), limit.replace("_", "-")
        return self.error(f"more than {allowed:,} {what}; raise the limit with --{option}", line)

    def require_size(self, vertices: int, edges: int, line: int | None = None) -> None:
        if vertices > self.options.max_vertices:
            raise self.limit_error("vertices", "max_vertices", line)
        if edges > self.options.max_edges:
            raise self.limit_error("edges", "max_edges", line)

    def natural(self, token: str, what: str, line: int) -> int:
        if not is_natural(token):
            expected = f"a whole number of at most {_MAX_DIGITS} digits"
            raise self.error(f"{what} must be {expected}, not {quoted(token)}", line)
        return int(token)

    def vertex(self, token: str, n: int, line: int) -> int:
        """Convert a vertex that a file numbers from 1 to n into one numbered from 0."""
        number = self.natural(token, "a vertex", line)
        if not 1 <= number <= n:
            raise self.error(f"vertex {number} is outside the declared range 1..{n}", line)
        return number - 1

    def count_mismatch(self, declared: int, found: int, what: str, line: int) -> None:
        """Refuse a file that does not hold what its header promises."""
        cause = f"declares {declared:,} {what}, but the file holds {found:,}"
        if self.options.ignore_counts:
            self.note(f"line {line} {cause}")
            return
        guess = "it may be cut off" if found < declared else "the count may be out of date"
        raise self.error(f"{cause}: {guess}. To read it as it is, use --ignore-counts", line)

    def edge(self, words: Sequence[str], n: int, line: int) -> tuple[int, int]:
        """Convert the first two words of a row into the ends of an edge."""
        if len(words) < 2:
            raise self.error("an edge needs two vertices; the file may be cut off", line)
        return self.vertex(words[0], n, line), self.vertex(words[1], n, line)

    def format_error(self, expected: str, found: str, line: int | None = None) -> InputError:
        cause = f"expected {expected}, found {quoted(found) if found else 'none'}"
        return self.error(f"{cause}; name another format with --format", line)

    def require_one_graph(self, count: int, remedy: str = "save each in a file of its own") -> None:
        if count > 1 and not self.options.first:
            raise self.error(f"holds {count:,} graphs, not one; {remedy}")
        if count > 1:
            self.note(f"the file holds {count:,} graphs, and this is the first; {remedy}")


@dataclass
class Document(Origin):
    """A document is a file's decoded text, in which a line feed ends each line."""

    text: str = ""

    @property
    def suffix(self) -> str:
        """The suffix is the file's extension in lower case, apart from that of its compression."""
        return PurePath(re.sub(r"\.(gz|bz2|xz)$", "", self.name.lower())).suffix

    def line_at(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + 1

    def chunks(self, first_line: int = 1) -> Iterator[str]:
        """Yield the text from a line on, in runs of whole lines that each end in a line feed."""
        text, start = self.text, 0
        for _ in range(first_line - 1):
            start = text.find("\n", start) + 1 or len(text)
        while start < len(text):
            end = text.find("\n", start + _CHUNK) + 1 or len(text)
            chunk = text[start:end]
            yield chunk if chunk.endswith("\n") else chunk + "\n"
            start = end

    def lines(self) -> Iterator[tuple[int, str]]:
        """Yield every line with its number, blank ones too."""
        return enumerate((line for run in self.chunks() for line in run[:-1].split("\n")), 1)

    def words(self, comment: str) -> Iterator[tuple[int, list[str]]]:
        """Yield the words of each line that is not blank and starts with none of `comment`."""
        for number, line in self.lines():
            words = line.split()
            if words and words[0][0] not in comment:
                yield number, words
