"""A record as an entry in a reference book."""
