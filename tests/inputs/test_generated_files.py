"""A slice of `python -m benchmarks.reading`: ordinary files whose meaning is known."""

from collections import Counter
from dataclasses import replace

from benchmarks.reading import outcomes
from benchmarks.reading.outcomes import REFUSED, RIGHT, WRONG, draw_file, try_file


def test_no_file_is_misread_without_a_doubt_and_most_have_none(tmp_path):
    trials = [try_file(0, index, tmp_path) for index in range(500)]
    assert [trial for trial in trials if trial.result == WRONG] == []
    counts = Counter(trial.result for trial in trials)
    assert counts[REFUSED] <= 1
    assert counts[RIGHT] >= 450


def test_a_reader_that_loses_an_edge_is_counted_as_wrong(tmp_path, monkeypatch):
    index = next(i for i in range(50) if draw_file(0, i).writer == "edges, csv_module")
    sample = draw_file(0, index)
    more = replace(sample, edges=sample.edges | {frozenset(("x1", "y1"))})
    monkeypatch.setattr(outcomes, "draw_file", lambda *_: more)
    assert try_file(0, index, tmp_path).result.startswith("wrong")


def test_the_seed_decides():
    assert [draw_file(3, i) for i in range(20)] == [draw_file(3, i) for i in range(20)]
    assert draw_file(3, 0) != draw_file(4, 0)
