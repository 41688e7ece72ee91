"""This package makes the pages of `--html`. docs/reference/report.md describes them."""
