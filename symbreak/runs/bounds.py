"""Work out the theorems' bounds with no graph, and where they beat learning everything."""

from dataclasses import dataclass, replace

from symbreak.checkers.bounds import Bounds, Setting
from symbreak.checkers.parameters import Parameters
from symbreak.checkers.theorems import bounds_of
from symbreak.reference.beyond.learn_everything import learning_rounds
from symbreak.reference.errors import InputError
from symbreak.runs.audit import procedures_of
from symbreak.runs.request import Request

LARGEST_N = 2**64
EVERY_A_UP_TO = 64


@dataclass(frozen=True)
class Forecast:
    """A forecast gives a theorem's bounds. `beats_learning_from` is None if it never does."""

    procedure: str
    bounds: Bounds
    beats_learning_from: int | None


def forecast(n: int, a: int, request: Request) -> list[Forecast]:
    if not 1 <= n <= LARGEST_N:
        raise InputError(f"n must be from 1 to 2^64, not {n}")
    if a < 1:
        raise InputError(f"the arboricity must be at least 1, not {a}")
    params, congest = replace(request.params, a=a), request.model == "congest"
    rows = []
    for name in (procedure.name for procedure in procedures_of(request.model)):
        if fault := params.validation_error(name, n):
            raise InputError(fault)
        bounds = bounds_of(name, _worst_case(n, congest, params))
        rows.append(Forecast(name, bounds, _crossover(name, n, congest, params)))
    return rows


def most_edges(n: int, a: int) -> int:
    return min(a * (n - 1), n * (n - 1) // 2)


def _worst_case(n: int, congest: bool, params: Parameters) -> Setting:
    return Setting(n, most_edges(n, params.a), n - 1, congest, params)


def _crossover(procedure: str, n: int, congest: bool, params: Parameters) -> int | None:
    """Find the a from which the round bound stays below that of learning a(n - 1) edges.

    A bound jumps where a recursion gains a level, so this walks down from the greatest
    arboricity, ⌈n/2⌉: by quarters above 64, then one by one. It bisects the step that loses.
    """

    def wins(a: int) -> bool:
        setting = _worst_case(n, congest, replace(params, a=a))
        return bounds_of(procedure, setting)["rounds"] < learning_rounds(n, setting.m)

    winner, loser = None, (n + 1) // 2
    while loser and wins(loser):
        winner, loser = loser, loser - (loser // 4 if loser > EVERY_A_UP_TO else 1)
    while winner is not None and winner - loser > 1:
        middle = (winner + loser) // 2
        winner, loser = (middle, loser) if wins(middle) else (winner, middle)
    return winner
