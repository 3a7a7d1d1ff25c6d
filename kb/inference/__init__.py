"""The rule engine, and the tools for writing, previewing and checking rules.

Start with `engine.py`, which the workers run to store what follows from automatic rules. It uses
`matcher.py` to find matches, `output.py` to store conclusions, `retraction.py` to withdraw them and
`budgets.py` to limit them. `trials.py` and `suggestions.py` run a rule for one reader.

Who may see an inferred fact is not decided here, but in `kb.lens.proofs.prover`.
"""
