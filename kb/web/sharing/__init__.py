"""The pages that say who can see and change things: sharing, groups, audiences and patterns.

Start with `records.py`, a record's sharing page. `explanations.py` says why a person can or cannot
see something. Forms that the admin also uses are in `kb/presentation/sharing/`.
"""
