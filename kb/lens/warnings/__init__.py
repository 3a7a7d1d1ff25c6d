"""What looks wrong in proposed and accepted claims. Worked out on reading, and never stored.

Start with `proposed.py` for proposals and `problems.py` for the whole site. Both gather a `Picture`
of what the reader sees (`picture.py`), run `checks.py` on it, and word the result (`wording.py`).
"""
