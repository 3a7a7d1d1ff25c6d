"""Sources, matches and belief sets."""
