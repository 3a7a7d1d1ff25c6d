"""The SPARQL endpoint, and the page for writing a query.

Start with `protocol.py`, the endpoint. `editor.py` is the page. Queries are run by
`kb/query/sparql/`.
"""
