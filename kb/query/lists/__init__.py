"""Lists of records, filtered, counted and sorted, for browsing, searching, maps and the API.

Start with `listing.py`. A list is worked out as a set of keys, and only the page that is shown is
then described, by `kb/lens/records/summaries.py`.
"""
