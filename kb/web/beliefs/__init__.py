"""The pages for belief sets, which they call scenarios.

Start with `scenarios.py`, which lists, edits and compares them. `doubt.py` is the page behind "I
don't believe this".
"""
