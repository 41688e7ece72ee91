"""This package writes results: as words, as files, and as a line of progress."""
