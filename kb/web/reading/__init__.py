"""The pages for reading: records, claims, search, browsing and the log of changes.

Start with `record.py`, a record's page. `lines.py` groups its claims, `claim_html.py` renders them,
and `panels.py` lets other packages add to it. `pages.py` has helpers that many pages use.
"""
