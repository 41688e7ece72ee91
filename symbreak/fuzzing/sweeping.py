"""Cut a graph6 or sparse6 stream into chunks, which workers decode and audit."""

import hashlib
import os
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from random import Random

from symbreak.fuzzing.cases import SEEDS, Case
from symbreak.fuzzing.findings import Document
from symbreak.fuzzing.parameters import Options, is_randomized
from symbreak.fuzzing.sessions import reused_executor
from symbreak.fuzzing.spec import TargetSpec
from symbreak.fuzzing.tally import BatchResult
from symbreak.inputs import ReadOptions, decode_record, stream_records
from symbreak.inputs.text.source import name_of
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph

CHUNK_GRAPHS, CHUNK_BYTES = 16, 256
FIRST_REPLAYED = 50
"""The nodes of a user's algorithm are replayed on the first lines, and then on a tenth."""
START: Document = {"graphs": 0, "sha256": hashlib.sha256().hexdigest()}


@dataclass(frozen=True)
class Records:
    """The `procedures` run on each graph of the file `source`. None stands for external code."""

    source: str
    reading: ReadOptions
    procedures: tuple[str | None, ...]
    options: Options
    seed: int

    def cases_on(self, graph: Graph, line: int) -> list[Case]:
        rng = Random(f"{self.seed}/{line}")
        seed = rng.randrange(SEEDS)
        if self.procedures == (None,):
            return [Case(graph, None, {}, line <= FIRST_REPLAYED or rng.random() < 0.1, seed)]
        return [
            Case(graph, name, self.options, seed=seed if is_randomized(str(name)) else None)
            for name in self.procedures
        ]

    def chunks(self, spec: TargetSpec, graphs: int, sha256: str) -> Iterator["Chunk"]:
        """Yield the chunks after the first `graphs` records, whose digest must be `sha256`."""
        records, digest = stream_records(self.source, self.reading), hashlib.sha256()
        for _, record in islice(records, graphs):
            digest.update(record + b"\n")
        if digest.hexdigest() != sha256:
            raise InputError(
                f"{name_of(self.source)} does not begin with the {graphs:,} graphs that this "
                "campaign has swept: give the same input, or name another folder"
            )
        # External code may hang on every graph, and nothing is reported in mid-chunk.
        session, most = os.urandom(8).hex(), 4 if spec.is_external else CHUNK_GRAPHS
        while lines := _take(records, most):
            digest.update(b"".join(record + b"\n" for _, record in lines))
            graphs += len(lines)
            position = {"graphs": graphs, "sha256": digest.hexdigest()}
            yield Chunk(self, spec, session, lines, position)
        if not graphs:
            raise InputError(f"{name_of(self.source)} holds no graph: give one record a line")


def _take(records: Iterator[tuple[int, bytes]], most: int) -> list[tuple[int, bytes]]:
    lines, size = [], 0
    for line in islice(records, most):
        lines.append(line)
        if (size := size + len(line[1])) >= CHUNK_BYTES:
            break
    return lines


@dataclass(frozen=True)
class Chunk:
    """A chunk is a sweep's batch of numbered lines, with the campaign's `position` after them."""

    records: Records
    spec: TargetSpec
    session: str
    lines: list[tuple[int, bytes]]
    position: Document

    def __call__(self) -> BatchResult:
        lines, cases = [], []
        for line, record in self.lines:
            try:
                graph = decode_record(record, self.records.reading)
            except InputError as error:
                raise self._error(line, str(error)) from None
            cases += self.records.cases_on(graph, line)
            lines += [line] * len(self.records.procedures)
        with reused_executor(self.spec, self.session) as executor:
            observations = list(map(executor.observe, cases))
        result = BatchResult()
        for line, case, seen in zip(lines, cases, observations, strict=True):
            if seen.refusal:
                raise self._error(line, seen.refusal)
            result.record(case, seen, line)
        return result

    def _error(self, line: int, cause: str) -> InputError:
        return InputError(f"{name_of(self.records.source)}, line {line}: {cause}")
