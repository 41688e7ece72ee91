"""Run batches on a Dask cluster. Its scheduler hands the batches of a lost worker to another.

It takes minutes to give up on a worker that has frozen, so we hand those batches on ourselves.
"""

import logging
import time
from concurrent.futures import CancelledError, Future
from dataclasses import dataclass
from typing import Any

import distributed

from symbreak import __version__
from symbreak.fuzzing.workers import Work
from symbreak.reference.errors import InputError

CONNECT_SECONDS, FROZEN_SECONDS, NO_WORKER_SECONDS = 5, 6, 30


@dataclass
class _Ticket:
    """A ticket has a submitted batch, and the `workers` that may run it, or None for all."""

    work: Work
    workers: list[str] | None
    future: Future[Any]


class ClusterWorkers:
    def __init__(self, address: str) -> None:
        self._address = address
        self._threads, self._counted, self._last_had_workers = 0, float("-inf"), time.monotonic()
        self._heartbeats: dict[str, tuple[float, float]] = {}
        self._live_workers: list[str] | None = None
        # It logs tracebacks for what `_cluster_error` says in a line.
        logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
        connect: Any = distributed.Client
        try:
            if not address.strip():  # Dask would start a cluster of its own.
                raise ValueError("the address is empty")
            self._client = connect(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, RuntimeError, TypeError) as error:
            raise InputError(
                f"cannot reach a Dask scheduler at {address!r}: {error}. Start one with "
                "`dask scheduler`, and give the address that it prints"
            ) from None

    @property
    def slots(self) -> int:
        """The worker threads are counted every second, as workers come and go."""
        if (now := time.monotonic()) - self._counted > 1:
            try:
                workers = self._client.scheduler_info(n_workers=-1)["workers"]
            except Exception as error:
                raise self._cluster_error(error) from None
            alive = [name for name, it in workers.items() if self._is_alive(name, it["last_seen"])]
            self._threads, self._counted = sum(workers[name]["nthreads"] for name in alive), now
            self._live_workers = sorted(alive) if 0 < len(alive) < len(workers) else None
            if self._threads:
                self._last_had_workers = now
            elif now - self._last_had_workers > NO_WORKER_SECONDS:
                raise InputError(
                    f"the scheduler has had no worker that answers for {NO_WORKER_SECONDS} "
                    f"seconds: start some with `dask worker {self._address}`"
                )
        return max(self._threads, 1)

    def _is_alive(self, worker: str, last_seen: float) -> bool:
        """Say whether the worker's heartbeat has changed lately, since clocks may differ."""
        known, now = self._heartbeats.get(worker), time.monotonic()
        if known is None or known[0] != last_seen:
            self._heartbeats[worker] = known = last_seen, now
        return now - known[1] < FROZEN_SECONDS

    def submit(self, work: Work) -> _Ticket:
        try:
            # Unlike Dask's own futures, an executor's also time out while fetching the result.
            executor = self._client.get_executor(pure=False, workers=self._live_workers)
            return _Ticket(work, self._live_workers, executor.submit(_run_batch, work, __version__))
        except Exception as error:
            raise self._cluster_error(error) from None

    def result(self, ticket: _Ticket, seconds: float) -> Any:
        if ticket.workers != self._live_workers and not ticket.future.done():
            ticket.workers, ticket.future = self._live_workers, self.submit(ticket.work).future
        try:
            return ticket.future.result(seconds)
        except (TimeoutError, InputError):
            raise
        except (Exception, CancelledError) as error:
            raise self._cluster_error(error) from None

    def close(self) -> None:
        self._client.close()

    def _cluster_error(self, error: BaseException) -> InputError:
        return InputError(
            f"the cluster at {self._address} failed: {type(error).__name__}: {error}. Check that "
            f"it is up, and that the scheduler and every worker have symbreak {__version__}"
        )


def _run_batch(work: Work, version: str) -> Any:
    if version != __version__:
        raise InputError(f"a worker has symbreak {__version__}: install {version} on all of them")
    return work()
