"""A record as an entry in a reference book.

Start with `page.py`. `sifting.py` chooses the claims that a reader is told, `entry.py` arranges
them, and `entry_html.py` writes them with their footnotes.
"""
