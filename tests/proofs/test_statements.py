"""`symbreak paper` claims no more than the catalog of obligations has."""

import re
import shlex
from dataclasses import replace
from pkgutil import resolve_name

import click
import pytest

from symbreak.cli import main
from symbreak.proofs.catalog import OBLIGATIONS, select
from symbreak.proofs.errata import ERRATA
from symbreak.proofs.obligation import Obligation, Proves
from symbreak.proofs.statements import EVIDENCE, STATEMENTS, evidence_for, find_statement
from symbreak.reference.registry import PROCEDURES
from tests.proofs.test_docs import names, table_rows
from tests.support import cli, cli_json

LEMMAS = ["3.1", "3.2", "3.4", "6.1", "6.2", "7.1", "7.2", "7.4", "7.5", "7.6", "7.7"]
THEOREMS = ["3.3", "3.5", "5.1", "6.3", "7.3", "7.8", "8.1", "9.1", "9.2"]
IN_THE_PAPER = [
    *(f"Algorithm {number}" for number in range(1, 10)),
    *(f"Lemma {number}" for number in LEMMAS),
    *(f"Theorem {number}" for number in THEOREMS),
    *(f"Lemma A.{number}" for number in range(1, 11)),
    "Section 4",
]


def resolve(package, name):
    module, _, function = name.rpartition(".")
    return resolve_name(f"symbreak.{package}.{module}:{function}")


def in_reference(name):
    direct = name.startswith(("sequential.", "steps.", "beyond.", "rivals."))
    return resolve("reference" if direct else "reference.paper", name)


BEYOND = [row for row in table_rows("paper-map.md") if len(row) == 6][1:]
FUNCTIONS = {s.name: (s.code, s.contracts, s.checkers) for s in STATEMENTS.values()}
FUNCTIONS |= {row[0]: tuple(map(names, row[2:5])) for row in BEYOND}


def test_every_statement_of_the_paper_is_listed():
    assert sorted(STATEMENTS) == sorted(IN_THE_PAPER)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_function_in_the_map_exists(name):
    code, contracts, checkers = FUNCTIONS[name]
    assert code and all(callable(in_reference(function)) for function in code)
    assert contracts and all(in_reference(function).__postconditions__ for function in contracts)
    assert checkers and all(callable(resolve("checkers", function)) for function in checkers)


def test_the_statements_and_the_obligations_name_only_what_exists():
    listed = {name for s in STATEMENTS.values() for each in s.claims.values() for name in each}
    listed |= {name for row in BEYOND for name in names(row[-1])}
    assert listed - set(OBLIGATIONS) == set()
    for statement in STATEMENTS.values():
        assert all(statement.model in PROCEDURES[p].theorem.models for p in statement.procedures)
    proved = {claim.statement for each in OBLIGATIONS.values() for claim in each.proves}
    assert proved <= set(STATEMENTS)


def test_the_map_has_every_obligation_about_an_algorithm():
    listed = {o.name for s in STATEMENTS.values() for o in evidence_for(s, OBLIGATIONS).obligations}
    listed |= {name for row in BEYOND for name in names(row[-1])}
    about_algorithms = {
        name
        for name, each in OBLIGATIONS.items()
        if each.scope in ("unbounded", "bounded", "exhaustive") and each.source != "definitions"
    }
    assert about_algorithms - listed == set()


@pytest.mark.parametrize("key", ERRATA)
def test_an_erratum_is_listed_under_each_statement_that_it_names(key):
    where = ERRATA[key].where.replace("Section 9", "Algorithm 9; Theorem 9.2")
    numbers = re.findall(r"Algorithm [0-9]|[A0-9]\.[0-9]+", where)
    expected = {find_statement(number).name for number in numbers}
    assert {s.name for s in STATEMENTS.values() if key in s.errata} == expected


def catalog_of(*rows):
    made = [Obligation(name, scope, "", "", "", None, None, proves) for name, scope, proves in rows]
    return {obligation.name: obligation for obligation in made}


BOTH, CORRECT = (Proves("Theorem 3.5"),), (Proves("Theorem 3.5", ("correctness",), "a limit"),)


@pytest.mark.parametrize(
    ("rows", "correctness", "rounds", "limits"),
    [
        ([], "tests", "tests", []),
        ([("step", "bounded", ()), ("all", "exhaustive", BOTH)], "tests", "tests", []),
        ([("step", "unbounded", ())], "lemmas", "tests", []),
        ([("step", "nodes", (Proves("Theorem 3.3"),))], "lemmas", "tests", []),
        ([("all", "code", CORRECT)], "sequential-form", "tests", ["a limit"]),
        ([("all", "nodes", CORRECT)], "running-code", "tests", ["a limit"]),
        ([("old", "code", CORRECT), ("all", "nodes", BOTH)], "running-code", "running-code", []),
    ],
)
def test_the_evidence_follows_the_catalog_and_is_the_weaker_half(rows, correctness, rounds, limits):
    statement = replace(STATEMENTS["Theorem 3.5"], claims={"correctness": ["step"], "rounds": []})
    found = evidence_for(statement, catalog_of(*rows))
    assert found.levels == {"correctness": correctness, "rounds": rounds}
    assert (found.level, found.limits) == (rounds, limits)


def test_the_command_has_a_line_for_each_statement_and_agrees_with_prove():
    lines = cli("paper").stdout.splitlines()[2:]
    for line, found in zip(lines, cli_json("paper")["statements"], strict=False):
        assert line.startswith(found["name"]) and found["evidence"] in EVIDENCE
        assert ("only repaired" in line) == bool(found["errata"])
        assert all(found[half] in line for half in ("correctness", "rounds") if found[half])
        if found["obligations"]:
            assert [each.name for each in select([found["name"]])] == found["obligations"]
        for command in found["commands"]:
            _, name, *arguments = shlex.split(command)
            main.commands[name].make_context(name, arguments, click.Context(main))


def test_one_statement_has_its_errata_and_its_commands():
    [found] = cli_json("paper", "theorem", "8.1")["statements"]
    assert found["errata"] == ["log-star", "no-shrink", "subgraph-count"]
    assert "peel-count" in found["inherited_errata"]
    said = cli("paper", "Theorem 8.1").stdout
    assert all(text in said for text in (*found["errata"], *found["commands"], found["repaired"]))


@pytest.mark.parametrize("name", ["Lemma 7.6", "Theorem 8.1", "Lemma A.9"])
def test_the_run_that_checks_a_statement_on_the_recursion_reaches_it(name):
    [found] = cli_json("paper", name)["statements"]
    [run] = [each for each in found["commands"] if each.startswith("symbreak run")]
    assert cli_json(*shlex.split(run)[1:])["reached"]["depth"] > 0


def test_every_statement_has_a_command_that_checks_it():
    assert all(found["commands"] for found in cli_json("paper")["statements"])


def test_errata_and_prove_take_a_statement():
    assert [each["key"] for each in cli_json("errata", "Lemma A.4")["errata"]] == ["level-count"]
    assert cli_json("errata", "Lemma A.3")["errata"] == []
    assert "only tested" in cli("prove", "--only", "Lemma A.10", status=2).stderr


@pytest.mark.parametrize("name", ["Theorem 8.2", "Lemma 8.1", "4", ""])
def test_an_unknown_statement_is_bad_input(name):
    assert "no statement" in cli("paper", name, status=2).stderr
