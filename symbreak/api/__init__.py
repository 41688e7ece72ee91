"""This package has the commands as functions on networkx graphs. `symbreak` exports them."""
