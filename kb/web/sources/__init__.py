"""The pages for sources: citations, scans, transcripts and where they came from.

Start with `pages.py`, which shows them. `editors.py` adds, corrects and rates them. The source
field of a claim's form is in `kb/web/editing/sources.py`.
"""
