"""This package has Lenzen's deterministic routing (arXiv:1207.1852) as a node program."""
