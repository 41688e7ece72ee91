"""A real scheduler and two worker processes, all on loopback."""

import json
import signal
import socket
import subprocess
import sys

import psutil
import pytest

from tests.fuzzing.support import (
    TARGETS,
    environment,
    finish,
    report,
    results,
    run,
    start,
    survivors,
    wait_until,
)

distributed = pytest.importorskip("distributed")
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@pytest.fixture
def cluster(tmp_path):
    """The scheduler's address, the scheduler, and the workers by process ID."""
    processes = []

    def launch(*arguments):
        command = [sys.executable, "-m", "dask", *map(str, arguments), *LOOPBACK]
        variables = environment(tmp_path, TARGETS) | {"DASK_TEMPORARY_DIRECTORY": str(tmp_path)}
        variables["PYTHONHASHSEED"] = "7"
        quiet = dict.fromkeys(("stdout", "stderr"), subprocess.DEVNULL)
        processes.append(subprocess.Popen(command, cwd=tmp_path, env=variables, **quiet))
        return processes[-1]

    try:
        file = tmp_path / "scheduler.json"
        scheduler = launch("scheduler", "--port", 0, "--scheduler-file", file)
        wait_until(lambda: file.exists() and file.read_text().endswith("}"))
        address = json.loads(file.read_text())["address"]
        workers = [launch("worker", address, "--nthreads", 1, "--no-nanny") for _ in range(2)]
        with distributed.Client(address) as client:
            client.wait_for_workers(2, timeout=120)
        for process in processes:
            sockets = psutil.Process(process.pid).net_connections()
            assert {connection.laddr.ip for connection in sockets} == {"127.0.0.1"}
        yield address, scheduler, {worker.pid: worker for worker in workers}
    finally:
        for process in processes:
            process.kill()
            process.wait()
    wait_until(lambda: not survivors(tmp_path))


@pytest.mark.large
def test_no_case_is_lost_or_counted_twice_when_a_worker_is_killed(tmp_path, cluster):
    address, scheduler, workers = cluster
    (tmp_path / "in.g6").write_text("DQc\nD~{\n" * 9)
    local = report(tmp_path, "sweep", "in.g6")
    assert results(report(tmp_path, "sweep", "in.g6", "--scheduler", address)) == results(local)

    algorithm = ["fuzz", "--target", "programs:luby", "--seed", 1, "--cases", 20]
    local = report(tmp_path, *algorithm, paths=[TARGETS])
    assert results(report(tmp_path, *algorithm, "--scheduler", address)) == results(local)

    hashing = ["--target", "unlucky:with_hash_seed_seven", "--kind", "coloring", "--cases", 9]
    report(
        tmp_path, "fuzz", *hashing, "--seed", 1, "--scheduler", address
    )  # The workers' own is 7.

    target = ["--target", "colorings:loses_its_worker", "--kind", "coloring", "--bound", "degree+1"]
    fuzz = ["fuzz", *target, "--seed", 1, "--timeout", 500]
    local = report(tmp_path, *fuzz, "--cases", 560, paths=[TARGETS])
    (tmp_path / "hold").touch()
    process = start(tmp_path, *fuzz, "--cases", 560, "--scheduler", address, "--json")
    wait_until((tmp_path / "worker").exists)
    workers[int((tmp_path / "worker").read_text())].kill()  # while it is in the midst of a batch
    done = finish(process)
    assert done.returncode == 0, done.stderr
    assert results(json.loads(done.stdout)) == results(local) and local["cases"] == 560

    (tmp_path / "worker").unlink()
    (tmp_path / "hold").touch()
    process = start(tmp_path, *fuzz, "--seconds", 500, "--scheduler", address)
    wait_until((tmp_path / "worker").exists)
    scheduler.kill()
    done = finish(process)
    assert done.returncode == 2 and f"the cluster at {address} failed" in done.stderr


@pytest.mark.large
def test_the_batches_of_a_frozen_worker_go_to_another(tmp_path, cluster):
    """Dask would wait for five minutes, which is longer than `finish` does."""
    address, _, workers = cluster
    target = ["--target", "colorings:loses_its_worker", "--kind", "coloring", "--timeout", 500]
    (tmp_path / "hold").touch()
    process = start(tmp_path, "fuzz", *target, "--cases", 90, "--scheduler", address)
    wait_until((tmp_path / "worker").exists)
    workers[int((tmp_path / "worker").read_text())].send_signal(signal.SIGSTOP)
    done = finish(process)
    assert done.returncode == 0 and "VERIFIED: 90 cases" in done.stdout


@pytest.mark.large
def test_an_unreachable_scheduler_is_bad_input(tmp_path):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        done = run(tmp_path, "fuzz", "--scheduler", f"tcp://127.0.0.1:{deaf.getsockname()[1]}")
    assert done.returncode == 2 and "cannot reach a Dask scheduler" in done.stderr


def test_a_missing_extra_is_named(tmp_path):
    (tmp_path / "distributed.py").write_text("raise ModuleNotFoundError('no distributed')")
    done = run(tmp_path, "fuzz", "--scheduler", "unused", paths=[tmp_path])
    assert done.returncode == 2 and "pip install distributed" in done.stderr
