"""These are the bounds of the other authors' algorithms. docs/rivals.md derives them."""

from dataclasses import replace

from ..arithmetic import ceil_log
from ..parameters import Parameters
from .paper import linear_coloring
from .setting import Bounds, Setting
from .theorem import theorem

_ROUTING = 16


def _learning(s: Setting, edges: int) -> int:
    """Return the rounds that `steps.learn` takes for a subgraph of at most `edges` edges."""
    edges = min(edges, s.m)
    return 2 - (-edges // s.n) if edges else 1


@theorem("after Barenboim and Elkin", "mis", in_congest=True)
def class_mis(s: Setting) -> Bounds:
    unforced = Parameters(s.params.a, s.params.epsilon, s.params.mu)  # The step takes no more.
    coloring = linear_coloring(replace(s, params=unforced))
    return {"rounds": coloring["rounds"] + (not s.congest) + coloring["colors"]}


@theorem("after Censor-Hillel et al.", "mis")
def derandomized_mis(s: Setting) -> Bounds:
    log_degree = ceil_log(2, s.max_degree)
    golden, weight = 0, 34
    while s.m > s.n and weight < 17 * s.max_degree:
        golden, weight = golden + 1, weight + weight // 34
    phases = 6 * golden + 4 * log_degree if s.m > s.n else 0
    seed_bits = ceil_log(2, s.n) + 2 * (log_degree + 6) - 1
    return {"rounds": 2 + phases * (6 + 2 * seed_bits) + _learning(s, s.n)}


@theorem("after Ghaffari", "mis", randomized=True, uses_a=False)
def beeping_mis(s: Setting) -> Bounds:
    length, tries = s.params.phase_length or 1, s.params.tries
    phases = -(-4 * ceil_log(2, s.max_degree + 1) // length) if tries is None else tries
    doublings = ceil_log(2, 2 * (length - 1))
    # The last doubling may give way to learning.
    gathering = 2 + doublings * (2 + _ROUTING) + max(_learning(s, s.m) - _ROUTING, 0)
    phase = 4 + gathering * (length > 1)
    return {"rounds": 2 + phases * phase * (s.m > s.n) + _learning(s, s.m)}


@theorem("after Hegeman and Pemmaraju", "coloring", randomized=True, uses_a=False)
def trial_coloring(s: Setting) -> Bounds:
    """A run exceeds the rounds with a probability below 2^-30, and never exceeds the colors."""
    degree, log, tries = s.max_degree, ceil_log(2, s.n + 1), s.params.tries
    large = degree >= log**4
    if s.params.branch == "groups" or (large and s.params.branch is None):
        groups = -(-degree // log) if degree else 1
        palette = 5 * groups * max(-(-degree // groups), 1)
        rounds = 4 + _ROUTING + _learning(s, 0 if large else s.m)
    else:
        trials = ceil_log(2, degree + 1) + 30 if tries is None else tries
        palette = 2 * degree
        rounds = 1 + 3 * trials * (s.m > s.n) + _learning(s, s.n if tries is None else s.m)
    return {"colors": palette + degree + 1, "rounds": rounds}
