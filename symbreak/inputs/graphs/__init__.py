"""This package turns the text of a file into a `LabelledGraph`, starting from `load`."""
