"""Choose the nodes to draw, build their frames, and hand both to the page's script."""

from base64 import b64encode
from collections.abc import Iterable, Mapping, Sequence
from hashlib import sha256
from importlib.resources import files
from itertools import chain
from typing import Any

from markupsafe import Markup

from symbreak.checkers.scope import assignments
from symbreak.checkers.verdict import Check
from symbreak.output.wording import describe_witness
from symbreak.reference.graph import Graph
from symbreak.reference.model.messages import FIRST_STEP_TAG
from symbreak.reference.procedure import Procedure
from symbreak.reference.registry import PROCEDURES
from symbreak.reference.steps.phases import PHASE_DESCRIPTIONS
from symbreak.reference.steps.tags import STEP_TAG_NAMES, TAG_NAMES
from symbreak.report import palette
from symbreak.report.excerpt import busiest, fits, surroundings
from symbreak.report.layout import place
from symbreak.report.pages import render
from symbreak.report.rounds.frame_buffer import LARGEST_EXACT, as_json
from symbreak.report.rounds.frames import MAX_NAMES, NO_TAG, Frames, as_text, build_frames, short
from symbreak.report.solution_classes import SolutionClasses, paint
from symbreak.runs.checked_solution import CheckedSolution

WIDTH, HEIGHT, MAX_EDGE_LENGTH = 680, 400, 175
MAX_LABEL_LENGTH, MAX_LINE_LENGTH = 80, 1000
MAX_LINES, MAX_NEIGHBORS = 20, 48
_SCRIPTS = ("elements", "run", "colors", "graph", "messages", "timeline", "panel", "player")


def rounds_page(
    name: str,
    checked: CheckedSolution,
    records: Iterable[Any],
    tags: Mapping[int, str],
    center: int | None = None,
    error: Sequence[str] = (),
) -> bytes:
    """Make the page for the graph `name`. It opens at `center`, or at the first witness.

    `tags` names the algorithm's own tags. `error` describes the exception that stopped the run.
    """
    built_in = PROCEDURES.get(str(checked.procedure))
    graph, labels = checked.labelled.graph, checked.labelled.labels
    classes = paint(checked.kind, checked.solution, graph.n)
    failures = sorted((c for c in checked.checks if not c.holds), key=lambda c: c.holds is None)
    seeds = next(filter(None, map(_marked, failures)), []) if center is None else [center]
    if fits(graph):
        drawn = list(range(graph.n))
    else:
        seeds = seeds or [busiest(graph)]
        drawn = surroundings(graph, seeds, classes.alike, around=MAX_NEIGHBORS)
    built = build_frames(records, graph.n, drawn)
    data = {
        **_graph_data(checked, drawn, classes),
        **_rounds_data(built, built_in, tags),
        "stopped": bool(error),
        "center": seeds[0] if seeds else None,
        "opensAtWitness": center is None,
        "witnesses": [_witness_data(check, drawn) for check in failures],
    }
    script = _script()
    return render(
        "rounds/page.html",
        name,
        checked.labelled,
        checked.verdict,
        checked=checked,
        built_in=built_in,
        stopped=bool(error),
        title=short(str(checked.procedure), MAX_LABEL_LENGTH),
        parameters=assignments(checked.parameters),
        failures=[(check, _lines(error or _explanation(check, labels))) for check in failures],
        scope=_lines(checked.scope),
        omissions=list(_omissions(built, graph, drawn, labels, seeds)),
        data=as_json(data),
        script=script,
        script_digest=b64encode(sha256(script.encode()).digest()).decode(),
    )


