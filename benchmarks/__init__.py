"""Measurements, each a ratio against a peer in the same run. See docs/reference/performance.md."""
