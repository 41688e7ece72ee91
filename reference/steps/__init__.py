"""Node programs call these building blocks with `yield from`, to learn, recolor and route."""
