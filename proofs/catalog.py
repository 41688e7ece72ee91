"""The catalog lists all the obligations, and selects those that `--only` names."""

from collections.abc import Sequence
from fnmatch import fnmatchcase
from typing import Final

from symbreak.proofs.bounded import theorems
from symbreak.proofs.code import kernel, programs, proved_function, sequential
from symbreak.proofs.exhaustive import checkers, conformance, oracles, procedures
from symbreak.proofs.nodes import procedures as node_programs
from symbreak.proofs.obligation import Obligation
from symbreak.proofs.statements import evidence_for, find_statement
from symbreak.proofs.unbounded import (
    estimate,
    hashed_coloring,
    hashing,
    orientation,
    peeling,
    polynomials,
    recursion,
    sampling,
)
from symbreak.reference.errors import InputError

_LEMMAS = peeling, orientation, polynomials, recursion, hashing, hashed_coloring, sampling, estimate
_VALUES = (value for module in (*_LEMMAS, theorems) for value in vars(module).values())

OBLIGATIONS: Final[dict[str, Obligation]] = {
    obligation.name: obligation
    for obligation in (
        *(value for value in _VALUES if isinstance(value, Obligation)),
        *conformance.OBLIGATIONS,
        *oracles.OBLIGATIONS,
        *checkers.OBLIGATIONS,
        *procedures.OBLIGATIONS,
        *node_programs.OBLIGATIONS,
        *proved_function.obligations(
            [*kernel.FUNCTIONS, *programs.FUNCTIONS, *sequential.FUNCTIONS]
        ),
    )
}

RETIRED: Final = {
    "arbdefective-pigeonhole": "sequential-least-used-color",
    "forests-acyclic": "nodes-forests",
    "learning-one-edge-a-link": "nodes-sparse-partition",
    "learning-rounds": "nodes-sparse-partition",
    "mis-invariant": "programs-mis-by-classes",
    "palettes-by-offset": "sequential-palette-offsets",
    "peeling-degree": "nodes-h-partition",
    "peeling-survivors": "nodes-h-partition",
    "programs-forests-decomposition": "nodes-forests",
    "programs-h-partition": "nodes-h-partition",
    "programs-lemma-few-levels": "nodes-h-partition",
    "programs-level-bound": "nodes-h-partition",
}
"""`--only` still takes these old names, and selects the obligations that replaced them."""


def select(patterns: Sequence[str]) -> list[Obligation]:
    """Return the obligations that any pattern matches, or all of them if there is no pattern.

    A pattern is a statement of the paper, a scope, a whole name, a name with wildcards, or else
    a part of a name.

    >>> [obligation.name for obligation in select(["palettes", "run-[gh]*-mis"])]
    ['palettes-disjoint', 'run-general-mis', 'run-hashed-mis', 'sequential-palette-offsets']
    """
    chosen = {name for pattern in patterns for name in _matching(pattern)}
    return [each for name, each in OBLIGATIONS.items() if name in chosen or not patterns]


def _matching(pattern: str) -> list[str]:
    if statement := find_statement(pattern):
        if found := evidence_for(statement, OBLIGATIONS).obligations:
            return [obligation.name for obligation in found]
        raise InputError(f"{statement.name} has no obligation: it is only tested")
    known = {name: name for name in OBLIGATIONS} | RETIRED
    whole = [name for name, each in OBLIGATIONS.items() if pattern == each.scope]
    whole += [name for written, name in known.items() if fnmatchcase(written, pattern)]
    if names := whole or [name for written, name in known.items() if pattern in written]:
        return names
    raise InputError(
        f"no obligation matches {pattern!r}: give unbounded, bounded, exhaustive, code, nodes, "
        f"a "
        f"statement such as 'Theorem 8.1', or a part of one of the names {', '.join(OBLIGATIONS)}"
    )
