"""A node works out the iterations of the beeping MIS in its own memory.

The beeps of a phase are one number, with a bit for each iteration. A coin is the number of heads
before the first tails, so it reaches a node's level with the node's desire as the probability.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import Final, NamedTuple

from symbreak.reference.model.clique import Board
from symbreak.reference.sequential.learned import LearnedGraph

TOP_LEVEL: Final = 1
_MAX_SHIFT: Final = 8
"""A level moves by less than this, even in the longest phase."""


class BeepPlan(NamedTuple):
    """A plan and the beeps of the neighbors that have plans too decide a node's beeps.

    `noise` is the beeps of its heavy neighbors.
    """

    level: int
    noise: int
    coins: Sequence[int]

    def might_beep(self) -> bool:
        return any(coin >= max(self.level - i, TOP_LEVEL) for i, coin in enumerate(self.coins))

    def packed(self) -> tuple[int, int, int]:
        """Pack each coin in four bits, as its distance from the level, so far as that matters."""
        digits = [min(max(coin - self.level + _MAX_SHIFT, 0), 15) for coin in self.coins]
        return self.level, self.noise, sum(digit << 4 * i for i, digit in enumerate(digits))


@dataclass(frozen=True, eq=False)
class BeepPlans:
    """These are the plans of the nodes that might beep in a phase of `length` iterations."""

    of: Mapping[int, BeepPlan]
    length: int


def unpack_plans(board: Board, length: int) -> BeepPlans:
    plans = {
        v: BeepPlan(
            level, noise, tuple(level - _MAX_SHIFT + (digits >> 4 * i & 15) for i in range(length))
        )
        for v, (_, level, noise, digits) in board
    }
    return BeepPlans(MappingProxyType(plans), length)


def next_level(level: int, heard: bool) -> int:
    return level + 1 if heard else max(level - 1, TOP_LEVEL)


def heavy_beeps(level: int, coins: Sequence[int]) -> int:
    """A heavy node halves its desire in every iteration, whatever it hears."""
    return sum((coin >= level + i) << i for i, coin in enumerate(coins))


def simulate_phase(graph: LearnedGraph, plans: BeepPlans) -> Mapping[int, int]:
    """Return each vertex's beeps, which are right if `graph` has 2(length - 1) hops around it."""
    levels = {v: plans.of[v].level for v in graph.neighbors}
    beeps = dict.fromkeys(levels, 0)
    for i in range(plans.length):
        beeping = {v for v, level in levels.items() if plans.of[v].coins[i] >= level}
        hearing = {u for v in beeping for u in graph.neighbors[v]}
        hearing |= {v for v in levels if plans.of[v].noise >> i & 1}
        for v in beeping:
            beeps[v] |= 1 << i
        gone = {u for v in beeping - hearing for u in (v, *graph.neighbors[v])}
        levels = {v: next_level(k, v in hearing) for v, k in levels.items() if v not in gone}
    return MappingProxyType(beeps)
