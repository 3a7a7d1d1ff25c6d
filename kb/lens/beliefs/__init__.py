"""Reading under a belief set, which the pages call a scenario.

Start with `sets.py`, then `belief_filter.py`, which turns a set into SQL for a lens.
`hidden_nodes.py` finds what a set hides indirectly, and `losses.py` compares two sets. Sets are
created and changed in `kb/evidence/beliefs.py`.
"""
