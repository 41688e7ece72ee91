"""Start each loop of the kernel at 1, and see its proof fail: `python -m benchmarks.loops`.

It needs Why3. The exit status is 1 if a function is still proved.
"""

import re
import sys
from collections.abc import Iterator

from symbreak.proofs.code import kernel, why3
from symbreak.proofs.code.modules import Module
from symbreak.proofs.code.proved_function import ProvedFunction, attempt


def late_starts(proved: ProvedFunction) -> Iterator[tuple[int, str]]:
    """Yield the line of each loop of the function, and its file with that loop starting at 1."""
    module = Module(proved.key[0])
    lines = module.source.split("\n")
    for number in module.functions[proved.key[1]].span:
        late, changed = re.subn(r"^( +for \w+ in range\()", r"\g<1>1, ", lines[number - 1])
        if changed:
            yield number, "\n".join([*lines[: number - 1], late, *lines[number:]])


def main() -> bool:
    refused = []
    with why3.started() as prover:
        for proved in kernel.FUNCTIONS:
            for number, source in late_starts(proved):
                _, unproved = attempt(prover, proved.task(source), proved.steps)
                print(f"{proved.name}, line {number}: {unproved or 'STILL PROVED'}", flush=True)
                refused.append(bool(unproved))
    print(f"{sum(refused)} of {len(refused)} refused")
    return bool(refused) and all(refused)


if __name__ == "__main__":
    sys.exit(not main())
