"""This module recognizes formats that are not read, so that a refusal can name them."""

import re

from symbreak.inputs.text.document import Document

# Each of these is looked for at the start of any of the first lines.
_LOGS = {
    "Prolog or ASP facts": r"[a-z]\w*\([^()\n]*\)\.(?:\s|$)",
    "MiniZinc's output, with its line of dashes": r"(?<=[};\]]\n)-{10}$|={5}UNSATISFIABLE={5}$",
    "a SAT solver's log": r"s (?:(?:UN)?SATISFIABLE|OPTIMUM FOUND)$",
    "an optimizer's log": r"Gurobi Optimizer version|Welcome to (?:the CBC|IBM\(R\) ILOG)"
    r"|GLPSOL[:-]|SCIP version \d|Running HiGHS \d|CpSolverResponse|Answer: \d+\n\w+\(",
}
# Each of these is looked for at the start of the file.
_GRAPH_FORMATS = {
    "digraph6": r"\s*+(?:>>digraph6<<|&[?-~]++\s*+(?:&|\Z))",
    "a Steiner tree instance of PACE or SteinLib": r"\s*+(?:33D32945|section (?:graph|comment)\n)",
    "a solution of PACE or DIMACS": r"(?:c\b.*+\n)*+s (?:td|vc|col)(?: \d++)++\n(?:[bcl] |\d++\n)",
    "Graphviz DOT": r"(?:\s*+(?://|#).*+)*+\s*+(?:strict\s++)?(?:di)?graph\b[^\n{]*+\s*+\{(?![}'])",
    "UCINET DL": r"\s*+dl[\s,]++n\s*+=",
    "a printed Python value": r"\s*+(?:\[\s*+\(|\{(?:\d++|'[^']*+'):|\([^()\n]*+\),?\n)",
    "GDF": r"\s*+nodedef>",
    "LEDA": r"(?:\s*+[#%].*+)*+\s*+leda\.graph",
    "a Git LFS pointer": r"version https://git-lfs",
}
_LGL_BLOCK = r"# (\S++)\n((?:[^\s#]++(?: [\d.e+-]++)?\n)*+)"


def refuse_log(document: Document, remedy: str) -> None:
    """Refuse a file that a solver or a logic program wrote for its own use."""
    for name, pattern in _LOGS.items():
        if found := re.search(f"^(?:{pattern})", document.text[:10_000], re.MULTILINE):
            cause = f"this looks like {name}, a format that is not read; {remedy}"
            raise document.error(cause, document.line_at(found.start()))


def refuse_unread_graph(document: Document, head: str) -> None:
    """Refuse a graph in a format that is known by its extension or its `head`, but not read."""
    remedy = "save the graph as an edge list or GraphML, or name its format with --format"
    names = [name for name, start in _GRAPH_FORMATS.items() if re.match(start, head, re.I)]
    if document.suffix == ".lgl" or _is_lgl(head):
        names.append("LGL")
    if names:
        raise document.error(f"this looks like {names[0]}, which is not read; {remedy}")
    refuse_log(document, remedy)


def _is_lgl(text: str) -> bool:
    """Tell whether rows stand in blocks under `# vertex`, and list the vertices of other blocks."""
    if not re.fullmatch(f"(?:{_LGL_BLOCK})++", text + "\n" * (not text.endswith("\n"))):
        return False
    blocks = {v: re.findall(r"(?m)^\S+", rows) for v, rows in re.findall(_LGL_BLOCK, text)}
    listed = {u for neighbors in blocks.values() for u in neighbors}
    return not listed.isdisjoint(blocks) and all(v not in rows for v, rows in blocks.items())
