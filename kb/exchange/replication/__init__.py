"""Pulling another site's changes, and offering ours to be pulled."""
