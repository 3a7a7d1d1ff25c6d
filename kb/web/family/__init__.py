"""Family history on a person's pages.

Start with `panel.py`, the summary of a life on a record's page. `chart.py` shows ancestors.
"""
