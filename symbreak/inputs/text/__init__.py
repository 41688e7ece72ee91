"""This package turns bytes into rows, cells and JSON values. It knows nothing of graphs."""
