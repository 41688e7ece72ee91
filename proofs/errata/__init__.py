"""Run each fault of arXiv:1802.07209 as printed and as repaired. See docs/theory/errata.md."""

from typing import Final

from symbreak.proofs.errata import coloring, partition, recursion
from symbreak.proofs.errata.erratum import Demonstration, Erratum

__all__ = ["ERRATA", "Demonstration", "Erratum"]

_VALUES = (each for module in (partition, coloring, recursion) for each in vars(module).values())
ERRATA: Final = {each.key: each for each in _VALUES if isinstance(each, Erratum)}
