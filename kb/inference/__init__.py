"""Applying rules. The workers store what follows; `kb.lens.proofs.prover` decides who sees it."""
