"""`python -m checkers CERTIFICATE [--trace FILE]`: verify with the standard library alone."""

import argparse
import sys
from pathlib import Path

from .certificate import check_certificate, load
from .scope import NOT_REPLAYED, remarks_on_certificate, remarks_on_checks
from .trace import check_trace
from .verdict import MalformedError, verdict


def main(arguments: list[str]) -> int:
    """Verify, and return the exit status: 0 verified, 1 failed, 2 bad input, 3 undecided."""
    parser = argparse.ArgumentParser(prog="python -m checkers", description=__doc__)
    parser.add_argument("certificate", type=Path)
    parser.add_argument("--trace", type=Path, help="also count the cost again from this trace")
    parser.add_argument(
        "--unlimited", action="store_true", help="lift the limits on a trace's size"
    )
    options = parser.parse_args(arguments)
    try:
        certificate = load(options.certificate)
        checks = check_certificate(certificate)
        if options.trace:
            checks += check_trace(options.trace, certificate, unlimited=options.unlimited)
    except MalformedError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except MemoryError:
        print("error: out of memory: the files are too large for this machine", file=sys.stderr)
        return 2
    words = {
        True: ("ok", "VERIFIED", 0),
        False: ("FAILED", "REJECTED", 1),
        None: ("?", "UNDECIDED", 3),
    }
    for check in checks:
        figures = "" if check.bound is None else f" {check.measured} (at most {check.bound})"
        figures += " (trivial bound)" * check.trivial
        witness = f" {check.as_json()['witness']!a}" if check.witness else ""
        print(f"{words[check.holds][0]:7}{check.name}{figures}{witness}")
    refuted = any(not check.holds for check in checks if check.name.startswith("trace-"))
    cost = "refuted" if refuted else "recounted" if options.trace else "bounded"
    isolation = [NOT_REPLAYED] if certificate.theorem else []
    for line in *remarks_on_certificate(certificate, cost), *isolation, *remarks_on_checks(checks):
        print(line.encode("unicode_escape").decode())  # A name must not steer the terminal.
    _, conclusion, status = words[verdict(checks)]
    print(conclusion)
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
