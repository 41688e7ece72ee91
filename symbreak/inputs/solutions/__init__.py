"""This package turns a solution file into entries, and those into data in the graph's labels."""
