"""Matching the rows of someone's table to records, as the Reconciliation API 0.2 describes.

Start with `answers.py`, which builds each answer of the protocol. `requests.py` parses what a
client sends, and `candidates.py` scores the matches. The views are in `kb/web/reconcile/`.
"""
