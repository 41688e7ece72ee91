"""This internal package runs `fuzz` and `sweep`. See docs/reference/fuzzing.md."""
