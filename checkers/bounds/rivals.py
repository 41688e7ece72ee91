"""These are the bounds of the other authors' algorithms. docs/theory/rivals.md derives them."""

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
    coloring = linear_coloring(unforced(s))
    return {"rounds": coloring["rounds"] + (not s.congest) + coloring["colors"]}


@theorem("after Censor-Hillel et al.", "mis")
def derandomized_mis(s: Setting) -> Bounds:
    seed_bits = ceil_log(2, s.n) + 2 * (ceil_log(2, s.max_degree) + 6) - 1
    return {"rounds": 2 + derandomized_phases(s) * (6 + 2 * seed_bits) + _learning(s, s.n)}


@theorem("after Ghaffari", "mis", randomized=True, uses_a=False)
def beeping_mis(s: Setting) -> Bounds:
    length, phases = s.params.phase_length or 1, beeping_phases(s)
    doublings = ceil_log(2, 2 * (length - 1))
    # The last doubling may give way to learning.
    gathering = 2 + doublings * (2 + _ROUTING) + max(_learning(s, s.m) - _ROUTING, 0)
    phase = 4 + gathering * (length > 1)
    return {"rounds": 2 + phases * phase * (s.m > s.n) + _learning(s, s.m)}


@theorem("after Hegeman and Pemmaraju", "coloring", randomized=True, uses_a=False)
def trial_coloring(s: Setting) -> Bounds:
    """A run exceeds the rounds with a probability below 2^-30, and never exceeds the colors."""
    degree, log, tries = s.max_degree, ceil_log(2, s.n + 1), s.params.tries
    if uses_groups(s):
        groups = -(-degree // log) if degree else 1
        palette = 5 * groups * max(-(-degree // groups), 1)
        rounds = 4 + _ROUTING + _learning(s, 0 if degree >= log**4 else s.m)
    else:
        trials, palette = most_trials(s), 2 * degree
        rounds = 1 + 3 * trials * (s.m > s.n) + _learning(s, s.n if tries is None else s.m)
    return {"colors": palette + degree + 1, "rounds": rounds}


def unforced(s: Setting) -> Setting:
    """Keep only the parameters that a public step takes."""
    return replace(s, params=Parameters(s.params.a, s.params.epsilon, s.params.mu))


def derandomized_phases(s: Setting) -> int:
    """Bound the seeds after which at most n edges are left."""
    golden, weight = 0, 34
    while weight < 17 * s.max_degree:
        golden, weight = golden + 1, weight + weight // 34
    return 6 * golden + 4 * ceil_log(2, s.max_degree) if s.m > s.n else 0


def beeping_phases(s: Setting) -> int:
    iterations, length = 4 * ceil_log(2, s.max_degree + 1), s.params.phase_length or 1
    return -(-iterations // length) if s.params.tries is None else s.params.tries


def uses_groups(s: Setting) -> bool:
    large = s.max_degree >= ceil_log(2, s.n + 1) ** 4
    return s.params.branch == "groups" or (large and s.params.branch is None)


def most_trials(s: Setting) -> int:
    return ceil_log(2, s.max_degree + 1) + 30 if s.params.tries is None else s.params.tries
