"""Keep the frames of a run within the room that a page has.

The first and the last frames are kept whole: there a run shows its idea, and how it went wrong.
Those between keep only their totals, summed in ever longer stretches.
"""

from collections import Counter, deque
from dataclasses import dataclass, field
from typing import Any

from jinja2.utils import htmlsafe_json_dumps
from markupsafe import Markup

FIRST_FRAMES, FIRST_BYTES = 1000, 1_200_000
LAST_FRAMES, LAST_BYTES = 500, 800_000
MAX_SUMS = 500
MAX_TAGS = 8
LARGEST_EXACT = 2**53
"""JavaScript holds every integer up to this one exactly."""


@dataclass
class Frame:
    """A frame holds what happened while the clock went from `clock` to `clock + rounds`.

    Attributes:
        tags: the number of messages under each tag.
        running: the number of nodes that have not halted by its end.
        notes: by drawn node, what it noted.
        mail: the messages of the drawn nodes, or None if there is no room for them.
    """

    clock: int
    rounds: int = 0
    phase: str = ""
    running: int = 0
    tags: Counter[int] = field(default_factory=Counter)
    notes: dict[int, dict[str, str]] = field(default_factory=dict)
    mail: dict[str, Any] | None = None

    def as_data(self) -> dict[str, Any]:
        return {
            "clock": min(self.clock, LARGEST_EXACT),
            "rounds": min(self.rounds, LARGEST_EXACT),
            "phase": self.phase,
            "running": self.running,
            "messages": self.tags.total(),
            "tags": self.tags.most_common(MAX_TAGS),
            "notes": self.notes,
            "mail": self.mail,
        }

    def absorb(self, later: "Frame") -> "Frame":
        self.rounds, self.running = later.clock + later.rounds - self.clock, later.running
        self.tags += later.tags
        return self


class FrameBuffer:
    def __init__(self) -> None:
        self._first: list[Frame] = []
        self._sums: list[Frame] = []
        self._last: deque[tuple[Frame, int]] = deque()
        self._first_bytes = self._last_bytes = self._thinned = 0
        self._stride = 1
        self._notes: dict[int, dict[str, str]] = {}

    def add(self, frame: Frame) -> None:
        size = len(as_json(frame.as_data()).encode())
        has_room = len(self._first) < FIRST_FRAMES and self._first_bytes + size <= FIRST_BYTES
        if has_room and not (self._sums or self._last):
            self._first.append(frame)
            self._first_bytes += size
            return
        self._last.append((frame, size))
        self._last_bytes += size
        while len(self._last) > LAST_FRAMES or self._last_bytes > LAST_BYTES:
            oldest, size = self._last.popleft()
            self._last_bytes -= size
            self._thin(oldest)

    def frames(self) -> list[Frame]:
        """Return all frames. Notes from the summed frames show at the end of the last sum."""
        if self._sums:
            self._sums[-1].notes = self._notes
        return [*self._first, *self._sums, *(frame for frame, _ in self._last)]

    def _thin(self, frame: Frame) -> None:
        for v, values in frame.notes.items():
            self._notes.setdefault(v, {}).update(values)
        frame.notes, frame.mail, sums = {}, None, self._sums
        if self._thinned % self._stride:
            sums[-1].absorb(frame)
        else:
            if len(sums) == MAX_SUMS:
                sums[:] = map(Frame.absorb, sums[::2], sums[1::2])
                self._stride *= 2
            sums.append(frame)
        self._thinned += 1


def as_json(data: object) -> Markup:
    """Write data as JSON that is safe inside a script element."""
    return htmlsafe_json_dumps(data, ensure_ascii=False, separators=(",", ":"))
