"""`symbreak errata` reproduces the faults of the paper."""

import click

from symbreak.checkers.verdict import Check
from symbreak.cli.options import json_option
from symbreak.cli.output import finish, notify, print_json, say
from symbreak.output.wording import against_bound
from symbreak.proofs.errata import ERRATA, Demonstration, Erratum
from symbreak.proofs.statements import find_statement
from symbreak.reference.errors import InputError
from symbreak.reference.garbage_collection import collector_paused


@click.command()
@click.argument("keys", nargs=-1, metavar="[KEY|STATEMENT]...")
@json_option
def errata(keys: tuple[str, ...], as_json: bool) -> None:
    """Show the paper's faults fail as printed and hold as repaired.

    A STATEMENT of the paper selects the errata in its own text. The exit status is 0 if all are
    reproduced.

    \b
    Examples:
      symbreak errata
      symbreak errata peel-count mis-stop --json
      symbreak errata "Theorem 8.1"
    """
    chosen = [key for text in keys for key in _errata_named(text)] if keys else list(ERRATA)
    results = []
    for erratum in map(ERRATA.__getitem__, dict.fromkeys(chosen)):
        with collector_paused():
            results.append((erratum, erratum.demonstrate()))
        if not as_json:
            _print_erratum(*results[-1])
    reproduced = sum(shown.reproduced for _, shown in results)
    if as_json:
        print_json({"errata": [_document(*result) for result in results]})
    else:
        say(f"{reproduced} of {len(results)} errata reproduced")
    finish(reproduced == len(results))


def _errata_named(text: str) -> list[str]:
    if text in ERRATA:
        return [text]
    if (statement := find_statement(text)) is None:
        raise InputError(
            f"unknown erratum {text!r}; give a statement such as 'Theorem 8.1', or choose from "
            f"{', '.join(ERRATA)}"
        )
    if not statement.errata:
        notify([f"{statement.name} has no erratum of its own"])
    if inherited := statement.inherited_errata:
        notify([f"{statement.name} builds on steps with these errata: {', '.join(inherited)}"])
    return list(statement.errata)


def _document(erratum: Erratum, shown: Demonstration) -> object:
    def figures(checks: list[Check]) -> object:
        fields = "name", "holds", "measured", "bound"
        return [{field: getattr(check, field) for field in fields} for check in checks]

    return {
        "key": erratum.key,
        "reproduced": shown.reproduced,
        "kind": erratum.kind,
        "where": erratum.where,
        "fault": erratum.fault,
        "repair": erratum.repair,
        "failing_rule": erratum.failing_rule,
        "witness": shown.witness,
        "printed": figures(shown.printed),
        "repaired": figures(shown.repaired),
    }


def _print_erratum(erratum: Erratum, shown: Demonstration) -> None:
    status = "reproduced" if shown.reproduced else "NOT REPRODUCED"
    say(f"{erratum.key} ({erratum.kind} in {erratum.where}): {status}")
    say(f"  fault     {erratum.fault}")
    say(f"  repair    {erratum.repair}")
    say(f"  witness   {shown.witness}")
    width = max((len(check.name) for check in (*shown.printed, *shown.repaired)), default=0)
    for side, checks in (erratum.failing_rule, shown.printed), ("repaired", shown.repaired):
        for check in checks:
            outcome = {True: "holds", False: "fails", None: "undecided"}[check.holds]
            say(f"  {side:<9} {outcome}  {check.name:<{width}}  {against_bound(check)}".rstrip())
    say()
