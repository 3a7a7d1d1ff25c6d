"""The pages for importing files, and for reading and managing the documents that they become.

Start with `imports.py` for an import, or `pages.py` for a document's pages. The importing itself is
in `kb/exchange/`.
"""
