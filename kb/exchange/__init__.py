"""Getting data in and out of the site: imports, exports and replication.

Start with `registry.py`, which lists every file format with its reader and writer. Then
`documents/imports.py` imports a file and `documents/exports.py` exports one.

`formats/` parses and writes files and uses no database. `rdf.py`, `tables/`, `gedcom/` and
`polygenea/` connect each format to the site's records. `replication/` copies from other sites.
"""
