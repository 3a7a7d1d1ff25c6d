"""Matching the rows of someone's table to records, as the Reconciliation API 0.2 describes."""
