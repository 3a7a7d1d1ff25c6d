"""The JSON API under /api/v1/, which docs/programmers/api.md describes.

Start with `endpoint.py`, the base of every view, and `urls.py`, the routes. `views/` handles
requests, `shapes/` describes their input and output, and `present/` builds the answers.
"""
