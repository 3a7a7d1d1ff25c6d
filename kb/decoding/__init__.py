"""The small program that opens pictures and PDFs, which may be hostile. It never loads Django.

`kb/media/decoder.py` runs it, once for each task. Start with `__main__.py`. The site's own
processes import only `limits.py` and `signatures.py`, which need no decoding library.
"""
