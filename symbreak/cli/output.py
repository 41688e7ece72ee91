"""Print what the commands say, and end them. Results go to stdout, all else to stderr."""

import io
import sys
from collections.abc import Iterable, Sequence
from typing import NoReturn

from symbreak.output.files import json_line
from symbreak.output.wording import printable

VERIFIED, FAILED, BAD_INPUT, UNDECIDED, INTERRUPTED = 0, 1, 2, 3, 130
_STYLES = {"ok": "green", "FAILED": "bold red", "undecided": "yellow"}
MARKS = {True: "ok", False: "FAILED", None: "undecided"}


def tolerate_any_text() -> None:
    """Make the streams escape a character that their encoding lacks, rather than crash."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def say(line: str = "") -> None:
    print(printable(line))


def notify(notices: Iterable[str]) -> None:
    for notice in notices:
        print(f"notice: {printable(notice)}", file=sys.stderr)


def complain(message: str, status: int) -> NoReturn:
    print("error: " + "\n".join(map(printable, message.split("\n"))), file=sys.stderr)
    sys.exit(status)


def print_json(document: object) -> None:
    sys.stdout.write(json_line(document))


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]], right: str = "") -> None:
    """Print a table. `right` has an r for each column that is flush right.

    No word is split. In a terminal too narrow for the columns, each row becomes a paragraph.
    """
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    from symbreak.output.columns import fitted, wrapped

    cells = [[*map(printable, row), *[""] * (len(header) - len(row))] for row in rows]
    console = Console(width=None if sys.stdout.isatty() else 1000)
    widths = fitted(list(zip(header, *cells, strict=True)), console.width - 2 * (len(header) - 1))
    if widths is None:
        for row in cells:
            _print_paragraph(header, row, console.width)
        return
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)

    def text(cell: str, width: int) -> Text:
        return Text("\n".join(wrapped(cell, width)), _STYLES.get(cell, ""))

    for title, side, width in zip(header, right.ljust(len(header)), widths, strict=True):
        table.add_column(text(title, width), justify="right" if side == "r" else "left")
    for row in cells:
        table.add_row(*map(text, row, widths))
    with console.capture() as captured:
        console.print(table)
    print("\n".join(line.rstrip() for line in captured.get().splitlines()))


def _print_paragraph(header: Sequence[str], row: Sequence[str], width: int) -> None:
    """Print a row as a paragraph, headed by its untitled cells and its first titled one."""
    from symbreak.output.columns import wrapped

    marks = [cell for title, cell in zip(header, row, strict=True) if not title]
    (_, name), *others = [pair for pair in zip(header, row, strict=True) if pair[0]]
    rest = "; ".join(f"{' '.join(title.split())}: {cell}" for title, cell in others if cell)
    print(*wrapped("  ".join([*marks, name]), width), sep="\n")
    print(*(f"    {line}" for line in wrapped(rest, width - 4)), sep="\n")


def finish(verdict: bool | None) -> NoReturn:
    sys.stdout.flush()
    sys.exit({True: VERIFIED, False: FAILED, None: UNDECIDED}[verdict])
