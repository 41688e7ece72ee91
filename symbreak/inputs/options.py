"""This module declares the options for reading a file. It is cheap to import."""

from dataclasses import dataclass, fields

from symbreak.reference.errors import InputError

_TABLES = ("edgelist", "csv", "tsv", "adjlist", "matrix", "edge-index", "sif", "tgf")
_NUMBERED = ("dimacs", "pace", "metis", "mtx", "graph6", "sparse6")
FORMATS = (*_TABLES, "json", *_NUMBERED, "gml", "graphml", "pajek")
SOLUTION_FORMATS = ("entries", "values", "classes", "pace")


@dataclass(frozen=True)
class ReadOptions:
    """These options say how to read one file. With `None`, its name and content decide.

    The field `x_y` is the command line's option `--x-y`.

    >>> ReadOptions(delimiter=";", columns="Source,Target").max_nesting
    100
    """

    format: str | None = None
    """The format is one of `FORMATS`."""
    encoding: str | None = None
    """The encoding is the name of a Python codec, such as `cp1251`."""
    delimiter: str | None = None
    """The delimiter is one character, or `space`, `tab`, `comma` or `semicolon`."""
    header: bool | None = None
    """With `header`, the first row of a table holds column names or sizes."""
    columns: str | None = None
    """The columns to read are given by name or by position from 1: `from,to` or `2,3`."""
    first: bool = False
    """With `first`, only the first graph is read from a file that holds many."""
    ignore_counts: bool = False
    """With `ignore_counts`, a file may hold another number of edges than it declares."""
    max_vertices: int = 10_000_000
    max_edges: int = 50_000_000
    max_line_length: int = 100_000_000
    max_nesting: int = 100
    max_unpacked_bytes: int = 2_000_000_000
    comments: bool | None = None
    """With `comments`, a row of a table that starts with `#`, `%` or `//` is a comment."""

    def __post_init__(self) -> None:
        if self.format is not None and self.format not in FORMATS:
            raise InputError(f"unknown format {self.format!r}; choose from {', '.join(FORMATS)}")
        for name in (field.name for field in fields(self) if field.name.startswith("max_")):
            limit = getattr(self, name)
            if not isinstance(limit, int) or limit < 1:
                option = name.replace("_", "-")
                raise InputError(f"--{option} must be a positive whole number, not {limit!r}")


DEFAULT_OPTIONS = ReadOptions()
