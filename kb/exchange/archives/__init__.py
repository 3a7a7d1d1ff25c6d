"""Importing a folder or ZIP of pictures and other files, with or without a table that names them.

Start with `importer.py`. `intake.py` checks each file and readies its upload. Listing and
matching the files is in `kb.exchange.formats.archives`.
"""

from kb.exchange.archives.importer import read_archive

__all__ = ["read_archive"]
