"""A whole site in one file that either database can load. The format is in docs/backup.md."""
