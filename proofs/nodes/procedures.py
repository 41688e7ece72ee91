"""This table lists the node programs that are proved, each with a bug that must be refused."""

from typing import Final

from symbreak.proofs.nodes.proved_program import Bug, ProvedProgram, all_files, with_used_files
from symbreak.proofs.obligation import Aspect, Proves

_PAPER: Final = "symbreak.reference.paper"
_LEGAL: Final = "Nothing raises, and each message fits a link that exists and is free."
_DIRECT: Final = "the nodes are told a, and routing is direct"
_ROUNDED: Final = "the proved count is ⌈2/ε⌉ times a logarithm that is rounded up"


def _proves(*statements: str, only: Aspect | None = None) -> tuple[Proves, ...]:
    aspects: tuple[Aspect, ...] = (only,) if only else ("correctness", "rounds")
    return tuple(Proves(statement, aspects, _DIRECT) for statement in statements)


PROCEDURES: Final = (
    ProvedProgram(
        "sparse-partition",
        "Algorithm 1",
        "In the clique, on any graph of arboricity at most a, the nodes return an H-partition of "
        f"degree ⌊(2 + ε)a⌋ within the bound on levels, in 2 + ⌈m/n⌉ rounds. {_LEGAL}",
        lambda: ["sparse_partition"],
        Bug(f"{_PAPER}.sparse_partition", "params.epsilon),", "params.epsilon) + 1,"),
        _proves("Algorithm 1", only="correctness"),
    ),
    ProvedProgram(
        "h-partition",
        "Theorem 3.3",
        "On any graph of arboricity at most a, the nodes return an H-partition of degree "
        "⌊(2 + ε)a⌋ within the bound on levels. That takes `peel_count` + 3 rounds in the clique, "
        "and `level_count` in CONGEST; these are at most ⌈2/ε⌉ times ⌈log a⌉ and ⌈log(n + 1)⌉. "
        f"{_LEGAL}",
        lambda: ["h_partition_program"],
        Bug(f"{_PAPER}.h_partition", "plan.threshold):", "plan.threshold + 1):"),
        (
            *_proves("Algorithm 2", only="correctness"),
            Proves("Lemma 3.1", ("correctness",), _ROUNDED),
            *_proves("Lemma 3.2", only="rounds"),
            *_proves("Theorem 3.3"),
            Proves("Lemma A.1", limit=_ROUNDED),
            Proves("Lemma A.4", ("correctness",), _ROUNDED),
        ),
    ),
    ProvedProgram(
        "forests",
        "Theorem 3.5",
        "On any graph of arboricity at most a, in the clique and in CONGEST, the nodes put each "
        "edge into one of ⌊(2 + ε)a⌋ rooted forests, in one round more than the H-partition. "
        f"{_LEGAL}",
        lambda: ["forests"],
        Bug(f"{_PAPER}.forests", "start=1", "start=2"),
        (
            *_proves("Algorithm 3", only="correctness"),
            *_proves("Lemma 3.4", only="rounds"),
            *_proves("Theorem 3.5"),
        ),
    ),
    ProvedProgram(
        "fast-forests",
        "Lemma 6.2",
        "The statement of nodes-forests holds of this program, with ε = ⌊a^μ⌋; and then "
        "`peel_count` is at most 2⌈1/μ⌉.",
        lambda: ["fast_forests"],
        Bug(f"{_PAPER}.fast", "params, 1)", "params, 2)"),
        (*_proves("Lemma 6.1", only="rounds"), *_proves("Lemma 6.2")),
    ),
    ProvedProgram(
        "quadratic-coloring",
        "Theorem 5.1",
        "On any graph of arboricity at most a, in the clique and in CONGEST, the nodes return a "
        "proper coloring from the last palette of Linial's schedule for ⌊(2 + ε)a⌋ parents. That "
        f"takes one round a step more than the forests. {_LEGAL}",
        lambda: ["quadratic_coloring"],
        Bug(f"{_PAPER}.quadratic_coloring", "peeling.threshold,", "peeling.threshold - 1,"),
        _proves("Algorithm 4", only="correctness"),
    ),
    ProvedProgram(
        "fast-coloring",
        "Theorem 6.3",
        "The statement of nodes-quadratic-coloring holds of this program, with ε = ⌊a^(μ/2)⌋; and "
        "then `peel_count` is at most 2⌈2/μ⌉.",
        lambda: ["fast_coloring"],
        Bug(f"{_PAPER}.fast", "params, 2)", "params, 1)"),
    ),
)


def _other_files() -> list[str]:
    used = with_used_files(name for each in PROCEDURES for name in each.files())
    return [name for name in all_files() if name not in used]


LIBRARY: Final = ProvedProgram(
    "library",
    "definitions",
    "The lemmas that only users' proofs cite hold, such as those that lead to the kernel's terms.",
    _other_files,
    Bug("kinds/mis", "requires no_two_members_meet and ", "requires "),
)
OBLIGATIONS: Final = tuple(each.obligation for each in (*PROCEDURES, LIBRARY))
