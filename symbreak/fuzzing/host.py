"""The process in which the code under test runs: cases come in, observations go out."""

import faulthandler
import os
import resource
from multiprocessing.connection import Connection

from symbreak.fuzzing.cases import from_exception
from symbreak.fuzzing.targets import AlgorithmTarget, load_target, observe_seeded
from symbreak.reference.errors import InputError


def serve(channel: int, crash_log: int) -> None:
    """Load a target, reply with an error or with whether it is an algorithm, then run cases."""
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    faulthandler.enable(crash_log)
    os.set_inheritable(channel, False)
    parent, pid = Connection(channel), os.getpid()
    # A fork that kept the channel open would hide this process's death.
    os.register_at_fork(after_in_child=parent.close)
    try:
        target = load_target(parent.recv())
    except InputError as error:
        parent.send(str(error))
        return
    parent.send(isinstance(target, AlgorithmTarget))
    while True:
        for case in parent.recv():
            try:
                observation = observe_seeded(target, case)
            except BaseException as error:
                observation = from_exception(error, all_frames=True)
            if os.getpid() != pid:  # A fork of the code under test must not answer as well.
                os._exit(0)
            parent.send(observation)
