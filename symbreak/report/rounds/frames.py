"""Turn the records of a run into frames: totals of all nodes, and details of those drawn.

The records come from a recording, or from a trace whose form the checker has accepted. What they
carry may be anything, so it is all made into short text.
"""

import reprlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from symbreak.checkers.plain_data import decode
from symbreak.checkers.verdict import is_count
from symbreak.output.wording import printable
from symbreak.reference.model.messages import TAGS
from symbreak.reference.model.notes import snapshot
from symbreak.report.drawing import clip
from symbreak.report.rounds.frame_buffer import LARGEST_EXACT, Frame, FrameBuffer

MAX_NAMES, MAX_NAME_LENGTH, MAX_VALUE_LENGTH = 16, 40, 100
MAX_MESSAGES = 12_000
"""One frame keeps at most this many messages of the drawn nodes."""
MAX_PARTS = 4
"""The parts of a message that are shown, for each level of nesting that is still allowed."""
NO_TAG = -1
_SHORT = reprlib.Repr()
_SHORT.maxlist = _SHORT.maxdict = _SHORT.maxstring = MAX_VALUE_LENGTH


class Audience(NamedTuple):
    """An audience is a clique's size, and those of its members that are drawn."""

    size: int
    drawn: tuple[int, ...]


class Frames(NamedTuple):
    """These are a run's frames. `halts` has each drawn node's last clock and output."""

    frames: list[Frame]
    halts: dict[int, tuple[int, str]]
    has_more_notes: bool


def build_frames(records: Iterable[Any], n: int, drawn: Iterable[int]) -> Frames:
    """Build the frames. The last has no rounds: it shows the nodes after the last messages."""
    builder = _FrameBuilder(n, frozenset(drawn))
    for kind, *fields in records:
        getattr(builder, kind)(*fields)  # Each kind of record has a method of its name.
    return builder.finish()


def short(text: str, most: int = MAX_NAME_LENGTH) -> str:
    return clip(printable(text[: most + 1]), most)


def as_text(value: object) -> str:
    """Write any value as a short text.

    >>> as_text("red"), as_text([1, None, "a\\n"]), as_text(2**5000)
    ('red', "[1, None, 'a\\\\n']", '<5001 bits>')
    """
    value = snapshot(value)
    return short(value if isinstance(value, str) else _SHORT.repr(value), MAX_VALUE_LENGTH)


class _Mail:
    """This holds one frame's messages to and from the drawn nodes, and counts the others."""

    def __init__(self) -> None:
        self.sends: list[tuple[int, list[int], int, str, int]] = []
        self.posts: defaultdict[Audience, list[tuple[int, int, str]]] = defaultdict(list)
        self.unseen_sends: Counter[tuple[int, int]] = Counter()
        self.unseen_posts: defaultdict[Audience, Counter[int]] = defaultdict(Counter)
        self.room = MAX_MESSAGES

    def as_data(self) -> dict[str, Any] | None:
        if self.room < 0:
            return None
        return {
            "sends": self.sends,
            "unseen": [(v, tag, count) for (v, tag), count in self.unseen_sends.items()],
            "cliques": [
                {**to._asdict(), "posts": self.posts[to], "unseen": [*unseen.items()]}
                for to in {**self.posts, **self.unseen_posts}
                for unseen in [self.unseen_posts[to]]
            ],
        }


