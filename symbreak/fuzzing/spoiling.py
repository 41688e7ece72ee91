"""Feed a user's checker spoiled outputs, since a checker that accepts anything finds no bug."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from random import Random
from typing import Any

from symbreak.fuzzing.cases import Case, Observation
from symbreak.reference.users.problem import recording_checks


def with_spoiled_outputs(observe: Callable[[Case], Observation], case: Case) -> Observation:
    """Observe a case. If a problem's checker accepts its outputs, try it on spoiled ones too."""
    with recording_checks() as calls:
        seen = observe(case)
    if not calls:
        return seen
    kind, context, outputs = calls[-1]
    seen = seen._replace(checker=kind.name)
    if seen.fault or not outputs:
        return seen
    # A checker may raise on outputs that no algorithm would give. That tells nothing either way.
    with suppress(Exception):
        if (spoiled := spoil(outputs, Random(case.seed))) != list(outputs):
            [check] = kind.check(context, spoiled)
            return seen._replace(refused_spoiled=not check.holds)
    return seen


def remark_on_spoiled(counts: Mapping[str, int]) -> str:
    """Say how the checker did, given how many spoiled outputs it `refused` and `accepted`."""
    refused, fed = counts.get("refused", 0), sum(counts.values())
    if refused:
        return f"spoiled outputs: the checker refused {refused:,} of {fed:,}"
    if not fed:
        return "spoiled outputs: none was tried, so the checker may accept anything"
    return f"spoiled outputs: the checker never refused one of {fed:,}, so it may accept anything"


def spoil(outputs: Sequence[Any], random: Random) -> list[Any]:
    """Change one output, about half of them, or all, and keep to the types that they have.

    >>> spoil([True], Random(0))
    [False]
    """
    share, one = random.choice([0, 0.5, 1]), random.randrange(len(outputs))
    donor, copies = random.choice(outputs), random.random() < 0.5 and len(outputs) > 1
    return [
        (donor if copies else _changed(output, random))
        if v == one or random.random() < share
        else output
        for v, output in enumerate(outputs)
    ]


def _changed(value: Any, random: Random) -> Any:
    if isinstance(value, bool):
        return not value
    if isinstance(value, int | float):
        return value + random.choice([-1, 1])
    if isinstance(value, Mapping):
        return {key: _changed(item, random) for key, item in value.items()}
    if isinstance(value, tuple):
        return tuple(_changed(item, random) for item in value)
    if isinstance(value, set | frozenset):
        return type(value)(sorted(value, key=repr)[1:])
    return value[1:] if isinstance(value, list) else value
