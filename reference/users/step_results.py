"""The public steps return these records."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple


class HPartition(NamedTuple):
    """A node's `level` counts from 1. At most `degree` neighbors are its `peers` or `above` it."""

    level: int
    peers: tuple[int, ...]
    above: tuple[int, ...]
    degree: int


class Forests(NamedTuple):
    """A node has `parents` in forests 1, 2, ... up to `degree`, and `children` with theirs."""

    parents: list[int]
    children: dict[int, int]
    degree: int


class Coloring(NamedTuple):
    """A node's `color` is from 1 to `palette`, both included. All nodes have the same palette."""

    color: int
    palette: int


@dataclass(frozen=True, eq=False)
class Tally:
    """A tally has the `numbers` above 0 by sender, their `total`, and the `largest`, or else 0."""

    numbers: Mapping[int, int]
    total: int
    largest: int
