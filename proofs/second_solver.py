"""Ask cvc5, which shares no code with Z3, for a second opinion on an exported query."""

from importlib.util import find_spec
from typing import Final, Literal

RESOURCE_LIMIT: Final = 300_000
"""cvc5 may spend this many resource units on one query."""
OPINIONS: Final[dict[str, Literal["confirmed", "contradicted", "unknown"]]] = {
    "unsat": "confirmed",
    "sat": "contradicted",
    "unknown": "unknown",
}
"""This table says what each answer means for a claim that Z3 proved."""


def is_installed() -> bool:
    return find_spec("cvc5") is not None


def version() -> str:
    import cvc5

    return str(cvc5.__version__)


def ask_cvc5(script: str) -> str:
    """Return cvc5's answer to an SMT-LIB script: sat, unsat or unknown."""
    import cvc5

    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("rlimit-per", str(RESOURCE_LIMIT))
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "query")
    output = ""
    while not (command := parser.nextCommand()).isNull():
        output += command.invoke(solver, parser.getSymbolManager())
    return output.split()[0]
