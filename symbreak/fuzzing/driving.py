"""Run a campaign's batches until its time, its cases or its file run out."""

import os
import time
from collections.abc import Iterator
from functools import cache, partial
from itertools import count

from symbreak.fuzzing.campaign import Campaign
from symbreak.fuzzing.cases import NO_ANSWER
from symbreak.fuzzing.search import BATCH_CASES, Batch, SearchSettings
from symbreak.fuzzing.sessions import warm_up
from symbreak.fuzzing.sweeping import Records
from symbreak.fuzzing.workers import LocalWorkers, Workers, in_order
from symbreak.output.progress import Progress
from symbreak.reference.errors import InputError

LATE_SECONDS = 2


def open_workers(jobs: int, scheduler: str | None) -> Workers:
    if scheduler is None:
        return LocalWorkers(jobs)
    if jobs > 1:
        raise InputError("a cluster sets its own size: give --jobs or --scheduler, not both")
    try:
        from symbreak.fuzzing.cluster import ClusterWorkers
    except ImportError as error:
        raise InputError(
            f"--scheduler needs Dask ({error}): pip install distributed (the extra `cluster`)"
        ) from None
    return ClusterWorkers(scheduler)


def fuzz(
    campaign: Campaign,
    workers: Workers,
    progress: Progress,
    fail_fast: bool,
    search: SearchSettings,
    seconds: float | None,
    cases: int | None,
) -> None:
    """Fuzz until `seconds` after the code is loaded, or until the campaign has `cases` in all."""
    spec, session, tally = campaign.spec, os.urandom(8).hex(), campaign.tally
    loading = [partial(warm_up, spec, session)] * workers.slots
    list(in_order(workers, loading, lambda: progress.begin("loading")))
    deadline = None if seconds is None else time.time() + seconds

    def batches() -> Iterator[Batch]:
        planned = tally.cases
        for number in count(campaign.position["batches"]):
            size = BATCH_CASES if cases is None else min(BATCH_CASES, cases - planned)
            if size <= 0:
                return
            planned += size
            has_hang = any(it["cause"] == NO_ANSWER for it in campaign.findings.values())
            yield Batch(spec, session, search, number, size, deadline, fail_fast, has_hang)

    def waiting() -> None:
        progress.begin(f"{tally.cases:,} cases, {len(campaign.findings)} findings")
        if deadline and time.time() > deadline + LATE_SECONDS:
            announce_delay()

    @cache  # It is said once.
    def announce_delay() -> None:
        campaign.announce(
            "the time is up, but a case is still running: waiting to see whether it is slow or "
            "hangs. --timeout sets how long a case may take"
        )

    # A batch that a crash cuts short leaves cases to be made up.
    while cases is None or tally.cases < cases:
        for batch, result in in_order(workers, batches(), waiting):
            campaign.add_batch(result, {"batches": batch.number + 1})
            if (fail_fast and result.failures) or (deadline and time.time() >= deadline):
                return


def sweep(
    campaign: Campaign, workers: Workers, progress: Progress, fail_fast: bool, records: Records
) -> None:
    def waiting() -> None:
        progress.begin(f"{campaign.position['graphs']:,} graphs, {len(campaign.findings)} findings")

    chunks = records.chunks(campaign.spec, **campaign.position)
    for chunk, result in in_order(workers, chunks, waiting):
        campaign.add_batch(result, chunk.position)
        if fail_fast and result.failures:
            return
    if not campaign.tally.cases:
        raise InputError("nothing was checked: the code under test takes none of these graphs")
