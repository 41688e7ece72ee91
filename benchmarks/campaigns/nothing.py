"""A program for `--persistent` that answers each graph with the empty set."""

import sys

if __name__ == "__main__":
    for header in sys.stdin.buffer:
        for _ in range(int(header.split()[1])):
            sys.stdin.buffer.readline()
        print(".", flush=True)