class _FrameBuilder:
    def __init__(self, n: int, drawn: frozenset[int]) -> None:
        self._drawn, self._running = drawn, bytearray([1]) * n
        self._buffer, self._frame, self._mail = FrameBuffer(), Frame(clock=0, running=n), _Mail()
        self._cliques: list[Audience] = []
        self._distinct: dict[Audience, Audience] = {}
        self._halts: dict[int, tuple[int, str]] = {}
        self._names: set[str] = set()
        self._has_more_notes = False
        self._last_shown: tuple[str, int] | None = None

    def clique(self, members: Sequence[int]) -> None:
        audience = Audience(len(set(members)), tuple(sorted(self._drawn.intersection(members))))
        self._cliques.append(self._distinct.setdefault(audience, audience))

    def send(self, v: int, targets: Sequence[int], message: object) -> None:
        tag, mail = _tag(message), self._mail
        self._frame.tags[tag] += len(targets)
        if v not in self._drawn:
            for u in self._drawn.intersection(targets):
                mail.unseen_sends[u, tag] += 1
        elif mail.room >= 0:
            seen = [u for u in targets if u in self._drawn]
            mail.sends.append((v, seen, tag, _payload(message), len(targets) - len(seen)))
            mail.room -= len(seen) or 1

    def broadcast(self, v: int, number: int, message: object) -> None:
        to = self._cliques[number] if number < len(self._cliques) else Audience(1, ())
        tag, mail = _tag(message), self._mail
        self._frame.tags[tag] += max(to.size - 1, 0)
        if v not in self._drawn:
            if to.drawn:
                mail.unseen_posts[to][tag] += 1
        elif mail.room >= 0:
            mail.posts[to].append((v, tag, _payload(message)))
            mail.room -= 1

    def note(self, v: int, values: dict[str, object]) -> None:
        for written, value in values.items() if v in self._drawn else ():
            if (name := short(written)) in self._names or len(self._names) < MAX_NAMES:
                self._names.add(name)
                self._frame.notes.setdefault(v, {})[name] = as_text(value)
            else:
                self._has_more_notes = True

    def halt(self, v: int, output: object) -> None:
        self._frame.running -= self._running[v]
        self._running[v] = 0
        if v in self._drawn:
            with suppress(TypeError, ValueError, RecursionError):  # A problem's are encoded.
                output = decode(output)
            self._halts[v] = min(self._frame.clock, LARGEST_EXACT), as_text(output)

    def tick(self, rounds: int, phase: str) -> None:
        """End a frame. A silent stretch gets one only if something changes as it begins."""
        frame = self._frame
        frame.rounds, frame.phase, frame.mail = rounds, short(phase), self._mail.as_data()
        if frame.tags or frame.notes or (frame.phase, frame.running) != self._last_shown:
            self._buffer.add(frame)
        self._last_shown = frame.phase, frame.running
        self._frame, self._mail = Frame(frame.clock + rounds, running=frame.running), _Mail()

    def finish(self) -> Frames:
        self._frame.mail = self._mail.as_data()
        return Frames([*self._buffer.frames(), self._frame], self._halts, self._has_more_notes)


def _tag(message: Any) -> int:
    first = message[0] if isinstance(message, list | tuple) and message else None
    return first if is_count(first) and first < TAGS else NO_TAG


def _payload(message: Any) -> str:
    """Write a message without its tag."""
    if not isinstance(message, list | tuple):
        return short(_as_source(message, depth=4), MAX_VALUE_LENGTH)
    return short(_listed(message[_tag(message) != NO_TAG :], depth=4), MAX_VALUE_LENGTH)


def _listed(parts: Sequence[Any], depth: int) -> str:
    shown = [_as_source(part, depth - 1) for part in parts[: MAX_PARTS * depth]]
    return ", ".join(shown + ["…"] * (len(parts) > len(shown)))


def _as_source(value: Any, depth: int) -> str:
    """Write a value of a trace's message much as Python would."""
    match list(value.items()) if isinstance(value, dict) else None:
        case [("float", [str(number)])]:
            return number
        case [("frozenset", list(parts))]:
            return f"{{{_listed(parts, depth)}}}"
        case [(name, list(parts))]:
            return f"{name.rpartition(':')[2]}({_listed(parts, depth)})"
    if isinstance(value, list | tuple):
        return f"({_listed(value, depth)})"
    return _SHORT.repr(snapshot(value))
