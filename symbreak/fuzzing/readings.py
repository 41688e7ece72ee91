"""A function's answer can have several readings, since the vertices come in any order.

A list may follow the graph's order or the sorted labels. And code that goes through a matrix, or
through another library, often calls a vertex by its place in the graph's order.
"""

from collections.abc import Hashable, Iterator, Mapping, Sequence, Set
from operator import length_hint
from typing import Any, NamedTuple

from symbreak.checkers.kinds import Form, Kind
from symbreak.fuzzing.cases import Case, Observation
from symbreak.fuzzing.listing import Listing
from symbreak.fuzzing.requirement import Requirement

LABEL_OR_PLACE = (
    "that it tells a vertex's label from its place in the graph's order, since the answer was "
    "valid only with one taken for the other; the shape gaps tests this"
)
_FLAGS_OR_MEMBERS = "[0, 1] and [1, 0] are read as two members: give flags as True and False"


class AnswerReading(NamedTuple):
    """In this reading, `answer` calls vertex v `names[v]`, and `unchecked` is left open."""

    names: Sequence[Hashable]
    answer: object
    unchecked: tuple[str, ...] = ()


def judge_best_reading(requirement: Requirement, case: Case, answer: Any) -> Observation:
    """Pass an answer that is right in any reading. Otherwise prefer one in which it is valid."""
    listing, kind = case.listed, requirement.kind
    seen = requirement.judge(case, listing.labels, answer)
    if not (fault := seen.fault):
        return seen
    limits = kind.measure, "at-least"
    for reading in _other_readings(kind, listing, answer):
        other = requirement.judge(case, reading.names, reading.answer)
        if not other.fault:
            return other._replace(unchecked=other.unchecked + reading.unchecked)
        if other.fault.cause in limits and fault.cause not in limits:
            seen, fault = other, other.fault
    if listing.labels == (0, 1) and _lists_every_vertex(kind, listing, answer):
        return seen._replace(fault=fault._replace(detail=f"{fault.detail}\n{_FLAGS_OR_MEMBERS}"))
    return seen


def _other_readings(kind: Kind, listing: Listing, answer: Any) -> Iterator[AnswerReading]:
    labels, order = listing.labels, listing.order
    if _has_an_entry_per_vertex(listing, answer) and not _lists_every_vertex(kind, listing, answer):
        for nodes in listing.nodes, sorted(labels):
            if nodes != list(labels):
                yield AnswerReading(labels, dict(zip(nodes, answer, strict=False)))
    if labels == tuple(range(len(labels))) != order:
        places = sorted(range(len(order)), key=order.__getitem__)
        yield AnswerReading(places, answer, (LABEL_OR_PLACE,))  # as in dict(enumerate(by_place))
        yield AnswerReading(order, answer, (LABEL_OR_PLACE,))  # as in dict(zip(graph, by_label))


def _has_an_entry_per_vertex(listing: Listing, answer: Any) -> bool:
    return not isinstance(answer, Mapping | Set) and length_hint(answer, -1) == len(listing.labels)


def _lists_every_vertex(kind: Kind, listing: Listing, answer: Any) -> bool:
    """Say whether the answer is a set of all the vertices, which must not pass for flags."""
    is_list = kind.form is Form.VERTEX_SET and _has_an_entry_per_vertex(listing, answer)
    return is_list and set(map(str, answer)) == set(map(str, listing.labels))
