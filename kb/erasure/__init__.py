"""Erasure: destroying a claim, a record, a source or a document, and every copy of its words.

Start with `erasures.py`. `extent.py` works out what goes, `history.py` and `inferences.py` take it
out of the guarded tables, and `copies.py` out of the rest. `columns.py` accounts for every column
that can hold text. `disk.py` is the job that follows.
"""
