"""The bounded theorems cover all graphs on n vertices: the edges are unknowns of one query."""
