"""This module is the command `symbreak paper`."""

from collections.abc import Iterable

import click

from symbreak.cli.options import json_option
from symbreak.cli.output import print_json, print_table, say
from symbreak.proofs.catalog import OBLIGATIONS
from symbreak.proofs.errata import ERRATA
from symbreak.proofs.statements import (
    EVIDENCE,
    STATEMENTS,
    Statement,
    StatementEvidence,
    evidence_for,
    statement_named,
)

SCOPE = "This lists what `symbreak prove` and `symbreak errata` decide. It has not run them."


@click.command()
@click.argument("words", nargs=-1, metavar="[STATEMENT]")
@json_option
def paper(words: tuple[str, ...], as_json: bool) -> None:
    """Say whether each statement of the paper holds, and on what evidence.

    With a STATEMENT, it gives the details and the commands that check it again.

    \b
    Examples:
      symbreak paper
      symbreak paper "Theorem 8.1"
    """
    chosen = [statement_named(" ".join(words))] if words else STATEMENTS.values()
    found = [(statement, evidence_for(statement, OBLIGATIONS)) for statement in chosen]
    if as_json:
        print_json({"statements": [_document(*pair) for pair in found], "scope": [SCOPE]})
        return
    if words:
        _print_details(*found[0])
    else:
        _print_overview(found)
    say(SCOPE)


def _document(statement: Statement, evidence: StatementEvidence) -> object:
    return {
        "name": statement.name,
        "says": statement.says,
        "errata": statement.errata,
        "repaired": statement.repaired or None,
        "inherited_errata": statement.inherited_errata,
        "obligations": [obligation.name for obligation in evidence.obligations],
        "evidence": evidence.level,
        "correctness": evidence.levels.get("correctness"),
        "rounds": evidence.levels.get("rounds"),
        "limits": evidence.limits,
        "commands": list(_commands(statement, evidence)),
    }


def _commands(statement: Statement, evidence: StatementEvidence) -> Iterable[str]:
    """List the commands that check a statement again."""
    if statement.errata:
        yield f'symbreak errata "{statement.name}"'
    if statement.inherited_errata:
        yield f"symbreak errata {' '.join(statement.inherited_errata)}"
    if evidence.obligations:
        yield f'symbreak prove --only "{statement.name}"'
    if any(obligation.scope in ("code", "nodes") for obligation in evidence.obligations):
        yield "symbreak prove --only code"  # A proof relies on the contracts of what it calls.
    model = "" if statement.model == "clique" else f" --model {statement.model}"
    for run in statement.runs or [f"{name} layered:2,6,3" for name in statement.procedures]:
        yield f"symbreak run {run}{model}"
    for name in statement.procedures:
        yield f"symbreak fuzz --procedure {name} --seconds 60"


def _print_overview(found: list[tuple[Statement, StatementEvidence]]) -> None:
    rows = [(s.name, s.says, s.standing, f"{e}{' *' * bool(e.limits)}") for s, e in found]
    print_table(["statement", "says", "stands", "evidence"], rows)
    say()
    for level, meaning in EVIDENCE.items():
        say(f"{level}: {meaning}")
    say("on repaired steps: it is about an algorithm, or builds on a statement, that has errata")
    say("*: the proof has a limit. For that and all other details: symbreak paper STATEMENT")


def _print_details(statement: Statement, evidence: StatementEvidence) -> None:
    say(f"{statement.name}: {statement.says}")
    say(f"It stands {statement.standing}.")
    for erratum in map(ERRATA.__getitem__, statement.errata):
        say(f"  {erratum.key}: {erratum.fault} Repair: {erratum.repair}")
    if statement.inherited_errata:
        say(f"  in the steps that it builds on: {', '.join(statement.inherited_errata)}")
    say()
    say(f"Evidence: {evidence.level}")
    for aspect, level in evidence.levels.items():
        say(f"  {aspect}: {level} ({EVIDENCE[level]})")
    for limit in evidence.limits:
        say(f"  limit: {limit}")
    if evidence.obligations:
        say()
        rows = [(each.name, each.scope, each.statement) for each in evidence.obligations]
        print_table(["obligation", "scope", "statement"], rows)
    say()
    say(f"Code: {', '.join(statement.code)}")
    if commands := list(_commands(statement, evidence)):
        say("To check it again:")
    for command in commands:
        say(f"  {command}")
    say()
