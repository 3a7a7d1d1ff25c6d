"""Searching and querying the graph, always through a reader's lens.

Start with `search.py`, which finds records by name or text. `suggestions.py` completes a typed
name. Each subpackage is another way to ask: `questions/` (a type with conditions), `paths/`,
`sparql/` and `reconcile/`. Their views are in `kb/web/` and `kb/api/`.
"""
