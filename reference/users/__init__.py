"""This package lets the commands run a user's algorithm as they run a built-in procedure."""
