"""The speed and memory goals: `python -m benchmarks.speed CORPUS [GROUP ...]`.

Each row times whole processes, ours and the peer's in turn, and prints a line of Markdown.
CORPUS is the folder of public graphs that docs/contributing.md describes. Needs Linux, for /proc.
"""

import argparse
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import NamedTuple

SYMBREAK = [str(Path(sys.executable).with_name("symbreak"))]
PEER = [sys.executable, "-m", "benchmarks.peers"]
DEGENERACY = ["--arboricity", "degeneracy"]


class Timing(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def memory_of(pid: int) -> float:
    """The megabytes of a process and its descendants, each shared page counted once."""
    try:
        rollup = Path(f"/proc/{pid}/smaps_rollup").read_text().split()
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        own = int(rollup[rollup.index("Pss:") + 1]) / 1000
    except (OSError, ValueError):  # It has just ended.
        return 0
    return own + sum(memory_of(int(child)) for child in children)


def measure(command: Sequence[str], *, memory: bool = False) -> Timing:
    """Watching the memory takes some time, so it is done only where a goal asks for it."""
    started, peak = time.perf_counter(), 0.0
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
    while True:
        try:
            output, errors = process.communicate(timeout=0.25 if memory else None)
            break
        except subprocess.TimeoutExpired:
            peak = max(peak, memory_of(process.pid))
    if process.returncode:
        raise SystemExit(f"{' '.join(command)} failed:\n{errors}")
    return Timing(time.perf_counter() - started, peak, output)


def in_turn(commands: Sequence[Sequence[str]], repeats: int) -> list[float]:
    """The median seconds of each command."""
    rounds = [[measure(command).seconds for command in commands] for _ in range(repeats)]
    return [median(seconds) for seconds in zip(*rounds, strict=True)]


def row(work: str, ours: float, peer: float, most: float, unit: str = "s") -> str:
    verdict = "met" if ours <= most * peer else "**missed**"
    both = " | ".join(f"{float(f'{figure:.3g}'):,g} {unit}" for figure in (ours, peer))
    return f"| {work} | {both} | {ours / peer:.2f} | at most {most:g}: {verdict} |"


def on_gowalla(corpus: Path, repeats: int, names: list[str], work: str, most: int) -> Iterator[str]:
    """networkx keeps labels as text unless told otherwise, as we do. With integers it is faster."""
    file = str(corpus / "real/gowalla.txt.gz")
    commands = [[*SYMBREAK, "run", name, file, *DEGENERACY] for name in names]
    peers = [[*PEER, work, nodes, file] for nodes in ("str", "int")]
    *ours, with_text, with_integers = in_turn([*commands, *peers], repeats)
    for name, seconds in zip(names, ours, strict=True):
        yield row(f"`run {name}` on gowalla / {work}, text labels", seconds, with_text, most)
        yield row(f"`run {name}` on gowalla / {work}, integers", seconds, with_integers, most)


def forests(corpus: Path, repeats: int) -> Iterator[str]:
    return on_gowalla(corpus, repeats, ["forests"], "core", most=1)


def colorings(corpus: Path, repeats: int) -> Iterator[str]:
    return on_gowalla(corpus, repeats, ["linear-coloring", "mis"], "color", most=3)


def sampled(corpus: Path, repeats: int) -> Iterator[str]:
    """`sampled-mis` never looks for `a`. At its defaults `sampled-coloring` finds it exactly."""
    file = str(corpus / "real/gowalla.txt.gz")
    runs = [["sampled-mis"], ["sampled-coloring"], ["sampled-coloring", *DEGENERACY]]
    commands = [[*SYMBREAK, "run", *run, file] for run in runs]
    *ours, peer = in_turn([*commands, [*PEER, "color", "int", file]], repeats)
    for run, seconds in zip(runs, ours, strict=True):
        yield row(f"`run {' '.join(run)}` on gowalla / color, integers", seconds, peer, 1.5)


def arboricity(corpus: Path, repeats: int) -> Iterator[str]:
    for name in "facebook_combined", "Email-Enron", "gowalla":
        file = str(corpus / f"real/{name}.txt.gz")
        ours, peer = in_turn(
            [[*SYMBREAK, "arboricity", file], [*PEER, "core", "int", file]], repeats
        )
        yield row(f"`arboricity` on {name} / core, integers", ours, peer, 5)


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
        large, small = in_turn(commands, repeats)
        yield row(f"{work}, time", large, small, 13)
        large, small = (measure(command, memory=True).megabytes for command in commands)
        yield row(f"{work}, memory", large, small, 11, "MB")


def audits(corpus: Path, repeats: int, jobs: int = 1) -> Iterator[str]:
    for file in "gowalla.txt.gz", "NY.gr.gz":
        command = [*SYMBREAK, "audit", str(corpus / "real" / file), "--jobs", str(jobs)]
        seconds, megabytes, _ = measure(command, memory=True)
        work = f"`audit {file} --jobs {jobs}`, in {seconds:.0f} s: memory / limit"
        yield row(work, megabytes / 1000, 3, 1, "GB")


def parallel(corpus: Path, repeats: int) -> Iterator[str]:
    """The rows that need both cores."""
    sweep = [*SYMBREAK, "sweep", str(corpus / "formats/graph6/n8.mALL.g6")]
    with TemporaryDirectory() as scratch:
        commands = [[*sweep, "--jobs", jobs, "--campaign", f"{scratch}/{jobs}"] for jobs in "21"]
        two, one = in_turn(commands, 1)
    yield row("`sweep` of the 12,346 graphs on 8 vertices: 2 jobs / 1", two, one, 1 / 1.6)
    yield from audits(corpus, repeats, jobs=2)


def start_up(corpus: Path, repeats: int) -> Iterator[str]:
    ours, bare = in_turn([[*SYMBREAK, "--help"], [sys.executable, "-c", "pass"]], 7 * repeats)
    yield row("`--help` / bare Python (or under 0.3 s)", ours, bare, round(max(5, 0.3 / bare), 1))


GROUPS: dict[str, Callable[[Path, int], Iterator[str]]] = {
    group.__name__: group
    for group in (
        forests,
        colorings,
        sampled,
        arboricity,
        engine,
        scaling,
        start_up,
        audits,
        parallel,
    )
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("groups", nargs="*", metavar="group", help=", ".join(GROUPS))
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    if unknown := set(options.groups) - GROUPS.keys():
        parser.error(f"unknown group {min(unknown)!r}; choose from {', '.join(GROUPS)}")
    print("| Work | Ours | Peer | Ratio | Goal |\n|---|---|---|---|---|")
    for name in options.groups or GROUPS:
        for line in GROUPS[name](options.corpus, options.repeats):
            print(line, flush=True)


if __name__ == "__main__":
    main()
