"""`symbreak prove MODULE:NAME` proves a user's algorithm from the `#@` lines in its file."""
