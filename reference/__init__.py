"""This package holds the model and the procedures. It is internal: import `symbreak` instead."""
