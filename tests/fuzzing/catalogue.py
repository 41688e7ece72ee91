"""Planted bugs: mistakes that someone could make while following the paper.

Each replaces one fragment of one file under reference/, in a copy.
"""

from typing import NamedTuple


class Bug(NamedTuple):
    """`procedure` is the one that the campaign runs.

    A few bugs take some hundred cases. Their `seed` is one that gets there early, to save time.
    """

    name: str
    procedure: str
    file: str
    right: str
    wrong: str
    seed: int = 1


RULES, POLYNOMIALS = "sequential/rules.py", "sequential/polynomials.py"
ENGINE = "model/engine.py"

# fmt: off
BUGS = [
    # H-partitions and forests
    Bug("threshold-one-too-high", "h-partition", RULES,
        "active_neighbors <= threshold", "active_neighbors <= threshold + 1"),
    Bug("threshold-rounded-up", "h-partition", RULES,
        "floor((2 + slack) * a)", "-floor(-(2 + slack) * a)"),
    Bug("one-peeling-too-many", "h-partition", "sequential/schedules.py",
        "return ceil_log(1 + slack / 2, a)", "return ceil_log(1 + slack / 2, a) + 1"),
    Bug("last-level-forgotten", "h-partition", "sequential/schedules.py",
        "levels + 1 if n > 0 else levels", "max(levels, min(n, 1))"),
    Bug("top-levels-start-too-low", "h-partition", "paper/h_partition.py",
        "first_level=plan.peels + 1", "first_level=max(plan.peels, 1)"),
    Bug("edges-toward-the-lower-level", "forests", RULES,
        "(level < other_level)", "(level > other_level)"),
    Bug("all-parents-in-one-forest", "forests", "paper/forests.py",
        "(Tag.LABEL, label)", "(Tag.LABEL, 1)"),
    Bug("fast-slack-not-halved", "fast-coloring", "paper/fast.py",
        "_with_slack, params, 2)", "_with_slack, params, 1)"),
    # Learning, routing and the estimate
    Bug("last-round-of-learning-skipped", "sparse-partition", "steps/learning.py",
        "- (-numbering.edges // len(clique.members))", "+ numbering.edges // len(clique.members)"),
    Bug("relay-drops-its-own-edge", "sparse-partition", "steps/learning.py",
        "kept + mail", "mail"),
    Bug("last-forest-not-learned", "general-coloring", "paper/general.py",
        "in forests.parents:", "in forests.parents[: plan.threshold - 1]:"),
    Bug("routing-forgets-the-source", "sparse-partition", "steps/routing/lenzen.py",
        "(body[1], body[2:])", "(body[0], body[2:])"),
    Bug("estimate-forgets-its-thresholds", "h-partition", "steps/estimate.py",
        "max(estimate, peeling.threshold)", "min(estimate, peeling.threshold)"),
    # Polynomials
    Bug("linial-tells-the-parents", "quadratic-coloring", "paper/quadratic_coloring.py",
        "[child for child, _ in forests.children]", "forests.parents"),
    Bug("last-linial-step-skipped", "quadratic-coloring", "steps/recoloring.py",
        "in plan.steps:", "in plan.steps[:-1]:"),
    Bug("point-and-value-overlap", "quadratic-coloring", RULES,
        "x * q + value", "x + value"),
    Bug("budget-one-too-high", "defective-coloring", POLYNOMIALS,
        "<= step.budget", "<= step.budget + 1"),
    Bug("every-step-spends-the-whole-defect", "defective-coloring", POLYNOMIALS,
        "defect // 2 ** (count - i)", "defect"),
    # Orientations and arbdefective colorings
    Bug("ties-point-both-ways", "partial-orientation", RULES,
        "(rank < other_rank)", "(rank <= other_rank)"),
    Bug("deficit-of-the-level-degree", "partial-orientation", "paper/partial_orientation.py",
        "params.a // params.t", "peeling.threshold // params.t"),
    Bug("most-used-color", "arbdefective-coloring", "sequential/least_used.py",
        "uses[color] < uses[best]", "uses[color] > uses[best]"),
    Bug("waits-for-one-parent-only", "tight-coloring", "paper/arbdefective_coloring.py",
        "len(parents) - len(parent_colors)", "min(1, len(parents) - len(parent_colors))"),
    # Proper colorings
    Bug("overlapping-palettes", "linear-coloring", "sequential/palettes.py",
        "sizes[k]))", "sizes[k]) - 1)"),
    Bug("overlapping-blocks", "tight-coloring", RULES,
        "subgraph * width + color", "subgraph + color"),
    Bug("subgraph-numbers-collide", "near-linear-coloring", "paper/decomposition.py",
        "part.number * p + color - 1", "part.number + color - 1"),
    Bug("greedy-in-peeling-order", "general-coloring", "sequential/learned.py",
        "reversed(graph.smallest_last()[0])", "graph.smallest_last()[0]"),
    # Independent sets
    Bug("mis-iteration-skips-a-round", "mis", "paper/mis.py",
        "start + 2 * part.number", "start + part.number", seed=7),
    Bug("dominated-vertices-stay-silent", "mis", "paper/mis.py",
        "node.broadcast(clique, (Tag.DOMINATED,))", "pass", seed=4),
    Bug("hashed-mis-ignores-the-last-class", "hashed-mis", "beyond/hashed_mis.py",
        "members_of_first(own).isdisjoint", "members_of_first(own - 1).isdisjoint"),
    # The engine
    Bug("mail-delivered-twice", "forests", ENGINE,
        "= inboxes[v], []", "= inboxes[v], inboxes[v]"),
    Bug("silent-rounds-count-as-one", "general-mis", ENGINE,
        "charge_rounds(rounds", "charge_rounds(1"),
    Bug("broadcast-counts-as-one-message", "sparse-partition", ENGINE,
        "len(audience.members) - 1", "1"),
    Bug("size-of-the-last-message", "sparse-partition", "model/cost.py",
        "max(self._max_message_bits, largest_bits)", "largest_bits"),
    Bug("gathering-ends-one-short", "h-partition", "model/waiting.py",
        "len(key[0])", "len(key[0]) - 1"),
    Bug("stale-board", "hashed-mis", "model/clique.py",
        "self._boards.clear()", "pass"),
]
# fmt: on
