"""Template tags for the account pages. `signup.py` has the only one."""
