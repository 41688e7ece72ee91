"""Write a run's messages to a trace, and read back what some nodes saw and did."""

import gzip
import json
import shutil
import sys
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, field
from tempfile import TemporaryFile
from typing import IO, Any

from symbreak.checkers.trace import TRACE, TRACE_2, TRACE_3
from symbreak.reference.errors import InputError
from symbreak.reference.model.clique import Clique
from symbreak.reference.model.local_data import from_json, to_json
from symbreak.reference.model.medium import Broadcasts
from symbreak.reference.model.messages import Mail, Message, StepMessage, message_error
from symbreak.reference.model.network import Observer, RoundRecord
from symbreak.reference.model.node import Send
from symbreak.reference.model.notes import ignoring_notes, snapshot

encode = json.JSONEncoder(separators=(",", ":")).encode


class TraceEncoder:
    """The encoder turns the rounds of one run into the lines of its trace.

    With `tags`, the names of a user's tags, the trace is of version 2, which has notes too.
    With `typed`, every value in a message keeps its type. The header turns to version 3 as soon
    as a message is written that is not a tag and plain integers.
    """

    def __init__(
        self, subject: str, tags: Mapping[int, str] | None = None, *, typed: bool = False
    ) -> None:
        self._typed = typed
        self.header: dict[str, object] = {"format": TRACE, "subject": subject}
        self._own = tags is None
        if tags is not None:
            self.header |= {"format": TRACE_2, "tags": {str(k): v for k, v in sorted(tags.items())}}
        self._numbers: dict[Clique, int] = {}

    def lines(self, step: RoundRecord) -> list[str]:
        try:
            return list(map(encode, self._records(step)))
        except ValueError:  # Python neither writes nor reads so long a number.
            raise InputError(
                f"round {step.clock + 1}: a trace cannot hold a number of over "
                f"{sys.get_int_max_str_digits():,} digits: send it as several"
            ) from None
        except RecursionError:
            raise InputError(
                f"round {step.clock + 1}: a message is nested too deeply for a trace to hold it"
            ) from None

    def _records(self, step: RoundRecord) -> Iterator[object]:
        for sender, audience, message in step.sends:
            if not self._own:
                message = self._stored(message)
                audience = tuple(map(int, audience)) if isinstance(audience, tuple) else audience
            if not isinstance(audience, Clique):
                yield "send", sender, audience, message
                continue
            if audience not in self._numbers:
                self._numbers[audience] = len(self._numbers)
                yield "clique", audience.members
            yield "broadcast", sender, self._numbers[audience], message
        for node, values in () if self._own else step.notes:
            yield "note", node, values
        for node, output in step.outputs:
            yield "halt", node, output if self._own else _storable(output)
        if step.rounds:
            yield "tick", step.rounds, step.phase

    def _stored(self, message: Message) -> Any:
        if message_error(message) is None and not (self._typed and _has_other_types(message)):
            return tuple(map(int, message))  # True passes for 1 in Python, but not in JSON.
        self.header["format"] = TRACE_3
        return to_json(message)


def _has_other_types(message: Message) -> bool:
    return type(message) not in (tuple, StepMessage) or set(map(type, message)) != {int}


def _storable(output: object) -> object:
    """Return an output in a form that JSON holds, since `simulate` lets it be anything."""
    try:
        return json.loads(json.dumps(output, allow_nan=False))
    except (TypeError, ValueError):
        return snapshot(output)


@contextmanager
def tracing(
    file: IO[bytes], subject: str, tags: Mapping[int, str] | None = None, *, local: bool = False
) -> Iterator[Observer]:
    """Yield an observer that streams a run to `file`. Only a run that ends gets the end mark.

    The version of a LOCAL run's trace is known only at its end, so its lines wait in a temporary
    file until the header is written.
    """
    encoder = TraceEncoder(subject, tags, typed=local)

    def write(stream: IO[bytes] | gzip.GzipFile, lines: Iterable[str]) -> None:
        stream.write("".join([line + "\n" for line in lines]).encode())

    # No name and no time in the gzip header: equal runs give equal files.
    with (
        gzip.GzipFile("", "wb", compresslevel=4, fileobj=file, mtime=0) as packed,
        TemporaryFile() if local else nullcontext() as waiting,
    ):

        def observe(step: RoundRecord) -> None:
            write(waiting or packed, encoder.lines(step))

        if not waiting:
            write(packed, [encode(encoder.header)])
        yield ignoring_notes(observe) if tags is None else observe
        if waiting:
            write(packed, [encode(encoder.header)])
            waiting.seek(0)
            shutil.copyfileobj(waiting, packed)
        write(packed, [encode(["end"])])


@dataclass
class TraceRound:
    """A round of a trace has its broadcasts, and by node the sends, the mail and the output."""

    clock: int
    rounds: int = 0
    broadcasts: Broadcasts = field(default_factory=lambda: defaultdict(list))
    sends: defaultdict[int, list[Send]] = field(default_factory=lambda: defaultdict(list))
    mail: defaultdict[int, Mail] = field(default_factory=lambda: defaultdict(list))
    outputs: dict[int, Any] = field(default_factory=dict)


def trace_rounds_of(records: Iterable[Any], nodes: Collection[int]) -> list[TraceRound]:
    """Collect what concerns `nodes` from the records of a trace that the checker has accepted."""
    cliques: list[Clique] = []
    trace_rounds = [now := TraceRound(clock=0)]
    for record in records:
        match record:
            case ["clique", members]:
                cliques.append(Clique.of(members))
            case ["send", sender, targets, stored]:
                receivers = list(filter(nodes.__contains__, targets))
                message = from_json(stored) if receivers or sender in nodes else ()
                if sender in nodes:
                    now.sends[sender].append((sender, tuple(targets), message))
                for target in receivers:
                    now.mail[target].append((sender, message))
            case ["broadcast", sender, number, message]:
                if sender in nodes:
                    now.sends[sender].append((sender, cliques[number], tuple(message)))
                now.broadcasts[cliques[number], message[0]].append((sender, tuple(message)))
            case ["halt", node, output] if node in nodes:
                now.outputs[node] = output
            case ["tick", rounds, _]:
                now.rounds = rounds
                trace_rounds.append(now := TraceRound(now.clock + rounds))
    return trace_rounds
