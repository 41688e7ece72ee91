"""Find eight reported bugs in released versions of networkx, and time `--persistent`.

Usage: python -m benchmarks.campaigns [--seed N] [--versions FOLDER] [--only ISSUE ...]

It installs each version with pip, so it needs a package index and is not part of CI. The exit
status is 1 if a goal is missed.
"""

import argparse
import json
import os
import shlex
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from symbreak.fuzzing.spec import TargetSpec

HERE = Path(__file__).parent
MAX_SECONDS, MAX_VERTICES, MIN_PERSISTENT_RATIO = 30, 12, 0.5
NEWEST = "3.6.1"
"""A finding must pass on this version, or else it is not the bug that was reported and mended."""


class ReportedBug(NamedTuple):
    """An issue of networkx, the version that has it, and the fields of a `TargetSpec`."""

    issue: int
    version: str
    function: str
    fields: dict[str, Any]
    vertices: str = "1..400"


_LARGEST_IN_BIPARTITE = {"at_least": "optimum", "graphs": ["bipartite", "connected"]}
BUGS = [
    ReportedBug(1022, "1.8.1", "maximal_matching", {"kind": "matching"}),
    ReportedBug(1736, "1.10", "maximal_matching", {"kind": "matching", "shapes": ["loops"]}),
    ReportedBug(1927, "1.11", "eppstein_matching", {"kind": "matching", **_LARGEST_IN_BIPARTITE}),
    ReportedBug(2384, "1.11", "outside_vertex_cover", {"kind": "mis", **_LARGEST_IN_BIPARTITE}),
    ReportedBug(3306, "2.2", "outside_vertex_cover", {"kind": "mis", **_LARGEST_IN_BIPARTITE}),
    ReportedBug(
        3455,
        "2.2",
        "maximum_independent_set",
        {"kind": "mis", "maximal": False, "shapes": ["loops"]},
    ),
    ReportedBug(
        5388,
        "2.7.1",
        "min_weight_matching",
        {"kind": "adapters:lightest_largest_matching", "shapes": ["weights"]},
        "1..12",
    ),
    ReportedBug(8795, "3.6.1", "maximal_independent_set", {"kind": "mis", "shapes": ["empty"]}),
]


def environment_with(version: str, folder: Path) -> dict[str, str]:
    """Install a version of networkx under `folder`, and return an environment that finds it."""
    if not (target := folder / version).exists():
        pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", f"--target={target}"]
        subprocess.run([*pip, f"networkx=={version}", "decorator==4.4.2"], check=True)
    return os.environ | {"PYTHONPATH": str(target), "PYTHONWARNINGS": "ignore"}


def timed(
    arguments: list[Any], folder: Path, environment: dict[str, str] | None = None
) -> tuple[Any, float]:
    """Run Python, and return the JSON that it prints, and the seconds from its start to its end."""
    began = time.monotonic()
    command = [sys.executable, *map(str, arguments)]
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    if not done.stdout:
        sys.exit(f"{shlex.join(command)} failed:\n{done.stderr}")
    return json.loads(done.stdout), time.monotonic() - began


def find(bug: ReportedBug, seed: int, versions: Path, scratch: Path) -> bool:
    """Print the row of one bug, and return whether the campaign met its goals."""
    fields = {"target": f"adapters:{bug.function}", **bug.fields}
    spec, old = TargetSpec(**fields), environment_with(bug.version, versions)
    fuzz = ["-m", "symbreak", "fuzz", "--json", *spec.arguments(), "--workdir", HERE]
    drawn = [
        f"--{name}={','.join(fields[name])}" for name in ("graphs", "shapes") if name in fields
    ]
    drawn += f"--vertices={bug.vertices}", f"--seed={seed}", f"--seconds={MAX_SECONDS}"
    report, seconds = timed([*fuzz, *drawn, "--fail-fast"], scratch, old)
    loop = [HERE / "loop.py", MAX_SECONDS, seed, json.dumps(fields)]
    loop_vertices, loop_seconds = timed(loop, HERE, old)
    by_loop = f"{loop_seconds:.1f} s, n = {loop_vertices}" if loop_vertices else "not found"
    row = f"| {bug.issue} | {bug.version} | {bug.function} |"
    if not report["failures"]:
        print(f"{row} not found in {report['cases']:,} cases | | {by_loop} |")
        return False
    [finding], newest = report["failures"], environment_with(NEWEST, versions)
    path, n = (
        Path(report["campaign"], "findings", f"{finding['id']}.json"),
        len(finding["graph"]["labels"]),
    )
    is_mended = not timed([*fuzz, "--replay", path], scratch, newest)[0]["failures"]
    found = f"{seconds:.1f} s, case {report['cases']:,}, n = {n}, {finding['cause']}"
    print(f"{row} {found} | {'passes' if is_mended else 'fails'} | {by_loop} |", flush=True)
    return seconds <= MAX_SECONDS and n <= MAX_VERTICES and (is_mended or bug.version == NEWEST)


def persistent_keeps_up(seed: int, scratch: Path) -> bool:
    """Run the same cases on a function and on a program, neither of which does anything."""
    fuzz = ["-m", "symbreak", "fuzz", "--json", "--kind=mis", "--not-maximal", f"--seed={seed}"]
    fuzz += "--cases=4000", f"--workdir={HERE}"
    program = ["--command", shlex.join([sys.executable, "nothing.py"]), "--persistent"]
    codes, rates = (["--target", "adapters:nothing"], program), [0.0, 0.0]
    for turn in [0, 1] * 3:  # The best of three runs each depends least on other load.
        report, seconds = timed([*fuzz, *codes[turn]], scratch)
        rates[turn] = max(rates[turn], 0 if report["failures"] else report["cases"] / seconds)
    print(f"\ncases a second: function {rates[0]:,.0f}, persistent program {rates[1]:,.0f}")
    return rates[1] >= MIN_PERSISTENT_RATIO * rates[0] > 0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--versions", type=Path, help="keep the installed versions here")
    parser.add_argument("--only", type=int, nargs="*", help="these issues, and not --persistent")
    options = parser.parse_args()
    print(f"| Issue | networkx | Function | Found and shrunk | On {NEWEST} | Plain loop |")
    print("|---" * 6 + "|")
    with TemporaryDirectory() as name:
        scratch = Path(name)
        versions = (options.versions or scratch).absolute()
        bugs = [bug for bug in BUGS if not options.only or bug.issue in options.only]
        met = [find(bug, options.seed, versions, scratch) for bug in bugs]
        met += [] if options.only else [persistent_keeps_up(options.seed, scratch)]
    sys.exit(not all(met))


if __name__ == "__main__":
    main()
