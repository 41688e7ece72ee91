"""Confirm that a trace is a procedure's: run the procedure again, and compare line by line."""

import reprlib
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from symbreak.checkers.parameters import Parameters
from symbreak.checkers.phases import Measures
from symbreak.checkers.trace import TRACE_3
from symbreak.checkers.verdict import Witness
from symbreak.reference.measures import measures_of
from symbreak.reference.model.engine import simulate
from symbreak.reference.model.network import Network, RoundRecord
from symbreak.reference.model.notes import ignoring_notes
from symbreak.reference.model.transcript import TraceEncoder, encode
from symbreak.reference.procedure import Procedure
from symbreak.reference.run import with_parameters

_SHORT = reprlib.Repr()
_SHORT.maxstring = 100


class _DepartureError(Exception):
    """Ends the run at the first difference, so that a short forgery cannot cost a long run."""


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
