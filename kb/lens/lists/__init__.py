"""Lists of records: which belong, how they are filtered and counted, and in what order they come.

Start with `listing.py`. A list is worked out as a set of keys, and only the page that is shown is
then described, by `kb/lens/records/summaries.py`.
"""
