"""Graphs and solutions from files, names and networkx. See docs/reference/inputs.md."""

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
    "read_solution",
    "stream_records",
]

if TYPE_CHECKING:
    from symbreak.inputs.graphs.graph6 import decode_record, encode_graph6, stream_records
    from symbreak.inputs.graphs.labelled import LabelledGraph, from_networkx
    from symbreak.inputs.graphs.load import load_graph
    from symbreak.inputs.solutions.load import load_solution, read_solution
else:
    # `symbreak --help` needs the options alone, so the readers load on first use.
    _HOMES = {
        "LabelledGraph": "graphs.labelled",
        "decode_record": "graphs.graph6",
        "encode_graph6": "graphs.graph6",
        "from_networkx": "graphs.labelled",
        "load_graph": "graphs.load",
        "load_solution": "solutions.load",
        "read_solution": "solutions.load",
        "stream_records": "graphs.graph6",
    }

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
