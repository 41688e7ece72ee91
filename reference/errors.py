"""`InputError` reports anything that the caller, and not the program, must put right."""


class InputError(ValueError):
    """A graph, file or parameter cannot be used. The message names the cause and the remedy."""
