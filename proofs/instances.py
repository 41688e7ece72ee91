"""These constructors are the only way to use an axiom in a claim.

A constructor writes the formula itself, and it is true whatever arguments it is given: they name
sets, conditions and numbers, never what is said of them. So a false formula cannot carry an
axiom's label. Whatever else a claim needs is a premise, and is exported as one.
"""

from collections.abc import Callable, Sequence
from dataclasses import InitVar, dataclass
from typing import Final, NamedTuple

import z3

from symbreak.proofs import vocabulary as words
from symbreak.proofs.axioms import Axiom
from symbreak.proofs.terms import Term, all_of, any_of
from symbreak.proofs.vocabulary import Neighbors, Vertex, edges_inside, named_after, size, u

_CONSTRUCTOR_KEY: Final = object()


@dataclass(frozen=True)
class Instance:
    """An instance is what an axiom says about the terms of one claim.

    Attributes:
        witness: the number or vertex that it says exists.
        premises: what the claim assumes about that witness.
    """

    axiom: Axiom
    term: Term
    key: InitVar[object]
    witness: Term = None
    premises: Sequence[Term] = ()

    def __post_init__(self, key: object) -> None:
        if key is not _CONSTRUCTOR_KEY:
            raise TypeError("an instance comes only from its axiom's constructor")


def induction(
    last: Term, invariant: Callable[[Term], Term], step: Callable[[Term], Term]
) -> Instance:
    """The invariant holds at `last`, unless it fails at 0 or breaks just after the witness.

    `step(i)` is the premise that leads from the state at i to the next.
    """
    index = z3.Int(named_after("index", last, invariant(z3.Int("any_index"))))
    on_the_way = z3.And(index >= 0, index < last)
    kept = z3.Implies(z3.And(on_the_way, invariant(index)), invariant(index + 1))
    principle = z3.Implies(z3.And(last >= 0, invariant(0), kept), invariant(last))
    return Instance(
        Axiom.INDUCTION, principle, _CONSTRUCTOR_KEY, index, [z3.Implies(on_the_way, step(index))]
    )


def counting(counted: Neighbors, *others: Neighbors) -> Instance:
    """Bound the size of a set by the sizes of others, if the solver shows that they cover it."""
    covered = z3.Implies(counted.contain_u, any_of(other.contain_u for other in others))
    bound = z3.Implies(z3.ForAll(u, covered), counted.size <= sum(each.size for each in others))
    sizes = [
        z3.And(each.size >= 0, (each.size > 0) == z3.Exists(u, each.contain_u))
        for each in (counted, *others)
    ]
    return Instance(Axiom.COUNTING, all_of([bound, *sizes]), _CONSTRUCTOR_KEY)


class Sum(NamedTuple):
    """This is a sum of `terms` numbers, of which `up_to(j + 1) - up_to(j)` is the j-th."""

    up_to: Callable[[Term], Term]
    terms: Term

    @property
    def total(self) -> Term:
        return self.up_to(self.terms) - self.up_to(0)

    def each_at_least(self, least: Term) -> Instance:
        """Assume that every term is at least `least`, and bound the total by induction."""
        return self._bounded(lambda total, count: total >= count * least)

    def each_at_most(self, most: Term) -> Instance:
        return self._bounded(lambda total, count: total <= count * most)

    def _bounded(self, bound: Callable[[Term, Term], Term]) -> Instance:
        return induction(
            self.terms,
            lambda j: bound(self.up_to(j) - self.up_to(0), j),
            lambda j: bound(self.up_to(j + 1) - self.up_to(j), 1),
        )


def double_counting(table: str, rows: Term, columns: Term) -> tuple[Sum, Sum, Instance]:
    """Return a table's sum by rows, its sum by columns, and the instance that they are equal."""
    by_rows, by_columns = (
        Sum(words.sequence(named_after(f"{table}_by_{side}", rows, columns)), count)
        for side, count in (("rows", rows), ("columns", columns))
    )
    equal = z3.Implies(z3.And(rows >= 0, columns >= 0), by_rows.total == by_columns.total)
    return by_rows, by_columns, Instance(Axiom.DOUBLE_COUNTING, equal, _CONSTRUCTOR_KEY)


def least_element(chosen: Callable[[Term], Term], below: Callable[[Term, Term], Term]) -> Instance:
    """The witness is a lowest chosen vertex, if the solver shows that `below` is an order."""
    x, y, z = z3.Consts("first_vertex second_vertex third_vertex", Vertex)
    lowest = z3.Const(named_after("lowest", chosen(x), below(x, y)), Vertex)
    transitive = z3.Implies(z3.And(below(x, y), below(y, z)), below(x, z))
    ordered = z3.ForAll([x, y, z], z3.And(z3.Not(below(x, x)), transitive))
    minimal = z3.And(chosen(lowest), z3.ForAll(x, z3.Not(z3.And(chosen(x), below(x, lowest)))))
    principle = z3.Implies(z3.And(ordered, z3.Exists(x, chosen(x))), minimal)
    return Instance(Axiom.LEAST_ELEMENT, principle, _CONSTRUCTOR_KEY, lowest)


def handshake(part: Term, whole: Term) -> tuple[Sum, Instance]:
    """Return the sum of the degrees of `part` in the subgraph on `whole`, and its value."""
    degrees = Sum(lambda j: words.degrees_up_to(part, whole, j), size(part))
    edges = words.edges_touching(part, whole) + edges_inside(part)
    equal = z3.Implies(words.lies_within(part, whole), degrees.total == edges)
    return degrees, Instance(Axiom.HANDSHAKE, equal, _CONSTRUCTOR_KEY)


def forest_edges(vertices: Term) -> Instance:
    count, inside = size(vertices), edges_inside(vertices)
    bound = z3.If(count >= 1, inside <= words.a * (count - 1), inside == 0)
    return Instance(Axiom.FOREST_EDGES, z3.And(inside >= 0, bound), _CONSTRUCTOR_KEY)


def polynomial_roots(color: Term, other: Term) -> Instance:
    few = words.agreements(color, other) <= words.polynomial_degree
    return Instance(Axiom.POLYNOMIAL_ROOTS, z3.Implies(color != other, few), _CONSTRUCTOR_KEY)


def scaling(smaller: Term, larger: Term, factor: Term) -> Instance:
    """Multiply an inequality by a factor. Z3 finds such steps itself, but cvc5 does not."""
    ordered = z3.And(smaller <= larger, factor >= 0)
    return Instance(
        Axiom.SCALING, z3.Implies(ordered, smaller * factor <= larger * factor), _CONSTRUCTOR_KEY
    )


def euclid(prime: Term, one: Term, other: Term, quotient: Term) -> Instance:
    divides = z3.And(words.is_prime(prime), one * other == prime * quotient)
    either = any_of(factor == prime * (factor / prime) for factor in (one, other))
    return Instance(Axiom.EUCLID, z3.Implies(divides, either), _CONSTRUCTOR_KEY)
