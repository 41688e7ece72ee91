"""A plain audit fails when a procedure wastes a few rounds, or when another takes its place."""

import ast
import importlib
import inspect
import pkgutil
from functools import cache

import pytest

from symbreak.reference import paper, run
from symbreak.reference.model.node import Listen, Node
from symbreak.reference.paper import mis
from symbreak.reference.registry import ORIGINS
from symbreak.reference.sequential.learned import greedy_mis
from symbreak.reference.steps.learning import learn
from tests.support import cli_json, outcome_of

DEMO = "layered:2,6,3"
DENSE = "complete:88"  # Its arboricity, 44, is the least at which every recursion splits.
PAPER = [name for name, origin in ORIGINS.items() if origin == "the paper"]
WASTE = ast.parse("yield node.sleep_until(node.round + 3)").body[0]


def phase_named_by(statement):
    match statement:
        case ast.Expr(ast.Call(ast.Attribute(ast.Name("node"), "phase"), [ast.Constant(name)])):
            return name


def functions_by_phase():
    """Find every phase in the source of the paper's procedures, and the functions that begin it."""
    found = {}
    for listed in pkgutil.iter_modules(paper.__path__, f"{paper.__name__}."):
        module = importlib.import_module(listed.name)
        for definition in ast.parse(inspect.getsource(module)).body:
            for phase in filter(None, map(phase_named_by, ast.walk(definition))):
                found.setdefault(phase, []).append(inspect.unwrap(getattr(module, definition.name)))
    return found


FUNCTIONS = functions_by_phase()


def waste_three_rounds(phase, monkeypatch):
    """Rewrite each function that begins `phase`, so that its node then sleeps for three rounds."""
    for function in FUNCTIONS[phase]:

        class Planter(ast.NodeTransformer):
            was_generator = inspect.isgeneratorfunction(function)

            def visit_Expr(self, statement):
                return [statement, WASTE] if phase_named_by(statement) == phase else statement

            def visit_Return(self, statement):
                delegating = ast.Return(ast.YieldFrom(statement.value))
                return statement if self.was_generator else delegating

        tree = Planter().visit(ast.parse(inspect.getsource(function)))
        tree.body[0].decorator_list, scope = [], dict(function.__globals__)
        exec(ast.unparse(ast.fix_missing_locations(tree)), scope)
        monkeypatch.setattr(function, "__code__", scope[function.__name__].__code__)


@cache
def honest_run(name, graph):
    """Return the run's outcome, and the phases that its nodes enter, even for no round."""
    entered, enter = set(), Node.phase
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Node, "phase", lambda node, phase: entered.add(phase) or enter(node, phase))
        return outcome_of(name, graph), entered


def audit(graph):
    return {found["procedure"]: found for found in cli_json("audit", graph, status=1)["procedures"]}


def failures(found):
    return {c["name"]: c["witness"]["reason"] for c in found["checks"] if not c["holds"]}


# Python 3.13 warns when a function's new code is a generator's.
@pytest.mark.filterwarnings("ignore:Assigning a code object")
@pytest.mark.parametrize("phase", FUNCTIONS)
def test_three_wasted_rounds_fail_every_procedure_that_has_the_phase(phase, monkeypatch):
    graphs = {
        name: graph
        for name in PAPER
        for graph in (DENSE, DEMO)
        if phase in honest_run(name, graph)[1]
    }
    assert graphs, "no procedure reaches this phase on either graph"
    waste_three_rounds(phase, monkeypatch)
    audits = {graph: audit(graph) for graph in set(graphs.values())}
    for name, graph in graphs.items():
        slow, (honest, _) = audits[graph][name], honest_run(name, graph)
        assert honest.verdict and slow["measures"] == honest.measures, name
        assert failures(slow).keys() - {"rounds"} == {"phase-rounds"}, name
        over = [row["name"] for row in slow["phase_bounds"] if row["rounds"] > row["bound"]]
        assert over == [phase], name


@pytest.mark.parametrize("name", PAPER)
def test_the_two_graphs_reach_every_phase_of_a_procedure_that_forced_options_reach(name):
    forced = outcome_of(name, DEMO, depth=2, p=3, palette=2**40)
    entered = honest_run(name, DEMO)[1] | honest_run(name, DENSE)[1]
    assert {phase.name for phase in forced.cost.phases} <= entered <= FUNCTIONS.keys()


@pytest.mark.parametrize("phase", ["learn-everything", "sparse-partition"])
def test_learning_everything_cannot_stand_in_for_algorithm_9(phase, monkeypatch):
    def substitute(node, plan):
        node.phase(phase)
        graph = yield from learn(node, node.everyone, node.neighbors, node.round, "direct")
        return node.id in node.shared(greedy_mis, graph)

    monkeypatch.setattr(mis, "mis_cc", substitute)
    found = {name: failures(one) for name, one in audit(DEMO).items() if failures(one)}
    assert list(found) == ["mis"] and list(found["mis"]) == ["phase-rounds"]
    assert "lacks the phase" in found["mis"]["phase-rounds"]


def linger_at_the_end(node, program):
    output = yield from program
    yield node.sleep_until(3 * node.round)
    return output


def linger_after_each_parent(node, program):
    """A bound that read the clock for the orientation's length would grow with this slowdown."""
    mail = None
    while True:
        try:
            wait = program.send(mail)
        except StopIteration as stop:
            return stop.value
        mail = yield wait
        if isinstance(wait, Listen) and wait.count and wait.until is None:
            yield node.sleep_until(node.round + 2)


@pytest.mark.parametrize("slow_down", [linger_at_the_end, linger_after_each_parent])
@pytest.mark.parametrize("name", ["mis", "arbdefective-coloring", "tight-coloring"])
def test_a_threefold_slowdown_fails(name, slow_down, monkeypatch):
    graph = "gnp:60,0.3"
    honest, simulate = outcome_of(name, graph), run.simulate
    monkeypatch.setattr(
        run,
        "simulate",
        lambda program, network: simulate(lambda node: slow_down(node, program(node)), network),
    )
    slow = outcome_of(name, graph)
    assert (slow.solution, slow.measures) == (honest.solution, honest.measures)
    assert {check.name for check in slow.checks if not check.holds} - {"rounds"} == {"phase-rounds"}
