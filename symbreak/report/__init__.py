"""Self-contained HTML reports. Internal: use `--html`. See docs/reference/report.md."""

from symbreak.report.comparison import comparison_page
from symbreak.report.pages import audit_page, judgement_page
from symbreak.report.rounds.build import watch

__all__ = ["audit_page", "comparison_page", "judgement_page", "watch"]
