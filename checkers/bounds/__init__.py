"""This package states the bounds of each built-in procedure, as a function under `@theorem`."""

from . import beyond, paper, rivals
from .setting import Bounds, Setting
from .theorem import THEOREMS, Theorem

__all__ = ["THEOREMS", "Bounds", "Setting", "Theorem", "beyond", "paper", "rivals"]
