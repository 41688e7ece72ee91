"""A tag is the first word of a message. The paper's procedures and the steps use these.

An algorithm keeps any further tags in its own file, from 20 up, and names them in its `Procedure`.
"""

from typing import Final

from symbreak.reference.model.messages import FIRST_STEP_TAG, step_tag


class Tag:
    """Tags are plain integers, since an enum is slow. Each comment says what follows the tag."""

    JOINED: Final = 1  # the level
    COUNT: Final = 2  # the edges owned, and whether the node is in the subgraph
    EDGE: Final = 3  # its far end to the relay; both ends from the relay
    LABEL: Final = 4  # the forest
    PARENT: Final = 5  # its ID, and the edge's weight if it has one
    COLOR: Final = 6  # the color so far
    RANK: Final = 7  # the color within the level
    COLORED: Final = 8  # the color chosen
    CLASS: Final = 9  # the subgraph, and the color within it
    READY: Final = 10
    MEMBER: Final = 11
    DOMINATED: Final = 12
    DEGREE: Final = 13  # the active degree
    COLLISIONS: Final = 14  # a count of edges for each candidate hash function


def names_of(tags: type) -> dict[int, str]:
    return {tag: name for name, tag in vars(tags).items() if name.isupper()}


TAG_NAMES: Final = names_of(Tag) | {FIRST_STEP_TAG + i: f"ROUTING {i + 1}" for i in range(16)}
"""The name of each tag in a built-in procedure. Routing has a tag for each of its rounds."""
STEP_TAG_NAMES: Final = {step_tag(tag): name for tag, name in TAG_NAMES.items()}
"""The name of each tag in a user's algorithm that calls the public steps."""
