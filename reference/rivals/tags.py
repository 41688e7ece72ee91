"""A tag is the first word of a message. The rivals have these tags of their own."""

from typing import Final


class RivalTag:
    """The comment beside each tag says what follows it in a message."""

    MEMBER: Final = 20
    LEVEL: Final = 21  # k, where the desire is 2^-k
    WEIGHT: Final = 22  # that of a node that counts on the receiver to join
    FOR_ZERO: Final = 23  # by how much the sender's estimate is greater if the next bit is 0
    FOR_ONE: Final = 24  # likewise
    BIT: Final = 25  # the next bit of the seed
    BEEPS: Final = 26  # a bit for each iteration of the phase
    PLAN: Final = 27  # the level, the heavy neighbors' beeps, and the coins
    EDGE: Final = 28  # both ends
    TRY: Final = 29  # a color
    COLOR: Final = 30  # the color for good
