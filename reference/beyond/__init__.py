"""The paper does not have these algorithms. docs/theory/beyond-the-paper.md explains them."""
