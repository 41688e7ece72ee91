"""Count a run's cost again from its messages. docs/reference/formats.md describes the trace."""

import gzip
import hashlib
import json
import os
import reprlib
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

from .bounds import Theorem
from .certificate import Certificate, require_format
from .costs import word_bits
from .theorems import bandwidth_of
from .verdict import Check, Edges, MalformedError, Witness, check_from_witness, is_count

TRACE, TRACE_2, TRACE_3 = "symbreak-trace/1", "symbreak-trace/2", "symbreak-trace/3"
# Gzip can make a thousand bytes of one. These limits keep a small file from costing much.
MAX_LINE_BYTES, LINE_BYTES_PER_NODE = 2**20, 64
MAX_LINES, LINES_PER_BYTE = 200_000, 8
_HINT = "if you trust the file, lift the limits with --unlimited"


def subject(procedure: str, model: str, n: int, edges: Edges) -> str:
    """Return the digest that ties a trace to one procedure, model and graph."""
    text = json.dumps([procedure, model, n, sorted(edges)], separators=(",", ":"))
    return hashlib.sha256(text.encode()).hexdigest()


def read_trace(path: Path, n: int = 0, *, unlimited: bool = False) -> Iterator[Any]:
    """Yield the header and each record of a trace of `n` nodes, up to the end mark."""
    try:
        with gzip.open(path) as file:
            records = map(json.loads, file if unlimited else _within_limits(file, n))
            header = next(records, None)
            found = header.get("format") if isinstance(header, dict) else None
            require_format(found, TRACE, TRACE_2, TRACE_3)
            yield header
            for record in records:
                if record == ["end"] and not file.read(1):
                    return
                yield record
        raise EOFError("there is no end mark")
    except MalformedError as error:
        raise MalformedError(f"{path}: {error}") from None
    except (OSError, EOFError, zlib.error, ValueError, RecursionError) as error:
        cause = getattr(error, "strerror", None) or f"cut off, or not a trace: {error}"
        raise MalformedError(f"{path}: {cause}") from None


def _within_limits(file: gzip.GzipFile, n: int) -> Iterator[bytes]:
    longest, size = MAX_LINE_BYTES + LINE_BYTES_PER_NODE * n, os.fstat(file.fileno()).st_size
    most = MAX_LINES + LINES_PER_BYTE * size
    for number, line in enumerate(iter(lambda: file.readline(longest + 1), b""), start=1):
        if len(line) > longest:
            raise MalformedError(f"line {number} is longer than {longest:,} bytes; {_HINT}")
        if size and number > most:  # A pipe has no size.
            raise MalformedError(f"its {size:,} bytes unpack to over {most:,} lines; {_HINT}")
        yield line


def check_trace(path: Path, certificate: Certificate, *, unlimited: bool = False) -> list[Check]:
    """Check that the messages fit the links, and give the certificate's cost and solution.

    That does not show that the procedure would send them: only running it does.
    """
    document, procedure, theorem = certificate.document, certificate.procedure, certificate.theorem
    if procedure is None or theorem is None:
        raise MalformedError("a certificate of arboricity records no run, so it has no trace")
    n, model = len(certificate.labels), document["model"]
    records = read_trace(path, n, unlimited=unlimited)
    header = next(records)
    same_run = header.get("subject") == subject(procedure, model, n, certificate.edges)
    if not same_run or (header["format"] != TRACE) != theorem.users:
        other = Witness("it traces another procedure, model or graph")
        return [check_from_witness("trace-subject", other)]
    counter = _TraceCounter(n, None if model == "clique" else set(certificate.edges), theorem)
    counter.allows_data = header["format"] == TRACE_3 and model == "local"
    for line, record in enumerate(records, start=2):
        if not counter.add(record):
            raise MalformedError(f"{path}, line {line}: not a record of a trace")
    return [
        check_from_witness("trace-links", counter.faults.get("links")),
        check_from_witness("trace-bandwidth", counter.faults.get("bandwidth")),
        check_from_witness(
            "trace-cost", counter.faults.get("cost") or counter.cost_fault(document["cost"])
        ),
        check_from_witness("trace-outputs", counter.outputs_fault(certificate.solution)),
    ]


