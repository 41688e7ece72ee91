"""Each kind of solution that can be checked is one record here.

The rest of the project reads these records. Where it has to tell solutions apart, to parse or to
draw one, it goes by the kind's `form` and not by its name.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import Any

from . import outputs
from .colorings import check_arbdefect, check_defect, check_palette, check_proper
from .edge_colorings import check_edge_coloring
from .forests import check_forests
from .independence import check_mis
from .levels import check_h_partition
from .matchings import check_matching
from .orientations import check_orientation
from .verdict import Check, Edges, Witness


class Form(Enum):
    """A form is the layout of a solution, which is a list in every form."""

    VERTEX_VALUES = auto()  # a color or a level for each vertex
    VERTEX_SET = auto()  # the members
    PAIRS = auto()  # (u, v), in either direction
    ARCS = auto()  # (tail, head)
    EDGE_VALUES = auto()  # (u, v, value)
    OUTPUTS = auto()  # whatever each node returned, for a user's own problem


@dataclass(frozen=True)
class CheckContext:
    """A context holds everything that a checker is given beside the solution.

    Attributes:
        bounds: the most that each check may measure, by the check's name.
        evidence: forests and a dense set, for a kind that `needs_evidence`.
        rooted: the rows of a forest name the child first, as they do in a run.
        names: what a problem's checker calls each vertex, if not by its number.
        inputs: each vertex's input, for a problem's checker.
        weights: the weight of each edge, with its smaller end first.
        loops: the vertices that have a self-loop, which `edges` never lists.
        original: the user's own networkx graph, which a problem's checker then gets a copy of.
    """

    n: int
    edges: Edges
    bounds: Mapping[str, int] = field(default_factory=dict)
    evidence: Mapping[str, Any] = field(default_factory=dict)
    rooted: bool = False
    names: Sequence[Hashable] | None = None
    inputs: Sequence[object] | None = None
    weights: Mapping[tuple[int, int], Any] | None = None
    loops: Sequence[int] = ()
    original: Any = None

    @property
    def max_colors(self) -> int | None:
        """This is the bound on the number of colors. A palette bounds it too."""
        return self.bounds.get("colors", self.bounds.get("palette"))


@dataclass(frozen=True, repr=False, kw_only=True)
class Kind:
    """A kind of solution has a layout, a checker, and the bounds that it takes.

    Attributes:
        key: the key of the solution in a certificate.
        noun: the word for one value, such as "color", or else for one entry, such as "arc".
        title: the heading of a drawing.
        output: what each node of a user's algorithm returns.
        check: makes the checks of a solution.
        measure: the name of the check that `bound` limits, if the kind has one.
        other_limits: the further checks that a user can limit, each by the option of its name.
        needs_bound: any answer passes unless `bound` is given.
        needs_evidence: the checker needs forests that hold the edges inside the color classes.
        ordered: the values are whole numbers whose order matters, and not mere names.
        undirected: the entries are edges whose two ends play the same part.
    """

    name: str
    form: Form
    key: str
    noun: str
    title: str
    output: outputs.OutputType
    check: Callable[[CheckContext, Any], list[Check]]
    measure: str | None = None
    other_limits: tuple[str, ...] = ()
    needs_bound: bool = False
    needs_evidence: bool = False
    ordered: bool = False
    undirected: bool = False

    @property
    def limits(self) -> dict[str, str]:
        """These options limit a solution of this kind. Each comes with the check that it limits."""
        bound = {"bound": self.measure} if self.measure else {}
        return bound | {name: name for name in self.other_limits}

    @property
    def claims(self) -> dict[str, str]:
        """An algorithm can claim these limits. Its orientation must be complete."""
        return {option: name for option, name in self.limits.items() if option != "deficit"}

    def mark_trivial(self, checks: Sequence[Check], n: int, m: int, max_degree: int) -> list[Check]:
        """Set `trivial` on each check whose bound the naive answer meets too."""
        naive = {
            "colors": m if self.form is Form.EDGE_VALUES else n,  # each its own
            "levels": n,
            "length": n - 1,  # a path through all vertices
            "rounds": n,  # enough to learn the whole graph in a clique
            "forests": max_degree,  # each edge to its larger end, and each out-edge its own forest
            "arbdefect": max_degree // 2 + 1,  # no graph has a greater arboricity
            **dict.fromkeys(("degree", "out-degree", "deficit", "defect"), max_degree),
        }
        return [
            replace(check, trivial=check.bound >= naive[check.name])
            if check.bound is not None and check.name in naive
            else check
            for check in checks
        ]

    def size_of(self, solution: list[Any]) -> int:
        """Count the values that a well-formed solution uses, or its entries if it has no values."""
        if self.form is Form.EDGE_VALUES:
            return len({value for _, _, value in solution})
        return len(set(solution) if self.form is Form.VERTEX_VALUES else solution)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name}>"


UNLIMITED_COLORS = (
    "colors: a color of its own for each vertex would pass; limit them with the option `colors=`"
)


def _vertex_coloring(
    name: str, check_classes: Callable[[CheckContext, Any], Check], **fields: Any
) -> Kind:
    def checker(c: CheckContext, colors: Any) -> list[Check]:
        count = check_palette(c.n, colors, c.max_colors)
        if c.max_colors is None and "colors" in fields["other_limits"]:
            count = replace(count, remark=UNLIMITED_COLORS)
        return [check_classes(c, colors), count]

    return Kind(
        name=name,
        form=Form.VERTEX_VALUES,
        key="colors",
        noun="color",
        title="Vertices by color",
        output=outputs.whole_number("color"),
        check=checker,
        **fields,
    )


_BUILT_IN = (
    _vertex_coloring(
        "coloring",
        lambda c, colors: check_proper(c.n, c.edges, colors),
        measure="colors",
        other_limits=("palette",),
    ),
    Kind(
        name="mis",
        form=Form.VERTEX_SET,
        key="members",
        noun="member",
        title="The independent set",
        output=outputs.FLAG,
        check=lambda c, members: check_mis(c.n, c.edges, members, c.loops),
    ),
    Kind(
        name="matching",
        form=Form.PAIRS,
        key="pairs",
        noun="pair",
        title="The matching",
        output=outputs.MATE,
        check=lambda c, pairs: check_matching(c.n, c.edges, pairs),
        undirected=True,
    ),
    Kind(
        name="forests",
        form=Form.EDGE_VALUES,
        key="forests",
        noun="forest",
        title="Edges by forest",
        output=outputs.PARENT_IN_EACH_FOREST,
        check=lambda c, rows: check_forests(c.n, c.edges, rows, c.bounds.get("forests"), c.rooted),
        measure="forests",
    ),
    _vertex_coloring(
        "defective",
        lambda c, colors: check_defect(c.n, c.edges, colors, c.bounds.get("defect")),
        measure="defect",
        other_limits=("colors", "palette"),
        needs_bound=True,
    ),
    _vertex_coloring(
        "arbdefective",
        lambda c, colors: check_arbdefect(
            c.n, c.edges, colors, c.bounds.get("arbdefect"), c.evidence
        ),
        measure="arbdefect",
        other_limits=("colors", "palette"),
        needs_bound=True,
        needs_evidence=True,
    ),
    Kind(
        name="h-partition",
        form=Form.VERTEX_VALUES,
        key="levels",
        noun="level",
        title="Vertices by H-level",
        output=outputs.whole_number("level"),
        check=lambda c, levels: check_h_partition(
            c.n, c.edges, levels, c.bounds.get("degree"), c.bounds.get("levels")
        ),
        measure="degree",
        needs_bound=True,
        ordered=True,
    ),
    Kind(
        name="orientation",
        form=Form.ARCS,
        key="arcs",
        noun="arc",
        title="The orientation",
        output=outputs.PARENTS,
        check=lambda c, arcs: check_orientation(
            c.n,
            c.edges,
            arcs,
            c.bounds.get("out-degree"),
            c.bounds.get("deficit", 0),
            c.bounds.get("length"),
        ),
        measure="out-degree",
        other_limits=("deficit",),
    ),
    Kind(
        name="edge-coloring",
        form=Form.EDGE_VALUES,
        key="edge_colors",
        noun="color",
        title="Edges by color",
        output=outputs.COLOR_BY_NEIGHBOR,
        check=lambda c, rows: check_edge_coloring(c.n, c.edges, rows, c.max_colors),
        measure="colors",
        other_limits=("palette",),
        undirected=True,
    ),
)
KINDS = {kind.name: kind for kind in _BUILT_IN}


def problem_kind(name: str) -> Kind:
    """Return the kind of the user's problem MODULE:NAME, as far as its name tells.

    Nothing is imported, so the check stays undecided until the user's checker replaces it.
    """
    unknown = Witness(
        f"the checker {name} is the user's own, and code that a file names is never imported; "
        "to run it, give the algorithm to `symbreak verify`"
    )
    return Kind(
        name=name,
        form=Form.OUTPUTS,
        key="outputs",
        noun="output",
        title="Vertices by output",
        output=outputs.PLAIN_DATA,
        check=lambda _, __: [Check(short_name(name), None, witness=unknown)],
    )


def short_name(problem: str) -> str:
    """Return the name of a problem's function, which is also the name of its check."""
    return problem.rpartition(":")[2].rpartition(".")[2]


def kind_without_module(name: str) -> str:
    """Drop a problem's module, whose name depends on how it was imported, but keep the colon.

    >>> kind_without_module("mine:matching"), kind_without_module("matching")
    (':matching', 'matching')
    """
    return ":" * (":" in name) + short_name(name)


def find_kind(name: str) -> Kind | None:
    """Return the built-in kind or the problem that has this name, if it is the name of one."""
    return problem_kind(name) if ":" in name else KINDS.get(name)
