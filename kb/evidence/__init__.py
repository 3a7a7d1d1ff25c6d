"""Weighing evidence: sources, their provenance, paywalls, belief sets and duplicate names.

Start with `sources.py`. `beliefs.py` creates and changes belief sets, while reading under one is in
`kb/lens/beliefs/`. `name_blocks.py` indexes names for the search for duplicates.
"""
