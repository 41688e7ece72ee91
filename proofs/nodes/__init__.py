"""Proofs of node programs for every graph, from the very generators that the engine runs.

`verification` turns a lemma, a contract or a program into goals, and `solver` gives them to Why3.
The definitions, invariants and hints of the built-in procedures are the files in `theory/`.
"""
