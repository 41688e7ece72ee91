"""Write the manual's tables from the code: `python -m docs.tables`, or `make docs`.

A page marks the place of a table with the lines `<!-- table: NAME -->` and `<!-- end -->`, where
NAME is a key of `TABLES`. A test fails if a page differs from what this module would write.
"""

import inspect
import re
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from pathlib import Path

import click

from symbreak.checkers.kinds import KINDS
from symbreak.checkers.parameters import DECLARATIONS
from symbreak.cli import main
from symbreak.proofs.catalog import OBLIGATIONS
from symbreak.proofs.statements import EVIDENCE, STATEMENTS, evidence_for
from symbreak.reference.generators import GENERATORS
from symbreak.reference.registry import PROCEDURES
from symbreak.runs.request import Options

FOLDER = Path(__file__).parent
_MARKED = re.compile(r"(<!-- table: ([\w-]+) -->\n).*?(<!-- end -->)", re.DOTALL)


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [" | ".join(cell.replace("|", r"\|") for cell in row) for row in (header, *rows)]
    lines = [f"| {line} |\n" for line in lines]
    return lines[0] + "|---" * len(header) + "|\n" + "".join(lines[1:])


def code(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def summary(function: object) -> str:
    """Return the first paragraph of a docstring, on one line."""
    return " ".join((inspect.getdoc(function) or "").split("\n\n")[0].split())


def option_rows(name: str) -> dict[str, tuple[str, str]]:
    """Return the usage and the help text of each option of a command, by its Python name."""
    command, rows = main.commands[name], {}
    for option in command.params:
        record = option.get_help_record(click.Context(command))
        if isinstance(option, click.Option) and record:
            rows[str(option.name)] = f"`{record[0]}`", " ".join(record[1].split())
    return rows


def usage(name: str) -> str:
    command = main.commands[name]
    arguments = command.collect_usage_pieces(click.Context(command))[1:]
    return " ".join([name, *arguments])


def run_option_rows() -> dict[str, tuple[str, str]]:
    return {
        name: row for name, row in option_rows("run").items() if name in Options.__annotations__
    }


def reading_option_rows() -> dict[str, tuple[str, str]]:
    return {name: row for name, row in option_rows("info").items() if name != "as_json"}


def commands() -> str:
    rows = [
        (f"[`{usage(name)}`](options.md#{name})", command.get_short_help_str(limit=200))
        for name, command in main.commands.items()
    ]
    return table(("Command", "What it does"), rows)


def options() -> str:
    """Return a section for each command. A group of options that commands share is linked."""
    groups = {
        "[options of a run](procedures.md#parameters)": run_option_rows(),
        "[options for reading a graph](#reading-a-graph)": reading_option_rows(),
    }
    sections = []
    for name in main.commands:
        own, also = option_rows(name), ""
        for link, group in groups.items():
            shared = {key for key, row in own.items() if group.get(key) == row}
            if len(shared) > len(group) // 2:
                lacking = code(
                    f"{group[key][0].strip('`').split()[0]}" for key in group if key not in shared
                )
                also += f"\nIt also takes the {link}{f', except {lacking}' if lacking else ''}.\n"
                own = {key: row for key, row in own.items() if key not in shared}
        rows = table(("Option", "Meaning"), own.values())
        sections.append(f"## `{name}`\n\n`symbreak {usage(name)}`\n\n{rows}{also}\n")
    reading = table(("Option", "Meaning"), reading_option_rows().values())
    return "".join(sections) + "## Reading a graph\n\n" + reading


def run_options() -> str:
    def power(number: int) -> str:
        return f"2^{number.bit_length() - 1}" if number > 2**32 else f"{number:,}"

    def limits(name: str) -> str:
        declared = DECLARATIONS.get(name)
        if declared is None or declared.choices or isinstance(declared.default, Fraction):
            return ""
        return f"{power(declared.least)} to {power(declared.most)}"

    forcing = [name for name, declared in DECLARATIONS.items() if declared.forcing]
    rows = [
        (*row, limits(name), "yes" * (name in forcing)) for name, row in run_option_rows().items()
    ]
    return table(("Option", "Meaning", "Range", "Forces"), rows)


def procedures() -> str:
    def options_read(parameters: Iterable[str]) -> str:
        names = ("arboricity" if name == "a" else name for name in parameters)
        return code(name for name in names if name in Options.__annotations__)

    rows = [
        (
            f"`{name}`",
            procedure.source,
            f"`{procedure.kind}`",
            ", ".join(procedure.theorem.models),
            options_read(procedure.parameters),
        )
        for name, procedure in PROCEDURES.items()
    ]
    return table(("Name", "Source", "Kind", "Models", "Options that it reads"), rows)


def kinds() -> str:
    rows = [
        (
            f"`{name}`",
            (kind.measure or "") + " (required)" * kind.needs_bound,
            code(kind.other_limits),
            f"`{kind.key}`",
        )
        for name, kind in KINDS.items()
    ]
    return table(("Kind", "`bound` limits", "Other limits", "Key in a certificate"), rows)


def generators() -> str:
    rows = [
        (
            f"`{name}:{generator.parameters}{'[,seed=S]' * generator.seeded}`",
            summary(generator.build),
        )
        for name, generator in GENERATORS.items()
    ]
    return table(("Name", "What it makes"), rows)


def _text(words: str) -> str:
    return words.replace("*", r"\*")


def paper_summary() -> str:
    """Return the evidence for the paper's main theorems, and a count of all statements."""
    evidence = {name: evidence_for(each, OBLIGATIONS) for name, each in STATEMENTS.items()}
    rows, limits = [], []
    for number in "3.5", "5.1", "6.3", "7.8", "8.1", "9.1", "9.2":
        statement, found = STATEMENTS[f"Theorem {number}"], evidence[f"Theorem {number}"]
        words = statement.name, _text(statement.says), _text(statement.standing)
        rows.append((*words, *(found.levels.get(half, "") for half in ("correctness", "rounds"))))
        limits += [f"For {statement.name}, {_text(limit)}." for limit in found.limits]
    weakest = [each.level for each in evidence.values()]
    counts = ", ".join(f"`{level}` for {weakest.count(level)}" for level in EVIDENCE)
    repaired = sum(bool(statement.errata) for statement in STATEMENTS.values())
    note = f"\nThese proofs have limits. {' '.join(limits)}\n" if limits else ""
    return table(("Statement", "Says", "Stands", "Correctness", "Rounds"), rows) + (
        f"{note}\nOf all {len(STATEMENTS)} statements, {repaired} stand only repaired. "
        f"The evidence is {counts}.\n"
    )


def evidence_levels() -> str:
    return table(("Evidence", "Meaning"), [(f"`{k}`", meaning) for k, meaning in EVIDENCE.items()])


def paper_evidence() -> str:
    rows = []
    for statement in STATEMENTS.values():
        found = evidence_for(statement, OBLIGATIONS)
        errata = ", ".join(f"[`{key}`](errata.md#{key})" for key in statement.errata)
        standing = _text(statement.standing) + f": {errata}" * bool(errata)
        level = _text(". ".join([str(found), *(f"Limit: {limit}" for limit in found.limits)]))
        obligations = code(obligation.name for obligation in found.obligations)
        rows.append((statement.name, _text(statement.says), standing, level, obligations))
    return table(("Statement", "Says", "Stands", "Evidence", "Obligations"), rows)


def paper_code() -> str:
    rows = [
        (s.name, code(s.code), code(s.contracts), code(s.checkers)) for s in STATEMENTS.values()
    ]
    return table(("Statement", "Code", "Contract", "Checker"), rows)


TABLES: dict[str, Callable[[], str]] = {
    "commands": commands,
    "options": options,
    "run-options": run_options,
    "procedures": procedures,
    "kinds": kinds,
    "generators": generators,
    "paper-summary": paper_summary,
    "evidence-levels": evidence_levels,
    "paper-evidence": paper_evidence,
    "paper-code": paper_code,
}


def with_current_tables(text: str) -> str:
    """Return the text of a page with each marked table written anew."""
    return _MARKED.sub(lambda mark: f"{mark[1]}\n{TABLES[mark[2]]()}\n{mark[3]}", text)


if __name__ == "__main__":
    for page in [FOLDER.parent / "README.md", *sorted(FOLDER.rglob("*.md"))]:
        old = page.read_text(encoding="utf-8")
        if (new := with_current_tables(old)) != old:
            page.write_text(new, encoding="utf-8")
            print(f"wrote {page}")
