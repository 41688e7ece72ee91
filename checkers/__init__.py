"""The checkers define what "correct" means. They import nothing but the standard library."""
