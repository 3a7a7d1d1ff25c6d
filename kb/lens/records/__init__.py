"""Reading records and their claims through a lens, and making them ready to show.

Start with `references.py`, which finds a node by its id or IRI. `names.py` says what to call a
node, `claims.py` turns versions into `Claim` objects, and `record_claims.py` gathers the claims for
a record's page.
"""
