"""This package generates ordinary files of known meaning, and counts how they are read."""
