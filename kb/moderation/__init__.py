"""Proposals, sides, votes and rechecks: all that stands between an author and `commit`."""
