"""The goals of a user's node program, from the `#@` lines of its own file.

Those lines can define, promise and hint. What is assumed and what is claimed comes from the caller.
"""

from collections.abc import Mapping, Sequence

from symbreak.proofs.nodes.directives import STEPS, Directive, Place
from symbreak.proofs.nodes.library import Library
from symbreak.proofs.nodes.scope import Scope
from symbreak.proofs.nodes.verification import Proof, proof_of
from symbreak.reference.model.messages import WORDS
from symbreak.reference.model.network import Model


def annotated_proof(
    program: object,
    kind: str,
    model: Model,
    claims: Sequence[str],
    words: int = WORDS,
    edits: Mapping[str, str] | None = None,
) -> Proof:
    """Write the goals which show that every run of a program is legal and meets the claims.

    Args:
        program: a generator function of the node, or an `@algorithm`.
        kind: the name of a file in `theory/kinds/`, which defines `out` and `solved`.
        claims: formulas in the names of that file, such as `all_halt -> solved`.
        edits: other text for some modules, by name, to try a planted bug.

    Raises:
        TranslationError: if the program or a `#@` line is outside the subset.
    """
    library = Library(edits)
    function = library.sources.function(program, Place(getattr(program, "__module__", "?"), 1))
    comments = library.sources.comments(function)
    margin = [each for each in comments if not each.column]

    def line(keyword: str, text: str = "", children: Sequence[Directive] = ()) -> Directive:
        return Directive(function.place, keyword, text, 0, list(children))

    for each in margin:
        if each.keyword in ("contract", "program"):
            raise each.error(f"`{each.keyword}` cannot stand here")
    scope = library.read([line("use", f"kinds/{kind}")], Scope()).scope
    scope.constants = function.runs.__globals__
    own = library.read([x for x in margin if x.keyword not in (*STEPS, "guarantee")], scope)
    whole = [
        line("requires", "not congest" if model == "clique" else "congest"),
        *(each for each in margin if each.keyword == "guarantee"),
        line("conclude", children=[each for each in margin if each.keyword in STEPS]),
        *(line("ensures", claim) for claim in claims),
    ]
    contract = library.contract(function, line("program", function.name, whole), scope)
    limit = None if model == "local" else words
    return proof_of(library, [*own.claims, contract], limit, inline=True)
