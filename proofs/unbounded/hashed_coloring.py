"""A pass of hashed coloring leaves few vertices active, and uses few colors."""

import z3

from symbreak.proofs.claims import Claim
from symbreak.proofs.instances import forest_edges, handshake, scaling
from symbreak.proofs.obligation import unbounded
from symbreak.proofs.terms import by_rule
from symbreak.proofs.vocabulary import VertexSet, a, edges_inside, edges_touching, lies_within, size
from symbreak.reference.beyond import rules
from symbreak.reference.sequential.rules import is_good_hash

n, g, k, palette = z3.Ints("n g k D")


@unbounded("hashed coloring", mutant="at most n'/2g can")
def pass_shrinks(wrong: bool) -> Claim:
    """With k = `hash_classes`, a good hash leaves at most `few_edges` inside classes. Of n'
    vertices, at most n'/g can then each have `class_palette` neighbors among themselves there.
    """
    # The graph of this claim has only the edges inside classes.
    core, (active, edges, inside) = z3.Const("core", VertexSet), z3.Ints("active edges inside")
    degrees, by_edges = handshake(core, core)
    premises = [
        z3.And(n >= 1, g >= 1, active >= 1, edges >= 1, size(core) >= 0),
        z3.And(lies_within(core, core), edges_touching(core, core) == edges_inside(core)),
        edges_inside(core) <= inside,
        k == by_rule(rules.hash_classes, n, edges),
        is_good_hash(inside, k, edges),
        palette == by_rule(rules.class_palette, n, active, g),
    ]
    instances = [
        degrees.each_at_least(palette),
        by_edges,
        scaling(4 * n + 1, inside, k),
        scaling(8 * g * n, palette * active, size(core)),
        scaling(size(core) * palette, 8 * n, active),
        scaling(active + 1, size(core) * g, n),
    ]
    shrunk = size(core) * (2 * g if wrong else g) <= active
    return Claim(premises, z3.And(inside <= rules.few_edges(n), shrunk), instances)


@unbounded("hashed coloring", mutant="they have at most 4ga")
def pass_colors(wrong: bool) -> Claim:
    """If more than `few_edges` edges are active, then `hash_classes` classes with `class_palette`
    colors each have at most (6g + 3/4)a colors together.
    """
    vertices = z3.Const("active", VertexSet)
    active, edges = size(vertices), edges_inside(vertices)
    premises = [
        z3.And(g >= 1, a >= 1, active >= 1, active <= n, edges > rules.few_edges(n)),
        k == by_rule(rules.hash_classes, n, edges),
        palette == by_rule(rules.class_palette, n, active, g),
    ]
    most = 16 * g * a if wrong else (24 * g + 3) * a
    instances = [
        forest_edges(vertices),
        scaling(4 * k * n, 3 * a * active, palette),
        scaling(palette * active, (8 * g + 1) * n, a),
        scaling(most + 1, 4 * k * palette, n),
    ]
    return Claim(premises, 4 * k * palette <= most, instances)
