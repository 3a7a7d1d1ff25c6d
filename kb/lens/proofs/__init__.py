"""Reading rules and inferred claims. The engine that draws the conclusions is in `kb/inference`.

A reader is shown an inferred claim only if they can read a whole proof of it. Start with
`prover.py`, which checks that. `inferred_claims.py` lists the claims that pass, and `lineage.py`
answers "Why?".
"""
