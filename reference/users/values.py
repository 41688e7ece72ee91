"""Put what goes into a user's nodes, and what comes out, into a form that a file can hold."""

import reprlib
from collections.abc import Hashable, Mapping, Sequence
from math import isfinite
from numbers import Integral
from types import GeneratorType
from typing import Any

from symbreak.checkers.outputs import OutputType
from symbreak.reference.errors import InputError
from symbreak.reference.model.ids_and_weights import NodeWithIds
from symbreak.reference.model.node import Node
from symbreak.reference.model.notes import snapshot


def by_id(inputs: object, vertices: Sequence[Hashable]) -> list[object]:
    """List the inputs in the order of `vertices`. A vertex that the dict leaves out gets None."""
    if not isinstance(inputs, Mapping):
        raise InputError(f"inputs must be a dict by vertex, not a {type(inputs).__name__}")
    known = set(vertices)
    for stranger in (key for key in inputs if key not in known):
        raise InputError(f"inputs has an entry for {stranger!r}, which is not a vertex")
    return [inputs.get(vertex) for vertex in vertices]


def storable_input(value: object) -> object:
    """Return an input as it will be after a certificate has held it: every sequence a tuple."""
    if value is None or isinstance(value, bool | str):
        return value
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, float) and isfinite(value):
        return float(value)
    if isinstance(value, list | tuple):
        return tuple(map(storable_input, value))
    if isinstance(value, dict) and all(isinstance(key, str) for key in value):
        return {key: storable_input(item) for key, item in value.items()}
    raise InputError(
        f"a certificate cannot hold the input {reprlib.repr(value)}: use None, numbers, strings, "
        "tuples, and dicts with strings for keys"
    )


def plain_output(expected: OutputType, output: Any, node: Node) -> object:
    """Return a node's output as JSON holds it. One of the wrong type stays wrong, and is short."""
    if isinstance(output, GeneratorType):
        return output  # The engine has a hint for it.
    output = expected.normalize(output.tolist() if hasattr(output, "tolist") else output)
    if isinstance(node, NodeWithIds):
        vertices = node._translator.table.vertices
        output = expected.map_ids(
            output, lambda id: vertices.get(id, f"{id}, no ID") if type(id) is int else id
        )
    return output if expected.fits(output, node.n) else snapshot(output)
