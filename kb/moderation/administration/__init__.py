"""Writes that are not claims: owners and access of nodes, groups, audiences, patterns, accounts.

These need no vote, though a four-eyes group may need a second member to confirm them.

Start with `nodes.py`; `groups.py`, `audiences.py` and `users.py` are alike. `late_types.py` finds
the claims that a pattern missed, and `pattern_notices.py` lets their owner close them.
"""
