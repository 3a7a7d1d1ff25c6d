"""The subcommands of `claimbook`, and what they share.

Start in `commands/`, which has one file for each. `options.py` finds the user that an option names,
and `progress.py` draws progress bars. `kb/site/cli.py` runs the commands.
"""