def _graph_data(
    checked: CheckedSolution, drawn: list[int], classes: SolutionClasses
) -> dict[str, Any]:
    graph, labels, inputs = checked.labelled.graph, checked.labelled.labels, checked.inputs
    part, inside = graph.induced(drawn), set(drawn)
    radius = 15 if part.n <= 40 else 12 if part.n <= 80 else 9
    points = place(part, WIDTH, HEIGHT, gap=3.4 * radius, longest_edge=MAX_EDGE_LENGTH)
    arcs = {(u, v): number for u, v, number in classes.edges if u in inside and v in inside}
    return {
        "n": graph.n,
        "outputName": classes.kind.output.name,
        "undirected": classes.kind.undirected,
        "radius": radius,
        "palette": palette.DISTINCT,
        "nodes": [
            {
                "id": v,
                "label": short(labels[v], MAX_LABEL_LENGTH),
                "at": (round(point.real), round(point.imag)),
                "degree": len(graph.neighbors[v]),
                "input": as_text(inputs[v]) if inputs else None,
            }
            for v, point in zip(drawn, points, strict=True)
        ],
        "edges": [(drawn[u], drawn[v]) for u, v in part.edges],
        "arcs": [(u, v, short(classes.name(number))) for (u, v), number in arcs.items()],
    }


def _rounds_data(
    built: Frames, built_in: Procedure | None, own_tags: Mapping[int, str]
) -> dict[str, Any]:
    frames, descriptions = (
        built.frames,
        {**PHASE_DESCRIPTIONS, **(built_in.phases if built_in else {})},
    )
    own_tags = {**TAG_NAMES, **built_in.tags} if built_in else own_tags
    names = {**STEP_TAG_NAMES, **own_tags, NO_TAG: "no tag"}  # A step may run inside any program.
    tags = dict.fromkeys(tag for frame in frames for tag in frame.tags)
    # A user's phase may share its name with one of ours. It is ours if a public step sends in it.
    ours = (f.phase for f in frames if built_in or max(f.tags, default=0) >= FIRST_STEP_TAG)
    return {
        "frames": [frame.as_data() for frame in frames],
        "halts": built.halts,
        "tags": [(tag, short(names.get(tag, f"tag {tag}"))) for tag in tags],
        "descriptions": {phase: descriptions[phase] for phase in ours if phase in descriptions},
    }


def _marked(check: Check) -> list[int]:
    witness = check.witness
    return list(dict.fromkeys(chain(witness.vertices, *witness.edges))) if witness else []


def _witness_data(check: Check, drawn: Sequence[int]) -> dict[str, Any]:
    """Tell the script where a witness is. Without a round, it looks where the nodes halt."""
    inside, witness = set(drawn), check.witness
    round = witness.round if witness else None
    if check.name == "rounds" and check.bound is not None:
        round = max(check.bound, 0) + 1
    return {
        "nodes": [v for v in _marked(check) if v in inside],
        "edges": [edge for edge in witness.edges if inside.issuperset(edge)] if witness else [],
        "round": round and min(round, LARGEST_EXACT),
    }


def _explanation(check: Check, labels: Sequence[str]) -> list[str]:
    return [describe_witness(check.witness, labels)] if check.witness else []


def _omissions(
    built: Frames, graph: Graph, drawn: list[int], labels: Sequence[str], seeds: list[int]
) -> Iterable[str]:
    if len(drawn) < graph.n:
        yield (
            f"Drawn: {len(drawn)} of the {graph.n:,} nodes, around {short(labels[seeds[0]])}. "
            "The totals count all. For another neighborhood, make the page with --node."
        )
    if any(frame.mail is None for frame in built.frames):
        yield "The run is too large to keep whole: rounds with pale bars have only their totals."
    if built.has_more_notes:
        yield f"Of the notes, only the first {MAX_NAMES} names are shown."


def _lines(lines: Sequence[str]) -> list[str]:
    return [short(line, MAX_LINE_LENGTH) for line in lines[:MAX_LINES]]


def _script() -> Markup:
    folder = files("symbreak.report") / "templates" / "rounds"
    parts = ((folder / f"{name}.js").read_text(encoding="utf-8") for name in _SCRIPTS)
    return Markup("\n".join(parts))
