"""The Django admin. Lists are read through a lens, and writes call the same code as the pages.

Start with `base.py`, whose `LensAdmin` every section extends. `urls.py` registers the sections, and
`approvals.py` is the approval queue.
"""
