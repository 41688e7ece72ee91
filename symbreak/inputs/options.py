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

    The field `x_y` is the command line's option `--x-y`, which `cli/reading.py` describes.

    >>> ReadOptions(delimiter=";", columns="Source,Target").max_nesting
    100
    """

    format: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    columns: str | None = None
    first: bool = False
    ignore_counts: bool = False
    max_vertices: int = 10_000_000
    max_edges: int = 50_000_000
    max_line_length: int = 100_000_000
    max_nesting: int = 100
    max_unpacked_bytes: int = 2_000_000_000
    comments: bool | None = None

    def __post_init__(self) -> None:
        if self.format is not None and self.format not in FORMATS:
            raise InputError(f"unknown format {self.format!r}; choose from {', '.join(FORMATS)}")
        for name in (field.name for field in fields(self) if field.name.startswith("max_")):
            limit = getattr(self, name)
            if not isinstance(limit, int) or limit < 1:
                option = name.replace("_", "-")
                raise InputError(f"--{option} must be a positive whole number, not {limit!r}")


DEFAULT_OPTIONS = ReadOptions()
