"""Terms and formulas in Why3's logic, as fully bracketed text.

The name of a defined symbol starts with `d_`, and that of a variable with `v_`.
"""

import re
from collections.abc import Mapping, Sequence
from typing import Final, Literal, TypeAlias

Sort: TypeAlias = Literal["int", "bool", "ids", "list", "message"]
TRUE: Final = "true"
FALSE: Final = "false"
NAME: Final = re.compile(r"\b[dv]_\w+")


def number(value: int) -> str:
    return str(value) if value >= 0 else f"(- {-value})"


def apply(symbol: str, *arguments: str) -> str:
    return f"({symbol} {' '.join(arguments)})" if arguments else symbol


def infix(left: str, operator: str, right: str) -> str:
    return f"({left} {operator} {right})"


def equals(left: str, right: str) -> str:
    return TRUE if left == right else infix(left, "=", right)


def between(low: str, term: str, end: str) -> str:
    """Say that the term lies in `range(low, end)`."""
    return f"({low} <= {term} < {end})"


def negation(formula: str) -> str:
    return {TRUE: FALSE, FALSE: TRUE}.get(formula, f"(not {formula})")


def conjunction(*formulas: str) -> str:
    return _joined(formulas, " /\\ ", neutral=TRUE, deciding=FALSE)


def disjunction(*formulas: str) -> str:
    return _joined(formulas, " \\/ ", neutral=FALSE, deciding=TRUE)


def _joined(formulas: Sequence[str], operator: str, neutral: str, deciding: str) -> str:
    parts = [formula for formula in formulas if formula != neutral]
    if deciding in parts:
        return deciding
    return f"({operator.join(parts)})" if len(parts) > 1 else parts[0] if parts else neutral


def implies(premise: str, conclusion: str) -> str:
    if premise == FALSE or conclusion == TRUE:
        return TRUE
    return conclusion if premise == TRUE else infix(premise, "->", conclusion)


def if_else(condition: str, chosen: str, otherwise: str) -> str:
    if condition == TRUE or chosen == otherwise:
        return chosen
    if (chosen, otherwise) == (TRUE, FALSE):
        return condition
    return otherwise if condition == FALSE else f"(if {condition} then {chosen} else {otherwise})"


def forall(variables: Mapping[str, Sort], body: str, *triggers: str) -> str:
    """Quantify a formula. The solver instantiates it wherever it meets one of the triggers."""
    return _quantified("forall", variables, body, triggers)


def exists(variables: Mapping[str, Sort], body: str) -> str:
    return _quantified("exists", variables, body, ())


def _quantified(
    quantifier: str, variables: Mapping[str, Sort], body: str, triggers: Sequence[str]
) -> str:
    if not variables or body in (TRUE, FALSE):
        return body
    declared = ", ".join(f"{name}: {sort}" for name, sort in variables.items())
    patterns = f" [{' | '.join(triggers)}]" if triggers else ""
    return f"({quantifier} {declared}{patterns}. {body})"


def substitute(term: str, replacements: Mapping[str, str]) -> str:
    """Replace names. Nothing can be captured, since each quantifier gets a name of its own."""
    return NAME.sub(lambda name: replacements.get(name[0], name[0]), term)


def names_in(term: str) -> list[str]:
    return NAME.findall(term)


def is_vertex(term: str) -> str:
    return between("0", term, "d_n")


def member(ids: str, term: str) -> str:
    return FALSE if ids == "d_nobody" else apply("d_mem", ids, term)
