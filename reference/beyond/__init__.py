"""The paper does not have these algorithms. docs/beyond-the-paper.md has their arguments."""
