"""The campaigns of `fuzz` and `sweep`. Not public; see docs/reference/fuzzing.md."""
