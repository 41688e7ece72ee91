"""`symbreak prove` decides the proof obligations and prints the results."""

import os
import sys
from collections import Counter
from collections.abc import Sequence
from contextlib import redirect_stdout
from dataclasses import asdict, replace
from pathlib import Path

import click

from symbreak.checkers.verdict import Check, verdict
from symbreak.cli.options import json_option
from symbreak.cli.output import MARKS, finish, notify, print_json, print_table, say
from symbreak.output.files import atomic_write
from symbreak.proofs import catalog, pure_steps
from symbreak.proofs.axioms import TRUSTED
from symbreak.proofs.code import why3
from symbreak.proofs.code.why3 import MODEL
from symbreak.proofs.obligation import Obligation
from symbreak.proofs.prove import ObligationResult, decide_all, export, versions
from symbreak.proofs.pure_steps import CrossHairResult
from symbreak.reference.errors import InputError
from symbreak.reference.users.loading import load_algorithm

_MUTANT_STATUS = {True: "refuted", False: "SURVIVED", None: "undecided"}


@click.command()
@click.argument("target", required=False, metavar="[MODULE:NAME]")
@click.option(
    "--only",
    "patterns",
    multiple=True,
    metavar="PATTERN",
    help="A statement, a scope, a part of a name, or a name with wildcards. May be repeated.",
)
@click.option(
    "--export",
    "folder",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="Also write one file an obligation: SMT-LIB, or what Why3 reads.",
)
@click.option("--crosshair", is_flag=True, help="Also run CrossHair on the pure steps' contracts.")
@click.option(
    "--jobs",
    type=click.IntRange(1, 1024),
    default=lambda: min(os.cpu_count() or 1, 8),
    metavar="N",
    help="Work in N processes.  [default: one a core, up to 8]",
)
@json_option
def prove(
    target: str | None,
    patterns: tuple[str, ...],
    folder: Path | None,
    crosshair: bool,
    jobs: int,
    as_json: bool,
) -> None:
    """Prove the checkers' kernel, whole algorithms and the key lemmas; try every small graph.

    An obligation is code (a Python function, for every input; needs Why3), unbounded (a lemma for
    any n), bounded (one query for all graphs on n vertices) or exhaustive (every small graph in
    turn). It passes if it is proved, its premises can hold, and its mutant, a deliberately wrong
    copy, is refuted. If cvc5 is installed, it rechecks the unbounded ones.

    With MODULE:NAME, prove that algorithm of yours instead, from the #@ lines in its file.

    \b
    Examples:
      symbreak prove --only code
      symbreak prove --only peeling --export smt
      symbreak prove examples/luby_mis.py:luby
    """
    if target is not None:
        if patterns or crosshair:
            raise InputError("give either MODULE:NAME, or --only and --crosshair")
        _prove_target(target, folder, as_json)
        return
    selected = catalog.select(patterns)
    missing = why3.missing()
    left_out = [each.name for each in selected if missing and each.scope in why3.SCOPES]
    obligations = [each for each in selected if each.name not in left_out]
    unanswered = [p for p in patterns if all(o.name in left_out for o in catalog.select([p]))]
    if crosshair:
        pure_steps.require_crosshair()
    if folder:
        _export(obligations, folder)
    with click.progressbar(
        decide_all(obligations, jobs),
        length=len(obligations),
        label="proving",
        hidden=not sys.stderr.isatty(),
        show_eta=False,
        show_pos=True,
        file=sys.stderr,
    ) as progress:
        outcomes = list(progress)
    searches = list(pure_steps.search_all(jobs)) if crosshair else None
    passed = verdict(
        [Check(each.name, each.passed) for each in outcomes]
        + [Check(s.name, "refuted" not in (s.small, s.wide)) for s in searches or ()]
        + [Check(pattern, None) for pattern in unanswered]
    )
    provers = versions({each.scope for each in obligations})
    if as_json:
        steps = [asdict(search) for search in searches] if searches else None
        results = [asdict(outcome) for outcome in outcomes]
        document = {"obligations": results, "left_out": left_out, "crosshair": steps}
        print_json({**document, "provers": provers, "verified": passed})
    else:
        if outcomes:
            _print_outcomes(outcomes)
            for line in why3.version_lines(provers):
                say(line)
        if searches:
            _print_searches(searches)
    if left_out:
        note = f"left out: {len(left_out)} that Why3 decides, as {why3.describe_missing(missing)}"
        if as_json:
            notify([note])
        else:
            say(note)
    finish(passed)


