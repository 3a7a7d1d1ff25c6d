"""Shapes: the serializers that describe the API in its schema and check small inputs.

Start with `fields.py`, which has the `shape` helper. `queries.py` has the common parameters of
reads, `requests.py` the bodies of writes and `answers.py` the answers. The other modules each cover
one topic. Shapes do not build answers: `kb/api/present/` does.
"""
