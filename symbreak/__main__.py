"""`python -m symbreak` runs the command line."""

from symbreak.cli import main

if __name__ == "__main__":
    main(prog_name="symbreak")
