"""This package has the local computations, which a node does without sending anything."""

__all__: list[str] = []
