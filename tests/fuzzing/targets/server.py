"""A greedy matching for `--command --persistent`. The argument says what it does at a triangle."""

import os
import sys
import time
from pathlib import Path

fault = sys.argv[1]
with Path("starts").open("a") as starts:
    starts.write("x")
for header in sys.stdin:
    n, m = map(int, header.split())
    rows = [tuple(map(int, sys.stdin.readline().split())) for _ in range(m)]
    assert all(u <= v for u, v, *_ in rows)
    matched = set()
    for u, v, *weight in rows:
        if not matched & {u, v} and (u != v or (fault == "heavy-loops" and weight[0] > 6)):
            matched |= {u, v}
            print(u, v)
    if (n, m) == (3, 3):
        if fault == "dies":
            sys.exit("out of luck")
        if fault == "hangs":
            time.sleep(1000)
        if fault == "goes-on":
            print(".\n0 1")
        while fault == "babbles":
            os.write(1, b"no end " * 100_000)
    print(".", flush=True)
    if fault == "leaves":
        break
