"""Hold a trace against its procedure: replay nodes alone, and reproduce the whole run."""

import os
import random
import reprlib
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from typing import Any, NamedTuple

from symbreak.checkers.parameters import Parameters
from symbreak.checkers.phases import Measures
from symbreak.checkers.scope import NOT_REPLAYED
from symbreak.checkers.trace import TRACE_3
from symbreak.checkers.verdict import Check, Witness
from symbreak.output.progress import Progress
from symbreak.reference.graph import Graph
from symbreak.reference.measures import measures_of
from symbreak.reference.model.engine import simulate
from symbreak.reference.model.network import Network, RoundRecord
from symbreak.reference.model.notes import ignoring_notes
from symbreak.reference.model.replay import Difference
from symbreak.reference.model.transcript import TraceEncoder, encode
from symbreak.reference.procedure import Procedure
from symbreak.reference.run import with_parameters
from symbreak.reference.users.algorithm import Algorithm
from symbreak.verdicts.isolation import CleanProcess, Job, ReplayError, differences

REPLAY_ALL_UP_TO = 200
SAMPLE = 16
LIKELY_LEAKS = (
    "it used something that no node has, such as a variable that other nodes write to, chance that "
    "is not from node.random, or the class of a message: a link carries plain ints, so unpack a "
    "message, and compare with == and not with `is`"
)
_SHORT = reprlib.Repr()
_SHORT.maxstring = 100


class Sample(NamedTuple):
    nodes: list[int]
    seed: int | None


def draw_sample(graph: Graph, count: int | None, seed: int | None) -> Sample:
    """Choose a node of the greatest degree, and others at random, to be replayed."""
    if count is None:
        count = graph.n if graph.n <= REPLAY_ALL_UP_TO else SAMPLE
    if not 0 < count < graph.n:
        return Sample(list(range(graph.n if count else 0)), None)
    seed = random.SystemRandom().randrange(10**9) if seed is None else seed
    others = random.Random(seed).sample(range(graph.n), count)
    busiest = max(range(graph.n), key=lambda v: len(graph.neighbors[v]))
    return Sample(sorted(others if busiest in others else [busiest, *others[1:]]), seed)


def check_replay(
    procedure: Procedure, job: Job, clean: CleanProcess | None, progress: Progress
) -> Check:
    """Replay the job's nodes. The check's `measured` counts them, out of `bound` nodes in all."""
    n, done = job.network.graph.n, 0
    try:
        for done, difference in enumerate(_differences(procedure, job, clean), start=1):
            progress.begin(f"replaying node {done} of {len(job.nodes)}")
            if difference:
                reason = f"run alone, this node departs from the trace: {difference}"
                reason += f"; {LIKELY_LEAKS}" * procedure.theorem.users
                witness = Witness(reason, [job.nodes[done - 1]], round=difference.round)
                return Check("replay", False, done, n, witness)
    except ReplayError as error:
        return Check("replay", None, witness=Witness(f"{error}; a replay of 0 nodes skips this"))
    return Check("replay", True, done, n)


def _differences(
    procedure: Procedure, job: Job, clean: CleanProcess | None
) -> Iterator[Difference | None]:
    if clean:
        yield from clean.differences(job)
    elif not isinstance(procedure, Algorithm):
        yield from differences(procedure, job)
    else:
        # Where the system cannot fork, each node needs an import of its own.
        for nodes in [job.nodes] if hasattr(os, "fork") else [[v] for v in job.nodes]:
            with closing(CleanProcess.importing(procedure)) as process:
                yield from process.differences(job._replace(nodes=nodes))


def isolation_line(checks: Iterable[Check], seed: int | None, procedure: Procedure | None) -> str:
    replayed = next((check for check in checks if check.name == "replay"), None)
    if replayed is None:
        needs = "" if procedure else "; that needs the trace and the code (--algorithm)"
        return NOT_REPLAYED + needs
    if not replayed.holds:
        return "isolation: not confirmed" + ("" if seed is None else f" (sample of seed {seed})")
    users = isinstance(procedure, Algorithm)
    blind = "; a graph that the code holds once imported would go unnoticed" * users
    if seed is None:
        return f"isolation: replayed all {replayed.bound:,} nodes alone{blind}"
    return (
        f"isolation: replayed a sample of {replayed.measured:,} of the {replayed.bound:,} nodes "
        f"(seed {seed}); --replay all takes every one{blind}"
    )


class _DepartureError(Exception):
    """This ends a run at the first difference, so that a short forgery cannot cost a long run."""


def departure(
    procedure: Procedure,
    network: Network,
    params: Parameters,
    records: Iterator[Any],
    measures: Measures | None = None,
) -> Witness | None:
    """Return where a new run departs from the trace's `records`, or None. Observers see the run."""
    typed = next(records)["format"] == TRACE_3
    encoder = TraceEncoder("", {} if procedure.theorem.users else None, typed=typed)
    stored = enumerate(map(encode, records), start=2)

    def compare(step: RoundRecord) -> None:
        for line in encoder.lines(step):
            number, found = next(stored, (0, None))
            if found != line:
                theirs = f"has {_SHORT.repr(found)} at line {number}" if found else "ends"
                raise _DepartureError(
                    f"in round {step.clock + 1} the procedure gives {_SHORT.repr(line)}, "
                    f"but the trace {theirs}",
                    step.clock + 1,
                )

    try:
        observer = compare if procedure.theorem.users else ignoring_notes(compare)
        network = replace(network, observers=(observer, *network.observers))
        execution = simulate(with_parameters(procedure.program, params), network)
    except _DepartureError as error:
        reason, round = error.args
        return Witness(reason, round=round)
    except MemoryError:
        raise
    except Exception as error:  # Forged parameters can make a program fail in any way.
        return Witness(f"the procedure fails with {error!r}")
    for number, _ in stored:
        return Witness(f"the procedure has ended, but the trace goes on at line {number}")
    if params.estimated and (estimate := execution.reached.get("estimate", 1)) != params.a:
        return Witness(f"the nodes' estimate is {estimate}, not {params.a}")
    return None if measures is None else _other_measures(measures_of(execution.history), measures)


def _other_measures(built: Measures, stated: Measures) -> Witness | None:
    for phase in {**built, **stated}:
        if (ours := built.get(phase)) != (theirs := stated.get(phase)):
            return Witness(
                f"the phase {_SHORT.repr(phase)} has the measures {_SHORT.repr(ours)}, "
                f"but the certificate has {_SHORT.repr(theirs)}"
            )
    return None
