"""Reading what waits for a person: proposals, review queues, the inbox, requests and jobs.

Start with `proposals.py`, which decides who sees a proposal. `overviews.py` sums one up, and
`proposed_changes.py` shows its changes. Submitting and voting are in `kb/moderation`.
"""
