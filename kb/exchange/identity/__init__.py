"""Telling which of a document's records each row or person of a new file is.

Start with `matching.py`, which pairs portraits and needs no database. `stored_records.py` reads
what the document said before. Tables and GEDCOM each draw their own portraits.
"""
