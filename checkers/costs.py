"""Check that a run's cost is within its bounds, and that its figures agree with each other."""

from collections.abc import Mapping
from typing import Any

from .bounds import Setting
from .verdict import Check, Witness, at_most, check_from_witness


def word_bits(n: int) -> int:
    return max(8, (n - 1).bit_length())


def check_cost(
    cost: Mapping[str, Any], n: int, rounds: int | None, words: int | None
) -> list[Check]:
    """Check the rounds, the bandwidth and the sum of the phases. LOCAL has None for `words`."""
    bandwidth = None if words is None else min(cost["bandwidth_bits"], words * word_bits(n))
    in_phases = sum(phase["rounds"] for phase in cost["phases"])
    mismatch = Witness(f"the phases add up to {in_phases} rounds, not {cost['rounds']}")
    return [
        at_most("rounds", cost["rounds"], rounds, Witness("the run took too many rounds")),
        at_most("bandwidth", cost["max_message_bits"], bandwidth, Witness("a message is too long")),
        check_from_witness("phases", None if in_phases == cost["rounds"] else mismatch),
    ]


def contradiction(cost: Mapping[str, Any], setting: Setting, words: int | None) -> Witness | None:
    """Return the reason why no run could have these figures, or None if one could."""
    rounds, messages, largest = cost["rounds"], cost["messages"], cost["max_message_bits"]
    busy = cost.get("busy_rounds", rounds if largest else 0)
    word, n = word_bits(setting.n), setting.n
    links = 2 * setting.m if setting.congest else n * (n - 1)
    names = [phase["name"] for phase in cost["phases"]]
    for wrong, reason in (
        (busy > rounds, f"{busy} of its {rounds} rounds are busy"),
        (messages and not busy, f"{messages} messages are sent in no busy round"),
        (bool(busy) != bool(largest), f"{busy} rounds are busy, with messages of {largest} bits"),
        (
            words and messages > busy * links,
            f"{links} links cannot carry {messages} messages in {busy} busy rounds",
        ),
        (
            setting.congest and messages < cost.get("busy_rounds", 0),
            f"{messages} messages cannot keep {busy} rounds busy",
        ),
        (largest % word, f"{largest} bits are not a whole number of {word}-bit words"),
        (
            cost["bandwidth_bits"] != (words or 0) * word,
            f"a link carries {(words or 0) * word} bits, not {cost['bandwidth_bits']}",
        ),
        (len(set(names)) < len(names), "a phase is listed twice"),
    ):
        if wrong:
            return Witness(f"the cost contradicts itself: {reason}")
    return None