def _prove_target(target: str, folder: Path | None, as_json: bool) -> None:
    from symbreak.cli.prove_algorithm import prove_algorithm
    from symbreak.proofs.users.prove import AlgorithmProof

    if ":" not in target:
        raise InputError(f"give an algorithm as MODULE:NAME, or write --only {target}")
    with redirect_stdout(sys.stderr):  # What the module prints must not spoil the JSON.
        proof = AlgorithmProof(load_algorithm(target))
    if folder:
        _export([replace(proof.obligation, name=proof.algorithm.name.rpartition(":")[2])], folder)
    prove_algorithm(proof, as_json)


def _export(obligations: Sequence[Obligation], folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror}") from None
    files = {}
    for obligation in obligations:
        try:
            text = export(obligation)
        except Exception as error:  # The code under proof is broken: deciding it will say so.
            notify([f"{obligation.name} is not exported: {error}"])
            continue
        if obligation.scope == "nodes":
            files[f"{obligation.name}.mlw"] = text
        elif obligation.scope != "code":
            files[f"{obligation.name}.smt2"] = text
        elif text:
            files |= {f"{obligation.name}.py": text, MODEL.name: MODEL.read_text(encoding="utf-8")}
    for name, text in files.items():
        with atomic_write(folder / name) as stream:
            stream.write(text.encode())


def _print_outcomes(outcomes: Sequence[ObligationResult]) -> None:
    rows = [
        [
            each.name,
            each.source,
            each.scope,
            f"{each.cases:,}" if each.cases else "",
            each.status,
            _MUTANT_STATUS[each.mutant_refuted],
            each.cvc5 or "",
            MARKS[each.passed],
            _summarize_calls(each.calls),
        ]
        for each in outcomes
    ]
    header = ["obligation", "for", "scope", "cases", "status", "mutant", "cvc5", "", "calls"]
    print_table(header, rows, right="   r")
    for each in outcomes:
        if not each.passed:
            _explain(each)
    say()
    passed = Counter(each.scope for each in outcomes if each.passed)
    by_scope = ", ".join(f"{count} {scope}" for scope, count in passed.items())
    say(f"{passed.total()} of {len(outcomes)} obligations passed" + (by_scope and f": {by_scope}"))
    used = {key for each in outcomes for key in each.axioms}
    if trusted := [axiom.key for axiom in TRUSTED if axiom.key in used]:
        say(f"axioms taken on trust: {', '.join(trusted)}")
    if opinions := [each.cvc5 for each in outcomes if each.cvc5]:
        say(
            f"cvc5 confirmed {opinions.count('confirmed')} of the {len(opinions)} that it was asked"
        )
    elif passed["unbounded"]:
        say("cvc5 is not installed; for a second opinion: pip install cvc5")


def _summarize_calls(calls: Sequence[str]) -> str:
    names = [name.rpartition(".")[2] for name in calls]
    return ", ".join(names) if len(names) <= 2 else f"{names[0]} and {len(names) - 1} more"


def _explain(outcome: ObligationResult) -> None:
    say()
    say(f"{outcome.name}: {outcome.statement}")
    if outcome.detail:
        say(f"  {'counterexample' if outcome.status == 'refuted' else 'because'}: {outcome.detail}")
    if outcome.premises_satisfiable is False:
        say("  it is vacuous: no case meets its premises")
    if outcome.mutant_refuted is False:
        say(f"  its mutant was not refuted: {outcome.mutant}")
    if outcome.cvc5 == "contradicted":
        say("  Z3 proves it, but cvc5 finds a counterexample")


def _print_searches(searches: Sequence[CrossHairResult]) -> None:
    say()
    rows = [[s.name, s.fixed, s.ranges, s.small, s.wide] for s in searches]
    print_table(["CrossHair on", "with", "ranges", "in the ranges", "up to 1,000"], rows)
    for search in searches:
        if search.detail:
            say(f"{search.name}: {search.detail}")
