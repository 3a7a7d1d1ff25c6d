"""Replication: pulling changes from other Claimbook sites (*peers*), and offering ours to them.

Start with `pulls.py`. A pull has two stages: `intake.py` saves the peer's messages as *parcels*,
and `delivery.py` turns those into proposals. `feed.py` is the other end, which serves this site's
changes to whoever pulls them.
"""
