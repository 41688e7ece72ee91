"""Lines that other programs write around a solution's entries, and words they write inside them.

Each function takes lines of text and leaves plain rows, for the reader of tables.
"""

import re
from dataclasses import replace

from symbreak.inputs.solutions.kinds import Reading
from symbreak.inputs.text.document import Document, quoted

_STATUS = re.compile(r"^[ \t]*s[ \t]+([a-z]+)((?:[ \t]+\d+)+)[ \t]*$", re.MULTILINE)
_OTHER_PROBLEMS = {
    "vc": "a vertex cover; the vertices outside a minimal one form a maximal independent set",
    "td": "a tree decomposition",
    "cqu": "a clique",
    "clq": "a clique",
}
_COMMENT = re.compile(r"^c(?:[ \t].*)?$", re.MULTILINE)
_BOUND = re.compile(r"^b[ \t]+\d+[ \t]*$", re.MULTILINE)
_PANDAS_FOOTER = re.compile(r"^(?:Name: .*, )?(?:Length: \d+, )?dtype: \w+\s*\Z", re.MULTILINE)
_FILLER = r"(?:[ \t:=,]|-++>|→|>|\b(?:has|is|gets|in|colou?r(?:ed)?|level|assigned|with)\b)"
_WORDED = re.compile(
    rf"^[ \t]*+(?:(?:the )?(?:colou?r|level) (?:of|for) )?(?:vertex|node)[ \t:=]++([^\s:=,]++)"
    rf"{_FILLER}++([^\s:=,]++)[ \t]*+$",
    re.IGNORECASE | re.MULTILINE,
)


def plain_rows(reading: Reading) -> Document:
    """The document without its dialect. Every line keeps its number."""
    text, footers = _PANDAS_FOOTER.subn("", reading.document.text)
    reading.series = bool(footers)
    text = _without_dimacs(reading, text)
    if reading.shape.ends == 1 and not any(
        re.match(r"(?i)(vertex|node)\b", v) for v in reading.known
    ):
        text, worded = _WORDED.subn(r"\1 \2", text)
        if worded:
            reading.layout = f"sentences, each with {reading.shape.entry}"
    return replace(reading.document, text=text)


def _without_dimacs(reading: Reading, text: str) -> str:
    """DIMACS and PACE have lines `c ...`, `s PROBLEM SIZE`, `b BOUND`, and `l v color` or `v v`."""
    document, known = reading.document, reading.known
    status = next((found for found in _STATUS.finditer(text) if found[1] not in known), None)
    if status and status[1] in _OTHER_PROBLEMS:
        raise document.error(
            f"{quoted(status[0])} says that this is {_OTHER_PROBLEMS[status[1]]}",
            document.line_at(status.start()),
        )
    if status and (status[1] == "col") != (reading.shape.kind.key == "colors"):
        cause = f"{quoted(status[0])} says that this solves another problem"
        raise document.error(cause, document.line_at(status.start()))
    if status:
        reading.layout, reading.size = "a DIMACS solution", status[2].split()[-1]
        reading.format = "entries" if reading.format in (None, "pace") else reading.format
        text = text[: status.start()] + text[status.end() :]
        text = text if "b" in known else _BOUND.sub("", text)
    numbered = all(label.isdigit() for label in known)
    if status or numbered or (reading.format == "pace" and "c" not in known):
        text, comments = _COMMENT.subn("", text)
        if comments and not status:
            document.note("skipped the lines that start with 'c', as comments")
    if status or numbered:
        text = re.sub(rf"(?m)^{'v' if reading.shape.is_set else 'l'}[ \t]+(?=\d)", "", text)
    return text
