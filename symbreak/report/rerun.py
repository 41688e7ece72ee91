"""Show a finished run by running it again, so that a `Result` pays nothing for it until asked."""

from operator import attrgetter
from typing import NamedTuple

from symbreak.inputs import LabelledGraph
from symbreak.output.wording import describe_witness
from symbreak.reference.errors import InputError
from symbreak.report.pages import fill
from symbreak.report.rounds.build import run_with_page
from symbreak.runs.arboricity_bound import ArboricityBound
from symbreak.runs.checked_run import Outcome
from symbreak.runs.request import Request

MAX_VERTICES_AND_EDGES, MAX_BUSY_ROUNDS, MAX_MESSAGES = 10_000, 2_000, 2_000_000
"""Beyond any of these, a notebook shows only the verdict."""
_result_of = attrgetter("solution", "cost", "checks")


class RerunPage(NamedTuple):
    outcome: Outcome
    labelled: LabelledGraph
    a_bound: ArboricityBound

    def page(self) -> bytes:
        first = self.outcome
        request = Request(model=first.model, params=first.params)
        inputs = first.users_part.get("inputs")
        again = run_with_page(
            first.procedure, self.labelled, request, a_bound=self.a_bound, inputs=inputs
        )
        if not isinstance(again.outcome, Outcome) or _result_of(again.outcome) != _result_of(first):
            raise InputError(
                f"{first.name} went another way when run again, so its rounds cannot be shown: "
                "draw from node.random alone, and keep no state outside the node"
            )
        return again.page

    def for_notebook(self) -> str:
        """Write the verdict as HTML, with the page in a frame of its own."""
        checked, labels = self.outcome.on(self.labelled), self.labelled.labels
        rounds, why_not = "", "too large to run again unasked: save_html(path) writes its rounds"
        try:
            rounds = self.page().decode() if self._is_cheap() else ""
        except InputError as error:
            why_not = str(error)
        failures = [
            f"{c.name}: {describe_witness(c.witness, labels)}" for c in checked.checks if c.witness
        ]
        remarks = [*self.labelled.doubts, *checked.scope, *[why_not] * (not rounds)]
        return fill(
            "notebook.html", checked=checked, failures=failures, remarks=remarks, rounds=rounds
        )

    def _is_cheap(self) -> bool:
        graph, cost = self.labelled.graph, self.outcome.cost
        return (
            graph.n + graph.m <= MAX_VERTICES_AND_EDGES
            and cost.busy_rounds <= MAX_BUSY_ROUNDS
            and cost.messages <= MAX_MESSAGES
        )
