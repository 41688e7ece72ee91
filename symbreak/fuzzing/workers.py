"""Workers run batches. A batch has no effects, so one that is run twice is still counted once."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from concurrent.futures.process import BrokenProcessPool
from contextlib import ExitStack
from typing import Any, Protocol, TypeAlias, TypeVar

from symbreak.processes import worker_pool
from symbreak.reference.errors import InputError

Work: TypeAlias = Callable[[], Any]
W = TypeVar("W", bound=Work)
BATCHES_A_SLOT = 3


class Workers(Protocol):
    @property
    def slots(self) -> int:
        """This many batches can run at once."""

    def submit(self, work: Work) -> Any:
        """Start a batch, and return a ticket for `result`."""

    def result(self, ticket: Any, seconds: float) -> Any:
        """Return the batch's result, or raise `TimeoutError` if it is not done in time."""

    def close(self) -> None:
        """Abandon what is still running."""


def in_order(
    workers: Workers, batches: Iterable[W], waiting: Callable[[], None]
) -> Iterator[tuple[W, Any]]:
    """Yield each batch with its result, in order, so that progress is a single number.

    Only a few batches are held at a time. `waiting` is called now and then.
    """
    queue: deque[tuple[W, Any]] = deque()
    source = iter(batches)
    while True:
        while len(queue) < BATCHES_A_SLOT * workers.slots and (batch := next(source, None)):
            queue.append((batch, workers.submit(batch)))
        if not queue:
            return
        waiting()
        try:
            result = workers.result(queue[0][1], 0.2)
        except TimeoutError:
            continue
        yield queue.popleft()[0], result


class LocalWorkers:
    def __init__(self, jobs: int) -> None:
        self.slots, self._stack = jobs, ExitStack()
        self._pool = self._stack.enter_context(worker_pool(jobs))

    def submit(self, work: Work) -> "Future[Any]":
        try:
            return self._pool.submit(work)
        except (BrokenProcessPool, OSError) as error:
            raise _died(error) from None

    def result(self, ticket: "Future[Any]", seconds: float) -> Any:
        try:
            return ticket.result(seconds)
        except BrokenProcessPool as error:
            raise _died(error) from None

    def close(self) -> None:
        self._stack.close()


def _died(error: Exception) -> InputError:
    return InputError(f"a worker process was lost ({error}): try fewer --jobs")
