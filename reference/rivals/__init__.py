"""The rivals are the other authors' algorithms in the paper's table. They use the public steps."""
