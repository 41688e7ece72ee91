"""These scripts measure the project. docs/reference/performance.md has the figures."""
