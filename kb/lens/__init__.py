"""What a reader sees. Every read of the graph starts from a `Lens`, and nothing here writes.

Start with `lens.py`. `access/` has the rules of who may read and write, and `moment.py` the test of
what held at a past moment. The other packages read one subject each through a lens: `records/`
(records and claims), `history/` (changesets), `review/` (proposals and the inbox), `proofs/`
(inferred claims) and `beliefs/` (belief sets).
"""

from kb.lens.lens import Lens

__all__ = ["Lens"]
