"""Backup and restore: a whole site in one file that either database can load.

Start with `archive.py`, for the file's layout. `writer.py` makes a backup and `reader.py` restores
one. The format is described in docs/operators/backup.md.
"""
