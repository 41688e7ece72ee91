"""Count how generated files are read: `python -m benchmarks.reading [--seed S] [--files N]`.

The exit status is 1 if a file is read wrongly with no doubt, or if more than 0.2% are refused.
"""

import argparse
import sys
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.reading.graph_files import GraphFile
from benchmarks.reading.outcomes import REFUSED, RESULTS, WRONG, try_file

MAX_REFUSED = 0.002


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--files", type=int, default=10_000)
    parser.add_argument("--show", choices=RESULTS, default=WRONG, help="list these files")
    options = parser.parse_args()
    graphs, solutions = Counter[str](), Counter[str]()
    with TemporaryDirectory() as folder:
        for index in range(options.files):
            trial = try_file(options.seed, index, Path(folder))
            (graphs if isinstance(trial.sample, GraphFile) else solutions)[trial.result] += 1
            if trial.result == options.show:
                start = trial.sample.file.text[:100]
                print(f"{index} ({trial.sample.writer}): {start!r}\n    {trial.message}")
    total = graphs + solutions
    print(f"{'':22}{'graphs':>8}{'solutions':>11}{'share':>9}")
    for result in RESULTS:
        share = total[result] / options.files
        print(f"{result:22}{graphs[result]:8,}{solutions[result]:11,}{share:9.2%}")
    return not total[WRONG] and total[REFUSED] <= MAX_REFUSED * options.files


if __name__ == "__main__":
    sys.exit(not main())
