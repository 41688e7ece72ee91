"""Compare each checker with the Z3 definition, on right and wrong solutions alike."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import product
from random import Random

import z3

from symbreak.checkers.verdict import verdict
from symbreak.proofs.claims import Claim
from symbreak.proofs.exhaustive import graphs, runs
from symbreak.proofs.exhaustive.kinds import ENCODED_KINDS, MAX_FORESTS, EncodedKind
from symbreak.proofs.exhaustive.tables import BITS, Row, RowEncoding
from symbreak.proofs.obligation import VacuousError, exhaustive
from symbreak.proofs.terms import Term, all_of
from symbreak.reference.graph import Graph
from symbreak.reference.registry import PROCEDURES


class _Definition:
    """This holds a kind's claims on n vertices. A row is a solution's numbers, then the bound."""

    def __init__(self, kind: EncodedKind, n: int, size: int) -> None:
        self.table = RowEncoding(n, size)
        *numbers, bound = self.table.numbers
        self.claims = kind.define(self.table.graph, numbers, bound)
        one, zero = z3.BitVecVal(1, 1), z3.BitVecVal(0, 1)
        bits = [z3.If(claim, one, zero) for claim in self.claims.values()]
        self._bits = z3.Concat(zero, *reversed(bits))

    @property
    def all_hold(self) -> Term:
        return all_of(self.claims.values())

    def of(self, row: Row) -> dict[str, bool]:
        bits = self.table.evaluate(self._bits, row).as_long()
        return {name: bool(bits >> i & 1) for i, name in enumerate(self.claims)}


_definition = cache(_Definition)


def _corrupted(kind: EncodedKind, among: Iterable[Graph]) -> Iterator[Row]:
    """Yield a right solution for each graph, then copies with numbers changed at random."""
    random = Random(0)
    for graph in among:
        right = kind.right_numbers(graph)
        for changes in (0, 1, 2, 4, 8, 16) if graph.n else (0,):
            numbers = list(right)
            # A change at a pair that is no edge makes a solution malformed, so those are rare.
            places = [i for i, x in enumerate(right) if x or changes == 1]
            for place in random.choices(places, k=changes) if places else ():
                numbers[place] = random.choice([x for x in kind.values if x or changes <= 2])
            yield graph, [*numbers, random.randrange(graph.n + 1)]


def _every_solution(kind: EncodedKind) -> Iterator[Row]:
    """Yield every solution on 3 vertices. These have 3 pairs, so each kind has 3 numbers."""
    for graph in graphs.of_size(3):
        for row in product(kind.values, kind.values, kind.values, range(3)):
            yield graph, row


def _trials(kind: EncodedKind, wrong: bool) -> Iterator[str | None]:
    seen: set[tuple[str, bool]] = set()
    for rows in _every_solution(kind), _corrupted(kind, graphs.atlas(6)):
        for graph, row in rows:
            *numbers, bound = row
            defined = _definition(kind, graph.n, len(row)).of((graph, row))
            shown = graphs.without_first_edge(graph) if wrong else graph
            with runs.errors_as_counterexamples(f"checking {numbers}", graph):
                checks = kind.check(shown, numbers, dict.fromkeys(defined, bound))
            seen |= set(defined.items())
            # A figure that the definition does not bound is only measured, so its check holds.
            same = all(check.holds == defined.get(check.name, True) for check in checks)
            if same and verdict(checks) == all(defined.values()):
                yield None
            else:
                case = f"{numbers} with the bound {bound} {graphs.describe(graph)}"
                yield f"for {case}, Z3 finds {defined} and the checker {checks}"
    if unseen := {(name, not value) for name, value in seen} - seen:
        raise VacuousError(f"no solution had {sorted(unseen)}")


def _verdicts(kind: EncodedKind) -> Claim:
    rows = list(_corrupted(kind, graphs.of_size(4)))
    definition = _definition(kind, 4, len(rows[0][1]))

    def is_accepted(graph: Graph, row: Sequence[int]) -> bool | None:
        return verdict(kind.check(graph, list(row[:-1]), dict.fromkeys(definition.claims, row[-1])))

    accepted = [row for row in rows if is_accepted(*row)]
    return definition.table.claim(rows, definition.all_hold == definition.table.is_among(accepted))


def outputs_meet_definition(procedure: str) -> Claim:
    """Claim that the procedure's solutions on 4 vertices are right, within its own bounds."""
    kind = ENCODED_KINDS[PROCEDURES[procedure].kind]
    # A greater bound is cut down to what a row holds, or to the forests that the definition tries.
    largest = MAX_FORESTS if kind is ENCODED_KINDS["forests"] else 2**BITS - 1
    rows = []
    for graph in graphs.of_size(4):
        run = runs.run(procedure, graph)
        numbers = kind.numbers(graph.n, run.solution)
        bounds = {check.name: check.bound for check in run.checks if check.bound is not None}
        names = _definition(kind, 4, len(numbers) + 1).claims
        rows.append((graph, [*numbers, *(min(bounds.get(x, 0), largest) for x in names)]))
    table = RowEncoding(4, len(rows[0][1]))
    solution, limits = table.numbers[: len(numbers)], table.numbers[len(numbers) :]
    claims = zip(names, limits, strict=True)
    return table.claim(rows, all_of(kind.define(table.graph, solution, b)[x] for x, b in claims))


OBLIGATIONS = tuple(
    exhaustive(
        f"checker-{name}",
        "definitions",
        f"The {name} checker and the Z3 definition agree, claim by claim: on every small solution "
        "on 3 vertices, and on a right and five corrupted ones on each graph with up to 6.",
        mutant="the checker is not shown the graph's first edge",
        trials=partial(_trials, kind),
        part=partial(_verdicts, kind),
    )
    for name, kind in ENCODED_KINDS.items()
)
