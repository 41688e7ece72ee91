"""What many tests need: graphs by name, checked runs, and the command line."""

import json

from click.testing import CliRunner

from symbreak.cli import main
from symbreak.inputs import from_networkx, load_graph
from symbreak.reference.registry import PROCEDURES
from symbreak.runs.arboricity_bound import find_arboricity_bound
from symbreak.runs.checked_run import run_checked
from symbreak.runs.request import make_request

FORMS = [
    (name, model)
    for name, procedure in PROCEDURES.items()
    for model in ("clique", "congest")
    if model == "clique" or procedure.in_congest
]


def outcome_of(name, graph, **options):
    """`graph` is a networkx graph, or anything that the command line takes."""
    labelled = from_networkx(graph)[0] if hasattr(graph, "edges") else load_graph(graph)
    request = make_request(**options)
    a_bound = find_arboricity_bound(labelled, request.arboricity)
    return run_checked(PROCEDURES[name], labelled.graph, a_bound, request)


def verified(name, graph, **options):
    outcome = outcome_of(name, graph, **options)
    assert [check for check in outcome.checks if not check.holds] == []
    return outcome


def failure(checks):
    """The one check that does not hold."""
    [failed] = [check for check in checks if not check.holds]
    return failed


def cli(*arguments, status=0, stdin=None):
    result = CliRunner().invoke(main, list(map(str, arguments)), stdin, catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result


def cli_json(*arguments, status=0):
    return json.loads(cli(*arguments, "--json", status=status).stdout)
