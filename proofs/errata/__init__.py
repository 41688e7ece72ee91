"""Run each fault of arXiv:1802.07209 as printed and as repaired. See docs/theory/errata.md."""

from typing import Final

from symbreak.proofs.errata import coloring, partition, recursion
from symbreak.proofs.errata.erratum import Demonstration, Erratum

__all__ = ["ERRATA", "Demonstration", "Erratum"]

ERRATA: Final = {
    erratum.key: erratum for erratum in (*partition.ERRATA, *coloring.ERRATA, *recursion.ERRATA)
}
