"""Records on a map."""
