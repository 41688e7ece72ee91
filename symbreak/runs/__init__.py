"""This package runs procedures, checks the runs, and writes their certificates."""
