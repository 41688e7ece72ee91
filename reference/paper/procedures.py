"""This module lists the paper's procedures, in the paper's order."""

from typing import Final, Literal, TypeAlias

from symbreak.reference.paper import (
    arbdefective_coloring,
    defective_coloring,
    fast,
    forests,
    general,
    h_partition,
    mis,
    partial_orientation,
    proper_coloring,
    quadratic_coloring,
    sparse_partition,
    tight_coloring,
)
from symbreak.reference.procedure import DeepPath, Procedure

_PEELS = ("a", "epsilon", "peels", "routing")
_COLORS = (*_PEELS, "palette")
_RECURSES = (*_COLORS, "p", "depth")
_SPARSE = DeepPath("sparse_vertices", "Sparse-Partition", {"peels": 0}, ("clique",))
_LINIAL = DeepPath("linial_steps", "a Linial step", {"palette": 2**48})
_DEFECTIVE = DeepPath("defective_steps", "a step of defective coloring", {"palette": 2**48})
_RECURSION = DeepPath("depth", "the recursion", {"p": 3, "depth": 2})
_ALL_PATHS = (_SPARSE, _DEFECTIVE, _RECURSION)

# fmt: off
PROCEDURES: Final = (
    Procedure("sparse-partition", sparse_partition.sparse_partition_program,
              sparse_partition.run_sparse_partition, ("a", "epsilon", "routing")),
    Procedure("h-partition", h_partition.h_partition_program, h_partition.run_h_partition,
              _PEELS, (_SPARSE,)),
    Procedure("forests", forests.forests_program, forests.run_forests,
              _PEELS, (_SPARSE,)),
    Procedure("general-coloring", general.general_coloring_program, general.run_general_coloring,
              _PEELS, (_SPARSE,)),
    Procedure("general-mis", general.general_mis_program, general.run_general_mis,
              _PEELS, (_SPARSE,)),
    Procedure("quadratic-coloring", quadratic_coloring.arb_coloring,
              quadratic_coloring.run_quadratic_coloring, _COLORS, (_SPARSE, _LINIAL)),
    Procedure("fast-forests", fast.fast_forests, fast.run_fast_forests,
              (*_PEELS, "mu"), (_SPARSE,)),
    Procedure("fast-coloring", fast.fast_coloring, fast.run_fast_coloring,
              (*_COLORS, "mu"), (_SPARSE, _LINIAL)),
    Procedure("defective-coloring", defective_coloring.defective_coloring_program,
              defective_coloring.run_defective_coloring,
              ("p", "max_degree", "palette"), (_DEFECTIVE,)),
    Procedure("partial-orientation", partial_orientation.partial_orientation_program,
              partial_orientation.run_partial_orientation, (*_COLORS, "t"), (_SPARSE, _DEFECTIVE)),
    Procedure("arbdefective-coloring", arbdefective_coloring.arbdefective_coloring_program,
              arbdefective_coloring.run_arbdefective_coloring,
              (*_COLORS, "k", "t"), (_SPARSE, _DEFECTIVE)),
    Procedure("near-linear-coloring", proper_coloring.near_linear_coloring,
              proper_coloring.run_near_linear_coloring, (*_RECURSES, "mu"), _ALL_PATHS),
    Procedure("linear-coloring", proper_coloring.linear_coloring,
              proper_coloring.run_linear_coloring, (*_RECURSES, "mu"), _ALL_PATHS),
    Procedure("mis", mis.mis_program, mis.run_mis, _RECURSES,
              (*(path._replace(models=("clique",)) for path in _ALL_PATHS),
               _LINIAL._replace(models=("congest",)))),
    Procedure("tight-coloring", tight_coloring.tight_coloring_program,
              tight_coloring.run_tight_coloring, _COLORS, (_SPARSE, _LINIAL)),
)

# The names by the form of the solution, from which a type checker knows what `run` returns.
GivesMembers: TypeAlias = Literal["mis", "general-mis"]
GivesNumbers: TypeAlias = Literal[
    "sparse-partition", "h-partition", "general-coloring", "quadratic-coloring", "fast-coloring",
    "defective-coloring", "arbdefective-coloring", "near-linear-coloring", "linear-coloring",
    "tight-coloring",
]
# fmt: on
