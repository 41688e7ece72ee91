"""The errors of node programs, and the record of where any exception arose."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from symbreak.reference.errors import InputError


@dataclass
class ErrorOrigin:
    """The origin of an exception names the user's code, the nodes and the round, where known."""

    code: str | None = None
    nodes: tuple[int, ...] = ()
    round: int | None = None


def origin_of(error: BaseException) -> ErrorOrigin:
    """Return the origin of an exception, to read or to fill in. It is pickled along with it."""
    origin: ErrorOrigin = vars(error).setdefault("_symbreak_origin", ErrorOrigin())
    return origin


def is_bad_input(error: BaseException) -> bool:
    """Tell whether the caller must put the error right. A node's `InputError` is the code's."""
    return isinstance(error, InputError) and not origin_of(error).nodes


@contextmanager
def running_user_code(name: str) -> Iterator[None]:
    """Record that any exception in the block, but for bad input, comes from the code `name`."""
    try:
        try:
            yield
        except SystemExit as error:  # It would end a command with a status of its choice.
            refusal = ModelError("it calls exit, where it must return")
            raise refusal.with_traceback(error.__traceback__) from None
    except Exception as error:
        if not is_bad_input(error) and not isinstance(error, MemoryError | BrokenPipeError):
            origin_of(error).code = origin_of(error).code or name
        raise


class ModelError(RuntimeError):
    """A node program did something that the model does not allow, or would wait for ever.

    Attributes:
        nodes: the IDs of the nodes that the message mentions.

    >>> import networkx, symbreak
    >>> def wait_for_ever(node):
    ...     yield node.listen()
    >>> try:
    ...     symbreak.simulate(wait_for_ever, networkx.path_graph(2))
    ... except symbreak.ModelError as error:
    ...     print(error.nodes, error)
    (0,) deadlock after round 0: node 0 waits for a message, and no node will ever send one
    """

    @property
    def nodes(self) -> tuple[int, ...]:
        return origin_of(self).nodes

    def about(self, *nodes: int) -> "ModelError":
        """Add to the error's `nodes`, and return the error."""
        origin_of(self).nodes += nodes
        return self


class BandwidthError(ModelError):
    """A link was asked to carry more than one message, or too long a one, in a round.

    >>> import networkx, symbreak
    >>> def say_too_much(node):
    ...     node.multicast(node.neighbors, (0, 2**100))
    ...     yield node.next_round()
    >>> try:
    ...     symbreak.simulate(say_too_much, networkx.path_graph(2))
    ... except symbreak.BandwidthError as error:
    ...     print(error.nodes[0])
    0
    """
