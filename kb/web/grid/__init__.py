"""The grid: many records and a few of their fields, edited together as one proposal.

Start with `editor.py`. `rows.py` and `columns.py` choose what is shown, `cells.py` reads it, and
`form.py` compares what comes back with what `layout.py` says was shown.
"""
