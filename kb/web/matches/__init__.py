"""The pages for matches: claims that two records are the same thing.

Start with `proposals.py`, where a match is proposed. `combined.py` shows matched records as one,
and `lists.py` lists likely duplicates, accepted matches and contradictions.
"""
