"""Run one of our building blocks inside a user's program, so that their messages never mix.

A step's tags are moved up to where a user's may not be, and its messages are marked. The engine
then notices a user's message under a step's tag, and a step's message to a node outside it.
"""

from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec, TypeVar

from symbreak.reference.model.errors import ModelError
from symbreak.reference.model.ids_and_weights import NodeWithIds
from symbreak.reference.model.messages import FIRST_STEP_TAG, StepMessage, step_tag, tag_of
from symbreak.reference.model.node import Node, Program
from symbreak.reference.users.step_ids import on_vertex_numbers

T = TypeVar("T")
Arguments = ParamSpec("Arguments")
Block = Callable[Concatenate[Node, Arguments], Program[T]]


def with_reserved_tags(block: Block[Arguments, T]) -> Block[Arguments, T]:
    """Make a building block a public step, whose messages carry the reserved tags."""
    name = f"steps.{block.__name__}"

    @wraps(block)
    def step(node: Node, /, *arguments: Arguments.args, **options: Arguments.kwargs) -> Program[T]:
        if not isinstance(node, Node):
            raise TypeError(f"{name} takes the node first, not a {type(node).__name__}")
        node._medium.idle_steps.setdefault(node._sender, []).append(name)
        if isinstance(node, NodeWithIds):
            program = on_vertex_numbers(block, node, *arguments, **options)
            return _run_step(node._inner, name, program)
        return _run_step(node, name, block(node, *arguments, **options))

    return step


def require_alike(node: Node, **settings: object) -> None:
    """Raise unless all nodes give a step the same settings, without which messages are misread."""
    medium = node._medium
    name = medium.running_steps[node._sender]
    first = medium.step_settings.setdefault((name, node.round), settings)
    if settings != first:
        raise ModelError(
            f"round {node.round + 1}: node {node.id} gives {name} {settings}, and another node "
            f"{first}: all must give the same, so use figures of the whole graph"
        )


def require_clique(node: Node) -> None:
    if node.congest:
        name = node._medium.running_steps[node._sender]
        raise ModelError(
            f"node {node.id} calls {name}, but its only links are its edges: use the clique model"
        )


def _run_step(node: Node, name: str, program: Program[T]) -> Program[T]:
    medium, v, phase = node._medium, node._sender, node._phase.name
    medium.idle_steps[v].remove(name)
    if not medium.idle_steps[v]:
        del medium.idle_steps[v]
    medium.running_steps[v] = name
    outbox, mail = node._outbox, None
    while True:
        first = len(outbox)
        try:
            wait = next(program) if mail is None else program.send(mail)
        except StopIteration as stop:
            result: T = stop.value
            break
        outbox[first:] = [
            (v, audience, StepMessage((step_tag(message[0]), *message[1:])))
            for _, audience, message in outbox[first:]
        ]
        mail = yield wait
        for sender, message in mail:
            if type(message) is not StepMessage and tag_of(message) < FIRST_STEP_TAG:
                raise ModelError(
                    f"round {node.round}: node {v} is in {name}, which would take the message "
                    f"{message} of node {sender} for its own: wait a round for your mail first, "
                    "and let all nodes begin the step in the same round"
                ).about(v, sender)
    del medium.running_steps[v]
    if node._phase.name != phase:
        node.phase(phase)
    return result
