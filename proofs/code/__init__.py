"""In the scope `code`, Why3 proves Python functions against the `#@` lines in them."""
