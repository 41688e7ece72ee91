"""This module splits text into rows and cells, for edge lists and for solutions."""

import csv
import re
from collections.abc import Iterator, Set
from functools import cached_property
from itertools import count, islice
from typing import TypeAlias

from symbreak.inputs.text.document import Document, is_natural, quoted

Row: TypeAlias = tuple[int, list[str]]
"""A row is a line number and the cells of that line."""

SPACE = " "
"""As a delimiter, a space stands for any run of white space."""
COMMENT_MARKS = ("#", "%", "//")
SAMPLE_ROWS = 1000
MAX_TITLE_ROWS = 10

_DELIMITERS = "\t;,|"
_NAMED_DELIMITERS = {"space": SPACE, "tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";"}
_EXCEL_HINT = re.compile(r'"?sep=(.)"?\s*$', re.IGNORECASE)
# Tab-separated files of numbers often have a few rows that were typed in with spaces.
_SPACED_NUMBERS = re.compile(r" *+[0-9]++ ++[0-9]++(?: [^\t]*+)?")
SPREADSHEET_ERROR = re.compile(r"#(?:DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!)")
# A row of dashes under a header, or the fence around text that was pasted from Markdown.
_RULE = re.compile(r"[-=+|,;:\s]*+|```\w*+\s*")
_DECIMAL = re.compile(r"(?<=;)-?\d+,\d+(?=;|$)")
_QUOTED = r'"((?:[^"]|"")*+)"'
_WORD = re.compile(rf"{_QUOTED}(?!\S)|'([^']*+)'(?!\S)|(\([^()]*+\)(?!\S)|\S+)")
# Quoted names, and the tuples and attribute dictionaries that networkx writes.
_ENCLOSED = re.compile(rf"{_QUOTED}|\([^()]*+\)|\s\{{.*|\s#\s.*")


class TextTable:
    """A table is a document as rows of cells. It splits only its first rows until asked for all."""

    def __init__(
        self, document: Document, delimiter: str = "", marked_names: frozenset[str] = frozenset()
    ) -> None:
        self.document, self.marked_names = document, marked_names
        self.delimiter = delimiter or choose_delimiter(document)

    def __iter__(self) -> Iterator[Row]:
        return read_rows(self.document, self.delimiter, self.marked_names)

    @cached_property
    def sample(self) -> list[Row]:
        return list(islice(self, SAMPLE_ROWS))

    @property
    def is_whole(self) -> bool:
        return len(self.sample) < SAMPLE_ROWS

    @cached_property
    def rows(self) -> list[Row]:
        return self.sample if self.is_whole else list(self)


def choose_delimiter(document: Document) -> str:
    """Return the delimiter that the user gives, or that the file's first rows share."""
    given = document.options.delimiter
    if given is not None:
        delimiter = _NAMED_DELIMITERS.get(given.lower(), given)
        if len(delimiter) != 1 or delimiter in '"\r\n':
            raise document.error(
                f"{document.flag('delimiter')} takes one character, or space, tab, comma or "
                f"semicolon, not {quoted(given)}"
            )
        return delimiter
    lines = (line for _, line in document.lines() if not _RULE.fullmatch(line))
    sample = list(islice((line for line in lines if not is_comment(document, line)), SAMPLE_ROWS))
    if sample and (hint := _EXCEL_HINT.match(sample[0])) and hint[1] != '"':
        return hint[1]
    # Titles come first, so the later rows are the ones to go by.
    body = sample[min(len(sample) // 2, MAX_TITLE_ROWS) :]
    body = [_ENCLOSED.sub("_", line[:1000]).strip(" ") for line in body]
    shared = [d for d in _DELIMITERS if 2 * sum(d in line for line in body) > len(body)]
    numeric = [d for d in [*shared, SPACE] if _splits_into_numbers(body, d)]
    if numeric:
        mixed = numeric[0] == "\t" and any("\t" not in line.strip() for line in body)
        return SPACE if mixed else numeric[0]
    if shared[:1] == ["\t"] and not any("\t" in line.strip() for line in body):
        del shared[0]
    # A delimiter between cells also stands in the header; one inside names or numbers does not.
    shared.sort(key=lambda d: sum(d not in line for line in sample))
    rival = shared[1:] and all(shared[1] in _DECIMAL.sub("", line) for line in sample)
    if rival and shared[0] != "\t":
        document.doubt(
            f"assumed that {shared[0]!r} separates the cells, though {shared[1]!r} is in every row "
            f"too; if that does, use {document.flag('delimiter')} {shared[1]!r}"
        )
    return shared[0] if shared else SPACE


def _splits_into_numbers(lines: list[str], delimiter: str) -> bool:
    starts = (line.split(None if delimiter == SPACE else delimiter, 2)[:2] for line in lines)
    pairs = sum(len(two) == 2 and all(is_natural(cell.strip()) for cell in two) for two in starts)
    return 2 * pairs > len(lines)


def is_comment(document: Document, line: str) -> bool:
    return document.options.comments is not False and line.lstrip().startswith(COMMENT_MARKS)


def read_rows(
    document: Document, delimiter: str, marked_names: frozenset[str] = frozenset()
) -> Iterator[Row]:
    """Yield the rows that hold anything, trimmed and unquoted, without empty cells at the end.

    A line that starts with one of `marked_names` is a row, though it looks like a comment.
    """
    lines = document.lines()
    separator = None if delimiter == SPACE else delimiter
    gap = r"[ \t]" if delimiter == SPACE else re.escape(delimiter)
    is_plain = re.compile(rf"\w[\w.-]*+(?:{gap}[\w.-]++)*+").fullmatch
    for number, line in lines:
        if is_plain(line):  # Most rows need none of the care below, which is slow.
            yield number, line.split(separator)
            continue
        if is_comment(document, line) and not SPREADSHEET_ERROR.match(line):
            first = line.lstrip().split(separator, 1)[0].strip()
            if first not in marked_names:
                continue
        if number == 1 and _EXCEL_HINT.match(line):
            continue
        if delimiter == SPACE or (delimiter == "\t" and _SPACED_NUMBERS.fullmatch(line)):
            cells = _split_words(document, line, number, marked_names)
        elif '"' in line:
            cells = _split_quoted(document, delimiter, number, line, lines)
        else:
            cells = [cell.strip() for cell in line.split(delimiter)]
        while cells and not cells[-1]:
            cells.pop()
        if cells and _RULE.fullmatch(line) and marked_names.isdisjoint(cells):
            document.note("skipped rows that only draw a line")
        elif cells:
            yield number, cells


def _split_words(document: Document, line: str, number: int, names: Set[str]) -> list[str]:
    """Split at white space outside quotes, up to a comment or an attribute dictionary."""
    if not any(map(line.__contains__, "\"'(#%{")):
        return line.split()
    words: list[str] = []
    for match in _WORD.finditer(line):
        double, single, bare = match.groups()
        if bare is None:
            words.append(single if double is None else double.replace('""', '"'))
        elif bare in names:
            words.append(bare)
        elif (words and bare in ("#", "%")) or (len(words) >= 2 and bare[0] in "#%{"):
            break
        elif bare[0] == '"':
            raise document.error(f"the quote in {quoted(bare)} is not closed", number)
        else:
            words.append(bare)
    return words


def _split_quoted(
    document: Document, delimiter: str, number: int, line: str, rest: Iterator[tuple[int, str]]
) -> list[str]:
    def pieces() -> Iterator[str]:
        yield line + "\n"
        yield from (more + "\n" for _, more in rest)
        raise document.error("a quote is never closed; the file may be cut off", number)

    try:
        cells = next(csv.reader(pieces(), delimiter=delimiter, skipinitialspace=True))
    except csv.Error as error:
        raise document.error(f"a quote is not closed ({error})", number) from error
    return [cell.strip() for cell in cells]


def empty_left_columns(rows: list[Row]) -> int:
    """Count the columns at the left that are always empty, as in a sheet that starts at B1."""
    return next(i for i in count() if not rows or any(cells[i] for _, cells in rows))


def required_cells(document: Document, row: Row, columns: list[int], needs: str) -> list[str]:
    """Return the row's cells in these columns, and refuse the row if one is empty."""
    number, cells = row
    picked = [cells[column] if column < len(cells) else "" for column in columns]
    if len(columns) > 1 and not any(picked):
        raise document.error(f"expected {needs}; if this row describes a node, delete it", number)
    if not all(picked):
        raise document.error(
            f"expected {needs}, but column {columns[picked.index('')] + 1} of "
            f"{quoted(' | '.join(cells))} is empty. The file may be cut off, or need "
            f"{document.flag('delimiter')} or {document.flag('columns')}",
            number,
        )
    for cell in picked:
        if "\n" in cell:
            cause = "a quoted name holds a line break; remove it, or a stray quote"
            raise document.error(cause, number)
        if cell[0] == "#" and SPREADSHEET_ERROR.fullmatch(cell):
            raise document.error(f"{cell} is a spreadsheet's error; correct that cell", number)
    return picked
