"""The unbounded theorems hold for every n. Vertices are an uninterpreted sort."""
