"""The API's views, in one module for each kind of thing.

A view calls the packages below the API and presents the result. Start with `arcs.py` for reads and
`proposals.py` for writes. The docstrings of the views are published in the API's schema.
"""
