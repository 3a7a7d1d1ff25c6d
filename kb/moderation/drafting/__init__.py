"""Making and editing proposals: from the changes that an author asks for to drafts.

Start with `propose` in `proposals.py`. It parses the changes (`changes.py`; their types are in
`typed_changes.py`), and `drafter.py` turns them into drafts for admission. `resolver.py` finds the
nodes that they name. `draft_edits.py`, `reverts.py` and `rule_proposals.py` are the other ways in.
A file's drafts are made in `kb/exchange`.
"""
