"""Messages and their size."""

import reprlib
from collections.abc import Iterable, Sequence
from itertools import chain
from operator import itemgetter
from typing import Final, TypeAlias

WORDS: Final = 8
"""A link carries this many words in one direction in one round. The tag is the first."""
TAGS: Final = 256

Message: TypeAlias = tuple[int, ...]
"""A message is a tag below `TAGS`, and then non-negative integers."""
Envelope: TypeAlias = tuple[int, Message]
"""An envelope is the ID of the sender, and the message."""
Mail: TypeAlias = list[Envelope]

FIRST_STEP_TAG: Final = 200
"""While a node is in one of the public steps, the tags from here up are theirs."""


def step_tag(tag: int) -> int:
    """Move a tag into the range of the public steps. Routing's tags are there already."""
    return tag + 220 if tag < FIRST_STEP_TAG else tag


class StepMessage(tuple[int, ...]):
    """A message that a public step sent, and not the program around it."""

    __slots__ = ()


def tag_of(message: object) -> int:
    """Return the tag of a message, or -1 for data of the LOCAL model that has none."""
    tag = message[0] if isinstance(message, tuple) and message else None
    return tag if isinstance(tag, int) and tag < TAGS else -1


def word_bits(n: int) -> int:
    """Return the bits of a word, max(8, ⌈log n⌉), so that an ID always fits in one."""
    return max(8, max(n - 1, 0).bit_length())


def size_in_words(message: Message, bits: int) -> int:
    """Count the words of a message. An integer takes as many as it needs, and at least one.

    >>> size_in_words((7, 0, 255, 256), bits=8)
    5
    """
    return sum(max(1, -(-number.bit_length() // bits)) for number in message)


def largest_size(messages: Sequence[Message], bits: int) -> int | None:
    """Return the words of the largest message, or None if one of them is not a message.

    A round's messages are judged in bulk, so that the loops run inside the interpreter.
    """
    if not _all_are(tuple, messages) or not _all_are(int, chain.from_iterable(messages)):
        return None
    messages = list(set(messages))
    numbers = list(chain.from_iterable(messages))
    if not all(messages) or min(numbers) < 0 or max(map(itemgetter(0), messages)) >= TAGS:
        return None
    if max(numbers).bit_length() <= bits:
        return max(map(len, messages))
    return max(size_in_words(message, bits) for message in messages)


def message_error(message: object) -> str | None:
    """Say why a value is not a message and what to do about it, or return None if it is one.

    >>> message_error((1, 0.5))
    '0.5 is a float, not an int: scale it, or draw with randrange'
    """
    if not isinstance(message, tuple):
        return f"it is a {type(message).__name__}, not a tuple such as (tag,) or (tag, number)"
    if not message:
        return "it is empty, and needs at least a tag"
    if not isinstance(message[0], int) or not 0 <= message[0] < TAGS:
        return f"its tag is {reprlib.repr(message[0])}, not an int from 0 to {TAGS - 1}"
    for number in message:
        if not isinstance(number, int):
            remedy = _REMEDIES.get(type(number), "send each number by itself, as an int")
            return f"{reprlib.repr(number)} is a {type(number).__name__}, not an int: {remedy}"
        if number < 0:
            return f"{reprlib.repr(number)} is negative: add an offset, so that all are from 0"
    return None


_REMEDIES: dict[type, str] = {
    float: "scale it, or draw with randrange",
    type(None): "give that case a tag of its own",
}


def _all_are(kind: type, values: Iterable[object]) -> bool:
    return all(issubclass(found, kind) for found in set(map(type, values)))
