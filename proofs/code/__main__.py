"""`python -m symbreak.proofs.code FILE [FUNCTION ...]` helps to write a proof.

It prints every goal that is left without a proof, and those that come near the step limit.
"""

import sys
from collections.abc import Sequence
from pathlib import Path

from symbreak.proofs.code import why3
from symbreak.proofs.code.modules import Module, path_of, proved_modules
from symbreak.proofs.code.specifications import SubsetError
from symbreak.proofs.obligation import UndecidedError


def main(file: Path, names: Sequence[str]) -> bool:
    known = {path_of(name).resolve(): name for name in proved_modules()}
    module = Module(known.get(file.resolve(), file.stem), file.read_text(encoding="utf-8"))
    proved = True
    with why3.started() as prover:
        for name in names or module.functions:
            task = module.task(module.functions[name])
            goals = list(prover.goals(task, why3.STEPS))
            print(f"{name}: {sum(bool(goal.solver) for goal in goals)} of {len(goals)} goals")
            for goal in goals:
                if goal.solver is None:
                    print(f"  NO PROOF  {why3.place(goal, task)}", flush=True)
                    proved = False
                elif goal.solver != "Z3" or goal.steps > why3.STEPS // 2:
                    effort = f"{goal.solver}, {goal.steps:,} steps"
                    print(f"  {effort}  {why3.place(goal, task)}", flush=True)
    return proved


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    try:
        sys.exit(not main(Path(sys.argv[1]), sys.argv[2:]))
    except (OSError, SubsetError, UndecidedError, why3.RejectedError) as error:
        sys.exit(str(error))
    except KeyError as error:
        sys.exit(f"{sys.argv[1]} has no function {error}")
