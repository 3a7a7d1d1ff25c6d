"""Parsing and writing family trees: GEDCOM 5.5, 5.5.1 and 7, and GEDZIP. No database is used.

Start with `reader.py`, which parses a file, and `to_claims.py`, which turns it into statements.
`from_claims.py` goes the other way. `vocabulary.py` says which predicate or type each tag becomes,
and `privacy.py` decides which records are private.
"""
