"""Self-contained HTML reports. Internal: use `--html`. See docs/reference/report.md."""

from symbreak.report.comparison import comparison_page
from symbreak.report.pages import audit_page, solution_page
from symbreak.report.rounds.build import run_with_page

__all__ = ["audit_page", "comparison_page", "run_with_page", "solution_page"]
