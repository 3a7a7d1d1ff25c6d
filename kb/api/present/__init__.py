"""Answers as plain dicts, each list in a fixed number of queries."""
