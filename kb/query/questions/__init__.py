"""Queries built from a type, conditions and columns, for people who write none."""
