"""This module writes rows as scripts, pandas, R and spreadsheets do, and draws extra columns."""

import csv
import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from random import Random
from typing import TypeAlias

import pandas as pd  # type: ignore[import-untyped]

Rows: TypeAlias = Sequence[Sequence[object]]


@dataclass(frozen=True)
class WrittenFile:
    """A file's extension and text, and the encoding in which it is saved."""

    suffix: str
    text: str
    encoding: str = "utf-8"


def _day(random: Random) -> date:
    return date(2015, 1, 1) + timedelta(random.randrange(3000))


def _one_of(*words: object) -> Callable[[Random], object]:
    return lambda random: random.choice(words)


# Each sort of extra column has the names that people give it, and a function that draws a cell.
EXTRA_COLUMNS: dict[str, tuple[str, Callable[[Random], object]]] = {
    "small weight": ("weight Weight w count rating strength", lambda r: r.randint(1, 9)),
    "large weight": ("weight cost distance capacity km amount", lambda r: r.randint(1, 500)),
    "unit weight": ("weight Weight value", _one_of(1)),
    "fraction": ("weight score p similarity length", lambda r: round(r.random() * 3, 3)),
    "sign": ("sign trust effect", _one_of(1, -1)),
    "gaps": ("weight score", _one_of(0.5, 1.25, 2.0, 7.5, None)),
    "seconds": ("time timestamp ts created", lambda r: r.randint(15 * 10**8, 17 * 10**8)),
    "year": ("year since season", lambda r: r.randint(1990, 2024)),
    "date": ("date since Day", lambda r: _day(r).isoformat()),
    "moment": ("time created_at when", lambda r: f"{_day(r)}T{r.randint(10, 23)}:15:00"),
    "bit": ("flag active mutual", _one_of(0, 1)),
    "boolean": ("directed active verified", _one_of(True, False)),
    "word": ("type relation kind Label role", _one_of("friend", "family", "work", "rival")),
    "constant": ("Type layer", _one_of("Undirected")),
    "text": ("note comment", _one_of("met at school", "see above", "old, unused", "new", None)),
}


def draw_column(
    random: Random, length: int, sorts: Sequence[str] = tuple(EXTRA_COLUMNS)
) -> tuple[str, list[object]]:
    """Return the name and the cells of an extra column."""
    names, cell = EXTRA_COLUMNS[random.choice(sorts)]
    return random.choice(names.split()), [cell(random) for _ in range(length)]


def needs_quotes(rows: Rows, delimiter: str) -> bool:
    """Tell whether the cells would be lost if they were only joined by the delimiter."""
    cells = (str(cell) for row in rows for cell in row)
    return any(delimiter[0] in cell or '"' in cell for cell in cells)


def by_script(random: Random, header: list[str] | None, rows: Rows) -> WrittenFile:
    """Write as `print` or an editor would, perhaps aligned, or under comments."""
    delimiter = random.choice([" ", " ", " ", "\t", "\t", ",", ", "])
    table = [*([header] if header else []), *rows]
    if needs_quotes(table, delimiter):
        return by_csv_module(random, header, rows)
    cells = [["NA" if cell is None else str(cell) for cell in row] for row in table]
    if delimiter == " " and random.random() < 0.15:
        width = max(len(cell) for row in cells for cell in row)
        cells = [[cell.rjust(width) for cell in row] for row in cells]
    lines = [delimiter.join(row) for row in cells]
    if header and random.random() < 0.3:
        lines[0] = random.choice(["# ", "#", "% "]) + lines[0]
    if random.random() < 0.15:
        lines[:0] = random.choice([["# my data"], ["#", "# Exported on 2024-03-01", "#"], [""]])
    if random.random() < 0.04:
        lines.insert(random.randint(1, len(lines)), random.choice(["", "#", "# more"]))
    suffix = ".csv" if "," in delimiter else random.choice([".txt", ".txt", ".dat", ""])
    return WrittenFile(suffix, "\n".join(lines) + random.choice(["\n", "\n", "\n", "", "\n\n"]))


