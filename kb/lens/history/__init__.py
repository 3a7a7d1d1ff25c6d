"""Published history as one reader may see it.

Start with `changesets.py`, which decides which changesets a reader sees. `change_log.py` makes them
ready to show. `watches.py` does so for watched records, and `group_log.py` for groups.
"""
