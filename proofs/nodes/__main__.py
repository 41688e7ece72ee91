"""`python -m symbreak.proofs.nodes FILE...` shows each open goal of some files in `theory/`."""

import sys

from symbreak.proofs.code import why3
from symbreak.proofs.nodes import solver
from symbreak.proofs.nodes.directives import TranslationError
from symbreak.proofs.nodes.library import Library
from symbreak.proofs.nodes.verification import proof_of
from symbreak.proofs.obligation import UndecidedError


def show_open_goals(prover: why3.Why3, name: str) -> int:
    """Print the open goals of one file, without those of the files it uses, and count them."""
    library, count = Library(), 0
    goals = proof_of(library, library.file(name).claims).goals
    for goal in solver.open_goals(prover, goals):
        print(f"open: {goal}", flush=True)
        count += 1
    print(f"{name}: {count} of {sum(not goal.is_probe for goal in goals)} goals are open")
    return count


def main(names: list[str]) -> int:
    try:
        with why3.started() as prover:
            return int(sum(show_open_goals(prover, name) for name in names) > 0)
    except (TranslationError, UndecidedError, why3.RejectedError) as error:
        print(error, file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]) if sys.argv[1:] else __doc__)
