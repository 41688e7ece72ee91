"""These rules give each phase of the other authors' algorithms its rounds."""

from ..arithmetic import ceil_log
from ..bounds import Setting
from ..bounds import rivals as theorems
from ..bounds.paper import linear_coloring, linear_plan
from ..delivery import routing_rounds
from . import paper
from .budget import RoundBudget


def class_mis(budget: RoundBudget, s: Setting) -> None:
    s = theorems.unforced(s)
    plan = linear_plan(s)
    peeled = paper.decompose(budget, s, plan)
    if s.congest:
        early = paper.tight_coloring(budget, plan.bottom, peeled)
        paper.wait_for_worst_case(budget, "simple-arbdefective", early)
    else:
        paper.general_mis(budget, plan.bottom, peeled)
        budget.allow("learn-forests", 1, "a round to tell all nodes the colors")
    paper.mis_by_colors(budget, linear_coloring(s)["colors"])


def derandomized_mis(budget: RoundBudget, s: Setting) -> None:
    edges = _tell_levels(budget, s.m, least=s.m)
    for _ in range(theorems.derandomized_phases(s)):
        if edges <= s.n:
            break
        budget.allow("weigh", 3, "three rounds for each seed")
        rows = budget.measure("fix-seed", "rows", least=2, most=ceil_log(2, s.max_degree) + 6)
        bits = ceil_log(2, s.n) + 2 * rows - 1
        budget.allow("fix-seed", 2 * bits, "two rounds for each bit of each seed")
        edges = _join(budget, edges)
    _learn(budget, s, edges)


def beeping_mis(budget: RoundBudget, s: Setting) -> None:
    edges, length = _tell_levels(budget, s.m, least=s.m), s.params.phase_length or 1
    for _ in range(theorems.beeping_phases(s)):
        if edges <= s.n:
            break
        budget.allow("beep", min(length, 2), "a round for each exchange of beeps")
        if length > 1:
            _gather(budget, s, edges, doublings=ceil_log(2, 2 * (length - 1)))
        edges = _join(budget, edges)
    _learn(budget, s, edges)


def _gather(budget: RoundBudget, s: Setting, undecided: int, doublings: int) -> None:
    rule = "a round for the coins, and at most two for each doubling"
    edges = budget.measure("gather", "edges", most=undecided)
    budget.allow("gather", 1 if edges else 2, rule)
    for _ in range(doublings if edges else 0):
        budget.allow("gather", 2, rule)
        if not budget.measure("gather", "routed", most=1):
            _learn(budget, s, edges)
            return
        _route(budget, s)


def _join(budget: RoundBudget, edges: int) -> int:
    budget.allow("join", 1, "a round each time that nodes join")
    return _tell_levels(budget, edges)


def _tell_levels(budget: RoundBudget, edges: int, least: int = 0) -> int:
    """Return the edges among the undecided nodes, which were `edges` before."""
    budget.allow("desires", 2, "two rounds for each count of the undecided edges")
    return budget.measure("desires", "edges", least=least, most=edges)


def trial_coloring(budget: RoundBudget, s: Setting) -> None:
    budget.allow("degrees", 1, "a round to tell the degrees")
    if theorems.uses_groups(s):
        budget.allow("groups", 3, "two rounds to form the groups, and one for the colors")
        _route(budget, s)
        edges = budget.measure("groups", "edges", most=s.m)
    else:
        tries = theorems.most_trials(s) if s.m > s.n else 0
        trials = budget.measure("trials", "trials", least=1, most=tries) if tries else 0
        budget.allow("trials", 3 * trials, "three rounds for each trial")
        most = s.m if trials == tries else s.n
        edges = budget.measure("trials", "edges", least=0 if trials else s.m, most=most)
    _learn(budget, s, edges)


def _learn(budget: RoundBudget, s: Setting, edges: int) -> None:
    budget.allow_learning("learn", theorems.unforced(s), edges)


def _route(budget: RoundBudget, s: Setting) -> None:
    budget.allow("route", routing_rounds(s.n), "16 rounds for each routing")


RULES = (class_mis, derandomized_mis, beeping_mis, trial_coloring)
