"""Template tags and filters. Most are thin wrappers around `kb/presentation`.

Start with `claims.py`, which shows records and values. Each file is one library for `{% load %}`,
except `field_names.py`, which every template has.
"""
