"""Building the API's answers as plain dicts, each list in a fixed number of queries.

Start with `versions.py`, as most answers hold versions. What is built here must match its
description in `kb/api/shapes/`.
"""
