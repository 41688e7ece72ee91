"""The function `symbreak.verify` checks a stored run."""

from pathlib import Path
from typing import Any, Literal

from symbreak.api.graphs import FilePath, NetworkxGraph, numbered
from symbreak.checkers.outputs import plain_integer
from symbreak.reference.users.algorithm import Algorithm
from symbreak.reference.users.loading import load_algorithm, require_algorithm
from symbreak.results import Verification, relabel
from symbreak.runs.request import require_flags
from symbreak.verdicts.stored_runs import verify_certificate


def verify(
    certificate: FilePath,
    *,
    graph: NetworkxGraph[Any] | None = None,
    trace: FilePath | None = None,
    replay: int | Literal["all"] | None = None,
    seed: int | None = None,
    algorithm: Algorithm[Any, Any] | str | None = None,
    unlimited: bool = False,
) -> Verification:
    """Work out a saved certificate's claims again, and say what the verdict covers.

    Args:
        certificate: the file that `Result.save` or `--out` wrote.
        graph: a networkx graph that the certificate must be about.
        trace: the run's trace. The procedure is run again, and must give the very same one.
        replay: how many nodes of the trace to run alone, or "all"; by default all of up to 200,
            and otherwise 16.
        seed: chooses those nodes; a new one by default.
        algorithm: the code of a user's run, or its "MODULE:NAME". No other user code is run.
        unlimited: lift the limits on the size of a trace.

    Returns:
        The verdict, and what it covers.

    Raises:
        InputError: a file cannot be read as a certificate or a trace, or an argument is malformed.

    >>> import networkx, symbreak, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     symbreak.run("forests", networkx.petersen_graph()).save(f"{folder}/forests.json")
    ...     found = verify(f"{folder}/forests.json")
    >>> found.verified, found.procedure, found.cost_verified
    (True, 'forests', False)
    """
    require_flags(unlimited=unlimited)
    if isinstance(algorithm, str):
        algorithm = load_algorithm(algorithm)
    stored = verify_certificate(
        Path(certificate),
        graph=None if graph is None else numbered(graph, algorithm)[0],
        trace=None if trace is None else Path(trace),
        replay=plain_integer(replay),
        seed=plain_integer(seed),
        algorithm=None if algorithm is None else require_algorithm(algorithm, repr(algorithm)),
        unlimited=unlimited,
    )
    checks = relabel(stored.checks, stored.labelled.labels)
    phases = tuple(stored.phase_bounds)
    return Verification(
        checks,
        scope=stored.scope,
        doubts=stored.labelled.doubts,
        **stored.coverage,
        phase_bounds=phases,
    )
