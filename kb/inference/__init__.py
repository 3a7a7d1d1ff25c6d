"""Applying rules. The workers store what follows; `kb.lens.proofs` decides who sees it."""
