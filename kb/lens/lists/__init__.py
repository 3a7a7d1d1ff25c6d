"""What lists of records are made from: the members of each type, and matched records.

Start with `catalogue.py`. `kb/query/lists/` filters and sorts what it gives.
"""
