"""Reading a folder or ZIP of pictures and other files. No database is used.

Start with `bundle.py`, which lists the files and reads them within limits. `file_names.py` finds
the file that a cell names, and `catalogue.py` the table and the columns that name files.
"""
