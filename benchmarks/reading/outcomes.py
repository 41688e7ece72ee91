"""This module reads a generated file, and compares the result with what its writer meant."""

from dataclasses import dataclass, replace
from pathlib import Path
from random import Random

from benchmarks.reading.graph_files import GraphFile, draw_graph_file
from benchmarks.reading.solution_files import SolutionFile, draw_solution_file
from symbreak.inputs import LabelledGraph, ReadOptions, load_graph, load_solution
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph

RIGHT = "right"
RIGHT_WITH_DOUBT = "right, with a doubt"
WRONG_WITH_DOUBT = "wrong, with a doubt"
REFUSED = "refused"
WRONG = "wrong, with no doubt"
RESULTS = (RIGHT, RIGHT_WITH_DOUBT, WRONG_WITH_DOUBT, REFUSED, WRONG)


@dataclass(frozen=True)
class Trial:
    """A trial is one generated file, one of `RESULTS`, and what the reader said of the file."""

    sample: GraphFile | SolutionFile
    result: str
    message: str


def draw_file(seed: int, index: int) -> GraphFile | SolutionFile:
    """Draw one file of a seed's sequence. Seven in ten are graphs."""
    random = Random(f"{seed}/{index}")
    return draw_graph_file(random) if random.random() < 0.7 else draw_solution_file(random)


def try_file(seed: int, index: int, folder: Path) -> Trial:
    """Save a file in the folder, and read it with no options."""
    sample = draw_file(seed, index)
    path = folder / f"{index}{sample.file.suffix}"
    path.write_bytes(sample.file.text.encode(sample.file.encoding))
    try:
        right, read = (
            _graph(sample, path) if isinstance(sample, GraphFile) else _solution(sample, path)
        )
    except InputError as error:
        return Trial(sample, REFUSED, str(error))
    if read.doubts:
        return Trial(sample, RIGHT_WITH_DOUBT if right else WRONG_WITH_DOUBT, " ".join(read.doubts))
    return Trial(sample, RIGHT if right else WRONG, read.read_as)


def _graph(sample: GraphFile, path: Path) -> tuple[bool, LabelledGraph]:
    read = load_graph(path)
    edges = {frozenset((read.labels[u], read.labels[v])) for u, v in read.graph.edges}
    return set(read.labels) == sample.vertices and edges == sample.edges, read


def _solution(sample: SolutionFile, path: Path) -> tuple[bool, LabelledGraph]:
    graph = LabelledGraph(Graph.from_edges(len(sample.labels), []), sample.labels)
    data, labelled, read_as, _ = load_solution(sample.kind, path, graph, ReadOptions(), None)
    assert isinstance(data, dict | list)
    entries = data.items() if isinstance(data, dict) else data
    found = {tuple(map(str, entry)) if isinstance(entry, tuple) else (entry,) for entry in entries}
    return found == sample.entries, replace(labelled, read_as=read_as)