def _data_size(message: Any, word: int) -> int | None:
    """Return the words of a LOCAL message: the sum over its numbers, strings and empty parts."""
    words, pending = 0, [message]
    while pending:
        match value := pending.pop():
            case dict() if [type(parts) for parts in value.values()] == [list]:
                pending += value.values()
            case list() if value:
                pending += value
            case str():
                words += max(1, -(-8 * len(value.encode(errors="replace")) // word))
            case int() | None | []:
                words += max(1, -(-(value or 0).bit_length() // word))
            case _:
                return None
    return words


class _TraceCounter:
    def __init__(self, n: int, links: set[Sequence[int]] | None, theorem: Theorem) -> None:
        self.theorem, self.words = theorem, bandwidth_of(theorem)
        self.n, self.links, self.bits = n, links, word_bits(n)
        self.clock = self.last_event = self.messages = self.busy_rounds = self.largest = 0
        self.phases: Counter[str] = Counter()
        self.cliques: list[frozenset[int]] = []
        self.distinct: dict[frozenset[int], frozenset[int]] = {}
        self.used: defaultdict[int, list[frozenset[int] | list[int]]] = defaultdict(list)
        self.outputs: dict[int, Any] = {}
        self.faults: dict[str, Witness] = {}
        self.allows_data = False

    def add(self, record: Any) -> bool:
        """Count one record. Return False if it is no record of a trace."""
        match record:
            case ["clique", list(members)] if self._are_nodes(members):
                clique = frozenset(members)
                self.cliques.append(self.distinct.setdefault(clique, clique))
            case ["send", v, list(targets), message] if self._are_nodes([v, *targets]):
                for u in targets:
                    if u == v or not (self.links is None or (min(u, v), max(u, v)) in self.links):
                        self._fault("links", "there is no such link", [v, u])
                self._message(v, targets, len(targets), message)
            case ["broadcast", v, index, list(message)] if self._are_nodes([v]) and is_count(index):
                clique = self.cliques[index] if index < len(self.cliques) else frozenset()
                if self.links is not None or v not in clique:
                    self._fault("links", "this node has no such clique to broadcast in", [v])
                self._message(v, clique, len(clique) - 1, message)
            case ["halt", v, output] if self._are_nodes([v]):
                if v in self.outputs:
                    self._fault("cost", "this node halts twice", [v])
                self.outputs[v] = output
                self.last_event = max(self.last_event, self.clock)
            case ["note", v, dict()] if self.theorem.users and self._are_nodes([v]):
                pass
            case ["tick", rounds, str(phase)] if is_count(rounds, least=1):
                self._tick(rounds, phase)
            case _:
                return False
        return True

    def _message(self, v: int, to: frozenset[int] | list[int], links: int, message: Any) -> None:
        if v in self.outputs:
            self._fault("links", "this node sends after it has halted", [v])
        words = self._size(message)
        if words is None:
            return self._fault("bandwidth", "this node sends what is not a message", [v])
        if self.words is not None and words > self.words:
            self._fault("bandwidth", f"this node sends {words} words in one message", [v])
        audiences = self.used[v]
        if links and len(audiences) < self.n:  # More would show no more, and fill the memory.
            audiences.append(to)
        self.messages += links
        self.largest = max(self.largest, words * self.bits)
        self.last_event = self.clock + 1
        return None

    def _size(self, message: Any) -> int | None:
        """Return the words of a message, or None if it is none in this model."""
        if self.allows_data:
            return _data_size(message, self.bits)
        numbers = isinstance(message, list) and set(map(type, message)) == {int}
        if not numbers or min(message) < 0 or message[0] >= 256:
            return None
        return sum(max(1, -(-number.bit_length() // self.bits)) for number in message)

    def _tick(self, rounds: int, phase: str) -> None:
        for v, audiences in self.used.items():
            if self.words and (len(audiences) > 1 or list in map(type, audiences)):
                # A node has n - 1 links, so one repeats among any n.
                targets = list(islice((u for to in audiences for u in to if u != v), self.n))
                if len(set(targets)) < len(targets):
                    [(u, _)] = Counter(targets).most_common(1)
                    self._fault("bandwidth", "this link carries two messages", [v, u])
        self.busy_rounds += bool(self.used)
        self.used.clear()
        self.clock += rounds
        self.phases[phase] += rounds

    def cost_fault(self, cost: dict[str, Any]) -> Witness | None:
        if self.last_event != self.clock:
            return Witness(f"the clock stops at {self.clock} and the nodes at {self.last_event}")
        counted = {
            "rounds": self.clock,
            "busy_rounds": self.busy_rounds,
            "messages": self.messages,
            "max_message_bits": self.largest,
            "bandwidth_bits": (self.words or 0) * self.bits,
            "phases": [{"name": name, "rounds": rounds} for name, rounds in self.phases.items()],
        }
        for name, value in counted.items():
            if cost.get(name, value) != value:
                claimed = reprlib.repr(cost[name])
                return Witness(f"{name}: the trace has {value}, the certificate {claimed}")
        return None

    def outputs_fault(self, stated: Any) -> Witness | None:
        if len(self.outputs) < self.n:
            return Witness("some node has no output of the right form")
        solution = self.theorem.output.solution_of([self.outputs[v] for v in range(self.n)])
        if isinstance(solution, Witness):
            return solution
        try:
            same = json.dumps(solution) == json.dumps(stated)
        except RecursionError:
            same = False
        return None if same else Witness("the nodes' outputs are not the certificate's solution")

    def _are_nodes(self, values: list[Any]) -> bool:
        return all(is_count(v) and v < self.n for v in values)

    def _fault(self, kind: str, reason: str, vertices: list[int]) -> None:
        round = self.clock + 1
        self.faults.setdefault(kind, Witness(f"round {round}: {reason}", vertices, round=round))