def _delimited(rows: Rows, delimiter: str, line_end: str, quote_text: bool = False) -> str:
    text = io.StringIO()
    csv.writer(
        text,
        delimiter=delimiter,
        lineterminator=line_end,
        quoting=csv.QUOTE_NONNUMERIC if quote_text else csv.QUOTE_MINIMAL,
    ).writerows(rows)
    return text.getvalue()


def by_csv_module(random: Random, header: list[str] | None, rows: Rows) -> WrittenFile:
    delimiter = random.choice(",,,,\t;|")
    text = _delimited([*([header] if header else []), *rows], delimiter, "\r\n")
    return WrittenFile(".tsv" if delimiter == "\t" else ".csv", text)


def by_pandas(random: Random, header: list[str] | None, rows: Rows) -> WrittenFile:
    """Write with `to_csv`. A frame without names numbers its columns, unless told not to."""
    frame = pd.DataFrame(rows, columns=header)
    with_header = header is not None or random.random() < 0.4
    # Beside a lone row and under no header, an index could not be told from data by anyone.
    with_index = random.random() < (0.45 if with_header else 0.1 * (len(rows) > 1))
    delimiter = random.choice(",,,,\t")
    text = frame.to_csv(sep=delimiter, index=with_index, header=with_header)
    return WrittenFile(".csv" if delimiter == "," else ".tsv", text)


def by_r(random: Random, header: list[str] | None, rows: Rows) -> WrittenFile:
    """Write as R's `write.csv` does, with quoted text and usually with row names."""
    table = [header or [f"V{i + 1}" for i in range(len(rows[0]))], *rows]
    if random.random() < 0.6:
        table = [[str(number or ""), *row] for number, row in enumerate(table)]
    return WrittenFile(".csv", _delimited(table, ",", "\n", quote_text=True))


def by_spreadsheet(random: Random, header: list[str] | None, rows: Rows) -> WrittenFile:
    """Save a sheet in one of Excel's ways, perhaps with a title, a margin or empty rows."""
    delimiter, encoding = random.choice(
        [(",", "utf-8-sig"), (",", "cp1252"), (";", "utf-8-sig"), (";", "cp1252"), ("\t", "utf-16")]
    )

    def formatted(cell: object) -> object:
        if isinstance(cell, float) and delimiter == ";":
            return f"{cell:g}".replace(".", ",")
        return str(cell).upper() if isinstance(cell, bool) else cell

    table: list[Sequence[object]] = [header] if header else []
    table += ([formatted(cell) for cell in row] for row in rows)
    blank = [""] * len(table[0])
    if header and random.random() < 0.2:
        title = random.choice(["Network", "Survey results 2024", "Table 1"])
        table[:0] = [[title, *blank[1:]], blank]
    if random.random() < 0.15:
        table += [blank, blank]
    if random.random() < 0.08:
        table = [["", *row] for row in table]
    text = _delimited(table, delimiter, "\r\n")
    fits = text.encode(encoding, "replace").decode(encoding) == text
    return WrittenFile(".txt" if delimiter == "\t" else ".csv", text, encoding if fits else "utf-8")


def write_table(random: Random, header: list[str] | None, rows: Rows) -> tuple[str, WrittenFile]:
    """Write the rows with one of the writers above, and return its name too."""
    writers = [by_script, by_csv_module, by_pandas, by_r, by_spreadsheet]
    (writer,) = random.choices(writers, [35, 15, 25, 5, 20])
    return writer.__name__.removeprefix("by_"), writer(random, header, rows)


def as_cell(name: str) -> object:
    """Return a name that is a number as one, since writers quote and format those differently."""
    return int(name) if name.isascii() and name.isdigit() and str(int(name)) == name else name
