"""Measure the speed and memory goals: `python -m benchmarks.speed CORPUS [GROUP ...]`.

Each row times whole processes, ours and the peer's in turn, and prints a line of Markdown.
CORPUS is the folder of public graphs that docs/contributing.md describes. It needs Linux, for
/proc, and installs igraph and PyDistSim with pip.
"""

import argparse
import subprocess
import sys
import time
import venv
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import NamedTuple

from symbreak.inputs import load_graph

SYMBREAK = [str(Path(sys.executable).with_name("symbreak"))]
PEER = [sys.executable, "-m", "benchmarks.peers"]
DEGENERACY = ["--arboricity", "degeneracy"]


class Timing(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def memory_of(pid: int) -> float:
    """Return the megabytes of a process and its descendants, each shared page counted once."""
    try:
        rollup = Path(f"/proc/{pid}/smaps_rollup").read_text().split()
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        own = int(rollup[rollup.index("Pss:") + 1]) / 1000
    except (OSError, ValueError):  # It has just ended.
        return 0
    return own + sum(memory_of(int(child)) for child in children)


def measure(command: Sequence[str], *, memory: bool = False) -> Timing:
    """Time a command. Watching its memory takes some time, so that is done only if asked for."""
    started, peak = time.perf_counter(), 0.0
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
    while True:
        # One look at a large process takes 50 ms, so a long command is looked at less often.
        pause = min(1, 0.25 + (time.perf_counter() - started) / 20)
        try:
            output, errors = process.communicate(timeout=pause if memory else None)
            break
        except subprocess.TimeoutExpired:
            peak = max(peak, memory_of(process.pid))
    if process.returncode:
        raise SystemExit(f"{' '.join(command)} failed:\n{errors}")
    return Timing(time.perf_counter() - started, peak, output)


def in_turn(commands: Sequence[Sequence[str]], repeats: int) -> list[float]:
    """Run the commands in turn, and return the median seconds of each."""
    rounds = [[measure(command).seconds for command in commands] for _ in range(repeats)]
    return [median(seconds) for seconds in zip(*rounds, strict=True)]


def row(work: str, ours: float, peer: float, goal: float | None, unit: str = "s") -> str:
    """Format a line of the table. The `goal` is the largest ratio that counts as met."""
    both = " | ".join(f"{float(f'{figure:.3g}'):,g} {unit}" for figure in (ours, peer))
    verdict = f"{goal:g}, {'met' if ours <= goal * peer else '**missed**'}" if goal else ""
    return f"| {work} | {both} | {ours / peer:.3g} | {verdict} |"


@contextmanager
def python_with(package: str) -> Iterator[str]:
    """Install a peer in an environment of its own, since its pinned versions may not be ours."""
    with TemporaryDirectory() as folder:
        venv.create(folder, with_pip=True)
        measure([f"{folder}/bin/python", "-m", "pip", "install", package])
        yield f"{folder}/bin/python"


def gowalla(corpus: Path, repeats: int) -> Iterator[str]:
    """Time the runs, the check of a coloring and the audit, against networkx and igraph."""
    file = str(corpus / "real/gowalla.txt.gz")
    with python_with("igraph==1.0.0") as igraph, TemporaryDirectory() as scratch:
        coloring = Path(scratch, "coloring.txt")
        _write_coloring(file, coloring)
        names = "forests", "mis", "linear-coloring"
        commands = [[*SYMBREAK, "run", name, file, *DEGENERACY] for name in names]
        commands += [[*SYMBREAK, "check", "coloring", file, str(coloring)]]
        commands += [[*PEER, "core", file], [*PEER, "color", file]]
        commands += [[igraph, *PEER[1:], "compiled", file]]
        forests, mis, linear, check, core, color, compiled = in_turn(commands, repeats)
    yield row("`run forests` / core", forests, core, 0.75)
    yield row("`run mis` / color", mis, color, 1.9)
    yield row("`run linear-coloring` / color", linear, color, 1.9)
    yield row("`check coloring` / color", check, color, 0.2)
    yield row("`run linear-coloring` / igraph", linear, compiled, None)
    seconds, megabytes, _ = measure([*SYMBREAK, "audit", file, "--jobs", "2"], memory=True)
    yield row("`audit --jobs 2` / color", seconds, color, 9)
    yield row("`audit --jobs 2`, memory / limit", megabytes / 1000, 2, 1, "GB")


def _write_coloring(graph: str, target: Path) -> None:
    labelled, colors = load_graph(graph), list[int]()
    for v, neighbors in enumerate(labelled.graph.neighbors):
        taken = {colors[u] for u in neighbors if u < v}
        colors.append(min(set(range(len(taken) + 1)) - taken))
    rows = zip(labelled.labels, colors, strict=True)
    target.write_text("".join(f"{label} {color}\n" for label, color in rows))


def flooding(corpus: Path, repeats: int) -> Iterator[str]:
    """Time the simulation alone, against PyDistSim. Both must inform every node."""

    def flood(python: str, simulator: str, side: int) -> float:
        command = [python, "-m", "benchmarks.flooding", simulator, str(side)]
        informed, seconds = measure(command).output.split()
        if int(informed) != side**2:
            raise SystemExit(f"{simulator} informed {informed} of {side**2} nodes")
        return float(seconds)

    with python_with("pydistsim==2.1.2") as peer:
        for side in 30, 60:
            ours = median(flood(sys.executable, "symbreak", side) for _ in range(repeats))
            theirs = median(flood(peer, "pydistsim", side) for _ in range(repeats))
            yield row(f"Flooding a grid of {side**2:,} nodes / PyDistSim", ours, theirs, None)


def sampled(corpus: Path, repeats: int) -> Iterator[str]:
    """`sampled-mis` never looks for `a`. At its defaults `sampled-coloring` finds it exactly."""
    file, names = str(corpus / "real/gowalla.txt.gz"), ("sampled-mis", "sampled-coloring")
    commands = [[*SYMBREAK, "run", name, file] for name in names]
    *ours, peer = in_turn([*commands, [*PEER, "color", file]], repeats)
    for name, seconds in zip(names, ours, strict=True):
        yield row(f"`run {name}` / color", seconds, peer, 1.5)


def arboricity(corpus: Path, repeats: int) -> Iterator[str]:
    for name in "facebook_combined", "Email-Enron", "gowalla":
        file = str(corpus / f"real/{name}.txt.gz")
        ours, peer = in_turn([[*SYMBREAK, "arboricity", file], [*PEER, "core", file]], repeats)
        yield row(f"`arboricity` on {name} / core", ours, peer, 5)


def engine(corpus: Path, repeats: int) -> Iterator[str]:
    def peel(where: str) -> tuple[str, float]:
        output = measure([sys.executable, "-m", "benchmarks.peeling", where]).output
        counts, _, seconds = output.rpartition(" ")
        return counts, float(seconds)

    pairs = [(peel("engine"), peel("bare")) for _ in range(repeats)]
    [counts] = {counts for pair in pairs for counts, _ in pair}
    ours, peer = (median(seconds for _, seconds in side) for side in zip(*pairs, strict=True))
    yield row(f"Peeling, {int(counts.split()[1]):,} messages: engine / bare loop", ours, peer, 2)


def scaling(corpus: Path, repeats: int) -> Iterator[str]:
    for name in "forests", "mis":
        commands = [
            [*SYMBREAK, "run", name, f"forests:{n},4", *DEGENERACY] for n in (200_000, 20_000)
        ]
        work = f"`run {name}` on 4 random trees: 800,000 / 80,000 edges"
        pairs = [[measure(command, memory=True) for command in commands] for _ in range(repeats)]
        sides = list(zip(*pairs, strict=True))
        large, small = (median(sample.seconds for sample in side) for side in sides)
        yield row(f"{work}, time", large, small, 11)
        large, small = (median(sample.megabytes for sample in side) for side in sides)
        yield row(f"{work}, memory", large, small, 11, "MB")


def parallel(corpus: Path, repeats: int) -> Iterator[str]:
    """Time one sweep with two jobs and with one."""
    sweep = [*SYMBREAK, "sweep", str(corpus / "formats/graph6/n8.mALL.g6")]
    with TemporaryDirectory() as scratch:
        commands = [[*sweep, "--jobs", jobs, "--campaign", f"{scratch}/{jobs}"] for jobs in "21"]
        two, one = in_turn(commands, 1)
    yield row("`sweep` of the 12,346 graphs on 8 vertices: 2 jobs / 1", two, one, 1 / 1.6)


def start_up(corpus: Path, repeats: int) -> Iterator[str]:
    ours, bare = in_turn([[*SYMBREAK, "--help"], [sys.executable, "-c", "pass"]], 7 * repeats)
    yield row("`--help` / bare Python (or under 0.3 s)", ours, bare, round(max(5, 0.3 / bare), 1))


GROUPS: dict[str, Callable[[Path, int], Iterator[str]]] = {
    group.__name__: group
    for group in (gowalla, flooding, sampled, arboricity, engine, scaling, start_up, parallel)
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("groups", nargs="*", metavar="group", help=", ".join(GROUPS))
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    if unknown := set(options.groups) - GROUPS.keys():
        parser.error(f"unknown group {min(unknown)!r}; choose from {', '.join(GROUPS)}")
    print("| Work | Ours | Peer | Ratio | Goal |\n|---|--:|--:|--:|---|")
    for name in options.groups or GROUPS:
        for line in GROUPS[name](options.corpus, options.repeats):
            print(line, flush=True)


if __name__ == "__main__":
    main()
