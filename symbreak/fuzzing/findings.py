"""A finding is a failure as it is saved and reported. docs/reference/fuzzing.md has the format."""

import hashlib
import json
import os
import re
import shlex
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeAlias

from symbreak.checkers.certificate import require_format
from symbreak.checkers.shapes import are_rows
from symbreak.checkers.verdict import MalformedError, is_count
from symbreak.fuzzing.cases import SEEDS, Case, Fault
from symbreak.fuzzing.listing import Listing
from symbreak.fuzzing.spec import TargetSpec, chosen_hash_seed
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph

FINDING = "symbreak-finding"
NEWER_SETTINGS = ("graphs", "shapes", "persistent", "at_least", "maximal")
"""A document needs version 3 only if it has one of these, or a graph with `nodes`."""
Document: TypeAlias = dict[str, Any]


def finding_id(case: Case, fault: Fault) -> str:
    """Name a failure by its procedure, kind and cause, so that a repeated one adds nothing."""
    name = f"{case.procedure or 'target'}-{fault.kind}"
    digest = hashlib.sha256(ascii(fault.cause).encode()).hexdigest()
    return f"{name}-{digest[:8]}"


def describe(spec: TargetSpec, case: Case, fault: Fault, path: Path) -> Document:
    """Return the document of a finding that is to be saved at `path`, before shrinking."""
    replay = ["symbreak", "fuzz", "--replay", os.path.relpath(path), *spec.arguments()]
    return {
        "format": format_for(FINDING, spec.claim, newer=case.listing is not None),
        "id": path.stem,
        **fault._asdict(),
        "procedure": case.procedure,
        "options": dict(case.options),
        "cross_check": case.cross_check,
        "seed": case.seed,
        "hash_seed": spec.hash_seed,
        "claim": spec.claim,
        "graph": _graph_document(case),
        "line": None,
        "shrunk": False,
        "reproduced": None,
        "reproduce": shlex.join(replay),
    }


def format_for(name: str, settings: Document, newer: bool = False) -> str:
    """Return the oldest version of a format that can hold a document with these settings."""
    return f"{name}/{3 if newer or settings.keys() & NEWER_SETTINGS else 2}"


def _graph_document(case: Case) -> Document:
    graph: Document = {"labels": case.labelled.labels, "edges": case.listed.edges}
    if case.listing:
        graph |= {"nodes": case.listing.nodes, "weights": case.listing.weights}
    return graph


def headline(finding: Document) -> str:
    graph, options = finding["graph"], finding["options"]
    where = f"{finding['procedure']}: " if finding["procedure"] else ""
    return (
        f"{where}{finding['kind']} ({finding['cause']}) with n = {len(graph['labels']):,}, "
        f"m = {len(graph['edges']):,}" + "".join(f", {k} = {v}" for k, v in options.items())
    )


def read_document(path: Path, name: str, upgrade: Callable[[Document], Document]) -> Document:
    """Read any version of the format `name`. `upgrade` adds the keys that version 1 lacks."""
    try:
        document = json.loads(path.read_bytes())
        found = document.get("format") if isinstance(document, dict) else None
        require_format(found, *(f"{name}/{version}" for version in (1, 2, 3)))
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    except MalformedError as error:
        raise InputError(f"{path}: {error}") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: cut off, or not JSON: {error}") from None
    return upgrade(document) | {"format": f"{name}/2"} if found == f"{name}/1" else dict(document)


def _upgrade(finding: Document) -> Document:
    seed = None if finding.get("procedure") else 0
    unknown = dict.fromkeys(("claim", "node", "round"))
    return finding | unknown | {"seed": seed, "hash_seed": chosen_hash_seed()}


def read_finding(path: Path) -> Document:
    finding = read_document(path, FINDING, _upgrade)
    match finding:
        case {
            "id": str(name),
            "kind": str(),
            "cause": str(),
            "detail": str(),
            "procedure": str() | None,
            "options": dict(),
            "cross_check": bool(),
            "seed": seed,
            "hash_seed": int(hash_seed),
            "claim": dict() | None,
            "node": int() | None,
            "round": int() | None,
            "graph": {"labels": list(labels), "edges": edges},
            "line": int() | None,
            "shrunk": bool(),
            "reproduced": bool() | None,
            "reproduce": str(),
        } if re.fullmatch(r"[\w-]+", name) and are_rows(edges, 2):
            seeds = [hash_seed] if seed is None and finding["procedure"] else [hash_seed, seed]
            in_range = all(is_count(it) and it < SEEDS for it in seeds)
            in_range &= all(0 <= end < len(labels) for edge in edges for end in edge)
            if in_range and _is_whole_listing(finding["graph"]):
                return finding
    raise InputError(f"{path}: not a whole finding; restore the file or delete it")


def _is_whole_listing(graph: Document) -> bool:
    match graph:
        case {"nodes": list(nodes), "weights": list() | None as weights, "edges": edges}:
            named = all(type(node) in (int, str) for node in nodes)
            named &= sorted(map(str, nodes)) == sorted(set(map(str, graph["labels"])))
            distinct = len(set(map(frozenset, edges))) == len(edges)
            weighted = weights is None or (
                len(weights) == len(edges) and all(type(it) in (int, float) for it in weights)
            )
            return named and len(nodes) == len(graph["labels"]) and distinct and weighted
    return "nodes" not in graph


def case_of(finding: Document) -> Case:
    stored, listing = finding["graph"], None
    if "nodes" in stored:
        node = {str(it): it for it in stored["nodes"]}
        labels = tuple(node[str(label)] for label in stored["labels"])
        order = tuple(map({label: v for v, label in enumerate(labels)}.__getitem__, node.values()))
        weights = None if stored["weights"] is None else tuple(stored["weights"])
        listing = Listing(labels, order, tuple((u, v) for u, v in stored["edges"]), weights)
    graph = Graph.from_edges(len(stored["labels"]), stored["edges"])
    keys = "procedure", "options", "cross_check", "seed"
    return Case(graph, **{key: finding[key] for key in keys}, listing=listing)


def fault_of(finding: Document) -> Fault:
    return Fault(*(finding[key] for key in Fault._fields))
