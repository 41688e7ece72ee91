"""These rules give the sizes that hashed coloring, sampled coloring and sampled MIS work with.

Each is one expression in whole numbers, which the procedures and the proofs both call.
`edges` and `vertices` count the active subgraph, and n all nodes.
"""

from math import isqrt


def few_edges(n: int) -> int:
    """Return how many edges all nodes learn at once, in four rounds of broadcasts."""
    return 4 * n


def hash_classes(n: int, edges: int) -> int:
    """Return k = ⌈m'/2n⌉, so that a good hash leaves at most `few_edges` inside classes."""
    return (edges + 2 * n - 1) // (2 * n)


def class_palette(n: int, vertices: int, shrink: int) -> int:
    """Return D = ⌈8gn/n'⌉: with D colors a class, a pass divides the active vertices by g."""
    return (8 * shrink * n + vertices - 1) // vertices


def drawn_classes(n: int, edges: int) -> int:
    """Return k = ⌈√(m/3n)⌉, and at least 1, so that a class expects at most 3n edges."""
    return isqrt(max(edges - 1, 0) // (3 * n)) + 1


def class_capacity(n: int) -> int:
    """Return the most edges that a leader collects. Three draws in four overfill no class."""
    return 8 * n


def sampling_odds(n: int, edges: int) -> int:
    """Return q = ⌈√(m'/n)⌉, and at least 2. One vertex in q is sampled, and so one edge in q²."""
    return isqrt(max((edges - 1) // n, 1)) + 1
