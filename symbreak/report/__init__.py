"""This package makes the pages of `--html`. docs/reference/report.md describes them."""

from symbreak.report.comparison import comparison_page
from symbreak.report.pages import audit_page, solution_page
from symbreak.report.rounds.build import run_with_page

__all__ = ["audit_page", "comparison_page", "run_with_page", "solution_page"]
