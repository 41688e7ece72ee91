"""Put results into words. The terminal and the HTML report say the same."""

from collections.abc import Sequence

from symbreak.checkers.verdict import Check, Witness

VERDICTS = {True: "verified", False: "failed", None: "undecided"}
MAX_LISTED = 40


def printable(text: str) -> str:
    """Escape control characters, so that a user's text cannot steer a terminal.

    >>> printable("[red]é\\x1b[2J")
    '[red]é\\\\x1b[2J'
    """
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def listed(items: Sequence[str]) -> str:
    """Join the first items with commas, and count the rest.

    >>> listed(["a", "b"])
    'a, b'
    """
    more = f" and {len(items) - MAX_LISTED:,} more" if len(items) > MAX_LISTED else ""
    return ", ".join(items[:MAX_LISTED]) + more


def with_doubts(verdict_line: str, doubts: Sequence[str]) -> str:
    """End the line of a verdict with whatever was guessed in reading the files.

    >>> with_doubts("VERIFIED", ["g.txt: assumed that line 1 is a header"])
    'VERIFIED. Doubt: g.txt: assumed that line 1 is a header'
    """
    return ". Doubt: ".join([verdict_line, *doubts])


def with_values(places: list[str], values: Sequence[int]) -> list[str]:
    """Write its color or forest after each place of a witness, if the witness has values."""
    return [f"{p} = {value}" for p, value in zip(places, values, strict=False)] or places


def describe_witness(witness: Witness, labels: Sequence[str]) -> str:
    """Write a witness with the labels of its vertices.

    >>> describe_witness(Witness("this edge is left out", edges=[[0, 1]]), ["x", "y"])
    'this edge is left out: (x, y)'
    """
    places = [labels[v] for v in witness.vertices]
    places += [f"({labels[u]}, {labels[v]})" for u, v in witness.edges]
    places = with_values(places, witness.values)
    return f"{witness.reason}: {listed(places)}" if places else witness.reason


def against_bound(check: Check) -> str:
    """Write what a check measured, beside its bound.

    >>> against_bound(Check("rounds", False, 1200, 7))
    '1,200 > 7'
    """
    if check.measured is None:
        return ""
    if check.bound is None:
        return f"{check.measured:,}"
    if check.name == "replay":
        return f"{check.measured:,} of {check.bound:,} nodes"
    sign = "≤" if check.measured <= check.bound else ">"
    return f"{check.measured:,} {sign} {check.bound:,}" + " (trivial)" * check.trivial


def counted(count: int, one: str, many: str = "") -> str:
    """Write a count with its noun. `many` is the plural, if adding an s does not make it."""
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def tally(checks: Sequence[Check]) -> str:
    """Count the checks: those that fail or are undecided, all, and those with a trivial bound.

    >>> tally([Check("proper", True), Check("colors", True, 5, 5, trivial=True)])
    '2 checks, 1 of them against a trivial bound'
    >>> tally([Check("proper", False), Check("colors", True, 5, 5, trivial=True)])
    '1 of 2 checks failed, 1 against a trivial bound'
    """
    total, trivial = counted(len(checks), "check"), sum(check.trivial for check in checks)
    failed, undecided = (sum(check.holds is value for check in checks) for value in (False, None))
    if not failed and not undecided:
        return total + f", {trivial:,} of them against a trivial bound" * bool(trivial)
    parts = {"failed": failed, "undecided": undecided, "against a trivial bound": trivial}
    (word, count), *others = [(word, count) for word, count in parts.items() if count]
    return f"{count:,} of {total} {word}" + "".join(f", {n:,} {word}" for word, n in others)
