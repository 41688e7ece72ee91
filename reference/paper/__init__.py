"""This package has the paper's algorithms, one to a file. `procedures.py` lists them."""
