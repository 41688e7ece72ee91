"""Feed a user's checker spoiled outputs, since a checker that accepts anything finds no bug."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from random import Random
from typing import Any

from symbreak.fuzzing.cases import Case, Observation
from symbreak.processes import TimeLimitExceeded, time_limit
from symbreak.reference.users.problem import recording_checks

SPOILED_SECONDS = 0.1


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
    # A checker may raise, or never end, on outputs that no algorithm would give. That tells
    # nothing either way, and is no fault of the code under test.
    with suppress(TimeLimitExceeded), time_limit(SPOILED_SECONDS):
        for spoiled in spoiled_copies(outputs, Random(case.seed)):
            with suppress(Exception):
                if spoiled != list(outputs):
                    [check] = kind.check(context, spoiled)
                    seen = seen._replace(refused_spoiled=not check.holds)
            if seen.refused_spoiled:
                break
    return seen


def remark_on_spoiled(counts: Mapping[str, int]) -> str:
    """Say how the checker did, given the cases in which it `refused` some or `accepted` all."""
    refused, fed = counts.get("refused", 0), sum(counts.values())
    if refused:
        return f"spoiled outputs: the checker refused some in {refused:,} of {fed:,} cases"
    if not fed:
        return "spoiled outputs: none could be tried, so the checker may accept anything"
    return (
        f"spoiled outputs: the checker never refused one, in {fed:,} cases: it may accept anything"
    )


def spoiled_copies(outputs: Sequence[Any], random: Random) -> Iterator[list[Any]]:
    """Yield copies of the outputs with one, half or all of them changed, in their own types.

    >>> list(spoiled_copies([True], Random(0)))[-2:]
    [[True], [False]]
    """
    n, donor = len(outputs), random.choice(outputs)
    for count in 1, n // 2, n:
        chosen = set(random.sample(range(n), count))
        yield [donor if v in chosen else output for v, output in enumerate(outputs)]
        yield [_changed(x, random) if v in chosen else x for v, x in enumerate(outputs)]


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
