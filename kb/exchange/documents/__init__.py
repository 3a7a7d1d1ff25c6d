"""Documents: named sets of imported claims, and the ways to put, delete, refresh and export them.

To *put* a file is to make the document say what the file says. Each write to a document is a
*message*. Code that is specific to one file format does not belong here.

Start with `imports.py`, which takes a put from start to end. `difference.py` works out what must
change, and `writes.py` stores it. Exports start in `exports.py`.
"""
