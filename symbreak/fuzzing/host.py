"""The host is the process that runs the code under test. It takes cases, and sends observations."""

import faulthandler
import os
from multiprocessing.connection import Connection
from random import Random
from typing import NamedTuple

from symbreak.fuzzing.cases import Case, from_exception
from symbreak.fuzzing.listing import Listing
from symbreak.fuzzing.targets import AlgorithmTarget, Target, load_target, observe_seeded
from symbreak.reference.errors import InputError
from symbreak.reference.graph_families import GraphFamily

ANSWERED = "answered"
"""The message that a function has returned, and that its answer is being checked."""


class Loaded(NamedTuple):
    """The host's first reply describes the target and the graphs that it asks for."""

    is_algorithm: bool
    family_names: tuple[str, ...]
    makes_graphs: bool


def serve(channel: int, crash_log: int) -> None:
    """Load the target of the first request, and answer the others. Bad input is sent back."""
    import resource  # Windows has none, and imports this module for its messages.

    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    faulthandler.enable(crash_log)
    os.set_inheritable(channel, False)
    parent, pid = Connection(channel), os.getpid()
    # A fork that kept the channel open would hide this process's death.
    os.register_at_fork(after_in_child=parent.close)

    def send(reply: object) -> None:
        if os.getpid() != pid:  # A fork of the code under test must not answer as well.
            os._exit(0)
        parent.send(reply)

    try:
        target = load_target(parent.recv(), on_answer=lambda: send(ANSWERED))
        family = target.family if isinstance(target, AlgorithmTarget) else GraphFamily()
        os.dup2(1, 2)  # Only what goes wrong in the import is kept.
        send(Loaded(isinstance(target, AlgorithmTarget), family.names, bool(family.make)))
        while True:
            send(_reply(parent.recv(), target, family))
    except InputError as error:
        send(error)


def _reply(request: Case | tuple[Random, int], target: Target, family: GraphFamily) -> object:
    if not isinstance(request, Case):
        graph = family.draw(*request)
        return graph and Listing.plain(graph).to_networkx()
    try:
        return observe_seeded(target, request)
    except BaseException as error:
        return from_exception(error, all_frames=True)
