"""Word the errors of node programs: where each arose, and the likely reason."""

import re
from collections.abc import Container, Sequence

from symbreak.reference.errors import InputError
from symbreak.reference.model.errors import ModelError, origin_of
from symbreak.reference.model.medium import Medium
from symbreak.reference.model.messages import FIRST_STEP_TAG, StepMessage, tag_of
from symbreak.reference.model.node import Audience, Send

_YIELD_FROM = "a sub-program runs only after `yield from`"
_NOT_MAIL = re.compile(r"'(int|Listen|Gather)' object is not iterable")
# CPython's words for a generator that is used as if it were its result.
_NOT_A_RESULT = re.compile(r"'generator'|\bnot generator$|\btype generator\b")


def locate(error: BaseException, v: int, clock: int, medium: Medium, label: object) -> None:
    """Tell an exception of node v where it arose. It keeps its type, and gains notes."""
    origin = origin_of(error)
    origin.nodes, origin.round = (*origin.nodes, v), clock + 1
    if isinstance(error, ModelError):
        return
    name = "" if str(label) == str(v) else f" (vertex {label!r})"
    error.add_note(f"raised by node {v}{name} in round {clock + 1}, while node.round was {clock}")
    if v in medium.idle_steps or _misuses_a_generator(error):
        error.add_note(f"hint: {_YIELD_FROM}")
    elif _NOT_MAIL.match(str(error)) and v not in medium.running_steps:
        error.add_note("hint: if that is a wait, write `mail = yield wait`, with a plain `yield`")
    elif not isinstance(error, InputError) and (hint := _likely_cause(v, medium)):
        error.add_note(f"hint: {hint}")


def _misuses_a_generator(error: BaseException) -> bool:
    return isinstance(error, TypeError | AttributeError) and bool(_NOT_A_RESULT.search(str(error)))


def add_labels(error: ModelError, labels: Sequence[object]) -> None:
    """Say which vertices the IDs in the message stand for."""
    known = [v for v in dict.fromkeys(error.nodes) if 0 <= v < len(labels)]
    if names := [f"node {v} is {labels[v]!r}" for v in known if str(labels[v]) != str(v)]:
        error.args = (f"{error} ({', '.join(names)})",)


def _likely_cause(v: int, medium: Medium) -> str | None:
    if step := medium.running_steps.get(v):
        return (
            f"it is in {step}, which needs arguments that fit the graph, and every node: "
            "none may have halted"
        )
    for (_, tag), channel in medium.channels.items():
        if channel.posts and not channel.read:
            return (
                f"no node has read the broadcasts with tag {tag}. A broadcast does not come as "
                "mail: wait with node.gather(...), and read it with node.heard(...)"
            )
    return None


def deadlock(v: int, clock: int, medium: Medium) -> ModelError:
    hint = _likely_cause(v, medium)
    return ModelError(
        f"deadlock after round {clock}: node {v} waits for a message, and no node will ever "
        "send one" + (f"; {hint}" if hint else "")
    ).about(v)


def never_ran(v: int) -> ModelError:
    return ModelError(f"node {v} returned a program that never ran: {_YIELD_FROM}").about(v)


def check_steps(round: int, medium: Medium, sends: Sequence[Send], halted: Container[int]) -> None:
    """Raise if a public step and the program around it would take each other's messages."""
    for v, (called, *_) in medium.idle_steps.items():
        raise ModelError(f"round {round}: node {v} called {called}, but {_YIELD_FROM}").about(v)
    senders: dict[tuple[Audience, str | None], int] = {}  # so that a clique is looked at once
    for sender, audience, message in sends:
        if isinstance(message, StepMessage):
            senders.setdefault((audience, medium.running_steps.get(sender)), sender)
        elif tag_of(message) >= FIRST_STEP_TAG:
            raise ModelError(
                f"round {round}: node {sender} uses the tag {message[0]} while a step runs, "
                f"which collides with the steps' own: keep yours below {FIRST_STEP_TAG}"
            ).about(sender)
    for (audience, step), sender in senders.items():
        for target in audience if isinstance(audience, tuple) else audience.members:
            if medium.running_steps.get(target) != step and target not in halted:
                raise ModelError(
                    f"round {round}: node {sender} is in {step}, but node {target} is not: "
                    "all nodes must begin a step in the same round"
                ).about(sender, target)
