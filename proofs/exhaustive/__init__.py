"""The exhaustive obligations are decided by trying every small graph."""
