"""This package turns the text of a file into a `LabelledGraph`.

`load` asks `detect` for the format and calls its reader. Each reader collects its edges with
`edge_builder`, and hands them to `labelled.assemble`.
"""
