"""This package reads graphs and solutions, as docs/reference/inputs.md describes."""

from importlib import import_module
from typing import TYPE_CHECKING

from symbreak.inputs.options import FORMATS, ReadOptions

__all__ = [
    "FORMATS",
    "LabelledGraph",
    "ReadOptions",
    "decode_record",
    "encode_graph6",
    "from_networkx",
    "load_graph",
    "load_solution",
    "stream_records",
]

if TYPE_CHECKING:
    from symbreak.inputs.graphs.graph6 import decode_record, encode_graph6, stream_records
    from symbreak.inputs.graphs.labelled import LabelledGraph, from_networkx
    from symbreak.inputs.graphs.load import load_graph
    from symbreak.inputs.solutions.load import load_solution
else:
    # `symbreak --help` needs the options alone, so the readers load on first use.
    def __getattr__(name):
        modules = ("graphs.labelled", "graphs.graph6", "graphs.load", "solutions.load")
        for module in modules if name in __all__ else ():
            if found := getattr(import_module(f"{__name__}.{module}"), name, None):
                return found
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
