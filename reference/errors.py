"""`InputError` reports anything that the caller, and not the program, must put right."""


class InputError(ValueError):
    """A graph, file or parameter cannot be used. The message names the cause and the remedy.

    >>> import networkx, symbreak
    >>> try:
    ...     symbreak.run("mis", networkx.path_graph(3), epsilon=5)
    ... except symbreak.InputError as error:
    ...     print(error)
    epsilon must be from 1/1000 to 2, not 5
    """
