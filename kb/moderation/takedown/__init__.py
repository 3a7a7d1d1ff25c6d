"""Taking things down at once and undoing that, and readers' reports that ask for it.

Start with `takedowns.py`. `scope.py` works out what goes, and `undoing.py` brings it back.
`account_words.py` does both for what an account wrote outside the graph. What is down stays down
because admission (`holds.py`) and `commit` refuse to widen its audience.
"""
