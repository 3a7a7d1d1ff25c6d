"""One Django command for each subcommand of `claimbook`, in a file of the same name.

A command reads its options, calls the package that does the work, and prints the result. Start with
`backup.py`, a short example.
"""
