"""This package holds the proofs and the errata. Use it through `symbreak prove` and `errata`."""
