"""Algorithms that the paper does not have. docs/theory/beyond-the-paper.md has the arguments."""
