"""These helpers run a rival, and collect what its nodes note."""

from symbreak.checkers.parameters import Parameters
from symbreak.reference.model.network import Network
from symbreak.reference.registry import PROCEDURES


def noted(name, graph, **options):
    """The run, and its notes as (round, node, values)."""
    notes = []

    def observe(step):
        notes.extend((step.clock, v, values) for v, values in step.notes)

    return PROCEDURES[name].run(Network(graph, observers=(observe,)), Parameters(**options)), notes


def rounds_in(run, phase):
    return sum(each.rounds for each in run.cost.phases if each.name == phase)
