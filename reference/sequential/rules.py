"""Each decision rule of the paper is one expression here.

The procedures call them on integers and the proofs call them on Z3 terms, so a proof is about
the rule that really runs. That is why they use `&` and `|`, which Z3 terms have, for `and` and
`or`, which they lack. They carry no contracts: most run once for each edge.
"""

from fractions import Fraction
from math import floor, isqrt


def degree_threshold(a: int | Fraction, slack: Fraction) -> int:
    """Return A = ⌊(2 + ε)a⌋, the degree of the H-partition. The estimate gives a density for a."""
    return floor((2 + slack) * a)


def may_join(active_neighbors: int, threshold: int) -> bool:
    """Tell whether a vertex takes the next level (Algorithm 1, line 8; Algorithm 2, line 5)."""
    return active_neighbors <= threshold


def most_survivors(active: int, a: int, threshold: int) -> int:
    """Bound how many of more than A + 1 active vertices can outlast one peeling.

    The s survivors touch at least s(A + 1) - a(s - 1) edges, of at most a(active - 1).
    """
    return a * (active - 2) // (threshold + 1 - a)


def points_to(level: int, rank: int, other_level: int, other_rank: int) -> bool:
    """Tell whether an edge points to its other end: to the greater level, then the greater rank.

    The rank is the ID in Procedure Orientation, and the defective color in Algorithm 5.
    """
    return (level < other_level) | ((level == other_level) & (rank < other_rank))


def has_a_free_point(q: int, degree: int, rivals: int, budget: int) -> bool:
    """Tell whether GF(q) must have a point where at most `budget` rivals match a polynomial."""
    return q * (budget + 1) > rivals * degree


def point_as_color(x: int, value: int, q: int) -> int:
    """Encode the pair (x, f(x)) as one of the colors 0..q²-1."""
    return x * q + value


def arbdefect(a: int, threshold: int, k: int, t: int) -> int:
    """Bound a vertex's unoriented edges plus its parents of its own color (Lemma 7.5)."""
    return a // t + threshold // k


def palette_color(subgraph: int, width: int, color: int) -> int:
    """Move the color 1..`width` of a subgraph into a palette that no other subgraph uses."""
    return subgraph * width + color


def relay_of(edge_number: int, nodes: int) -> int:
    """Return the rank of the node that broadcasts an edge in balanced learning."""
    return edge_number % nodes


def hash_class(x: int, vertex: int, prime: int, classes: int) -> int:
    """Return the class of a vertex in the hashed MIS."""
    return x * vertex % prime % classes


def class_count(n: int, m: int) -> int:
    """Count the classes of the hashed MIS: k = ⌊√(m/n)⌋, and at least one."""
    return max(1, isqrt(m // n))


def is_good_hash(inside: int, classes: int, m: int) -> bool:
    """Tell whether a hash leaves at most 2m/k edges inside classes, as the average one does."""
    return inside * classes <= 2 * m
