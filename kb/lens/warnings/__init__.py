"""What looks wrong in proposed and accepted claims. Worked out on reading, and never stored.

Start with `proposed.py` for proposals, and `problems.py` for the whole site. Both gather what the
reader sees into a `Picture`, run `checks.py` on it, and show what is found through `wording.py`.
"""
