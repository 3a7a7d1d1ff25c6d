"""Family history on a person's pages.

Start with `panel.py`, the summary of a life on a record's page. `chart.py` shows ancestors
and descendants, and `relationship.py` names how two people are related.
"""
