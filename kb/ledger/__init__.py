"""The changeset log. `commit` is the only code that changes published state."""
