"""The way from a proposed change to `commit`: drafts, checks, votes and activation.

A change passes through `drafting/` (changes become drafts), `admission/` (drafts are checked, given
audiences and stored) and `review/` (owners vote, and what has consent is published).
`administration/` has the writes that are not claims, such as a change of owner.

Start with `propose` in `drafting/proposals.py`. `actor.py` says who is writing. `ownership.py`
works out whose consent a version needs.
"""
