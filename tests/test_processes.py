"""The pool of processes, the time limit and the filter of traceback frames."""

import multiprocessing
import os
import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import networkx
import pytest

import symbreak
from symbreak.processes import TimeLimitExceeded, time_limit, user_frames
from tests.fuzzing.support import finish, shell, start, survivors, wait_until


@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGINT], ids=["term", "ctrl-c"])
def test_the_workers_of_an_audit_end_with_it(tmp_path, stop):
    process = start(tmp_path, "audit", "gnm:1500,15000", "--jobs", 2)
    wait_until(lambda: sum(it.num_threads() > 1 for it in survivors(tmp_path)) == 3)
    os.kill(process.pid, stop)
    assert finish(process).returncode != 0
    wait_until(lambda: not survivors(tmp_path))


def unguarded_audit(folder, setup):
    (folder / "script.py").write_text(
        f"import multiprocessing, networkx, os, symbreak\n{setup}\n"
        "print(bool(symbreak.audit(networkx.path_graph(3), jobs=2)))\n"
    )
    return shell(folder, "python script.py")


def test_a_script_needs_no_main_guard_whatever_the_default_start_method(tmp_path):
    done = unguarded_audit(tmp_path, "multiprocessing.set_start_method('forkserver', force=True)")
    assert (done.stdout, done.stderr) == ("True\n", "")


def test_a_script_without_a_guard_is_told_so_where_processes_cannot_be_forked(tmp_path):
    said = unguarded_audit(tmp_path, "del os.fork").stderr
    last = [line for line in said.splitlines() if "InputError" in line][-1]
    assert "__main__" in last and "memory" not in last


def test_jobs_inside_a_worker_of_another_pool_are_refused(monkeypatch):
    monkeypatch.setattr(multiprocessing.current_process(), "daemon", True)
    with pytest.raises(symbreak.InputError, match="use one job"):
        symbreak.audit(networkx.path_graph(3), jobs=2)


def spin_around_except(cpu):
    with time_limit(0.05, cpu=cpu):
        with suppress(BaseException):  # The first strike is lost.
            while True:
                pass
        while True:
            with suppress(Exception):
                sum(range(1000))


@pytest.mark.parametrize("cpu", [True, False])
def test_a_time_limit_cannot_be_swallowed_in_any_thread(monkeypatch, cpu):
    monkeypatch.setattr("symbreak.processes.REPEAT_SECONDS", 0.05)
    with pytest.raises(TimeLimitExceeded, match=r"after 0\.05 s"):
        spin_around_except(cpu)
    with ThreadPoolExecutor(1) as pool, pytest.raises(TimeLimitExceeded, match=r"after 0\.05 s"):
        pool.submit(spin_around_except, cpu).result()


def test_a_file_whose_path_only_starts_like_the_packages_is_the_users():
    folder = Path(symbreak.__file__).parent
    for path, shown in (f"{folder}_mine.py", True), (f"{folder}/mine.py", False):
        with pytest.raises(ZeroDivisionError) as raised:
            exec(compile("1 / 0", path, "exec"))
        assert (path in [frame.filename for frame in user_frames(raised.value)]) == shown
