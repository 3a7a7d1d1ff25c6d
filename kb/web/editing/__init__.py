"""The pages on which records are made and claims are proposed."""
