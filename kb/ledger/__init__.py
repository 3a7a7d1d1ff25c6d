"""The changeset log. `commit` is the only code that changes published state.

Start with `commit.py`. `handles.py` keeps the nodes that stand for claims, and `moments.py` turns a
date into a changeset's number. Rights and consent are checked in `kb/moderation`.
"""
