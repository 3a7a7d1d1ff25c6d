"""The pages for reviewing proposals, with rechecks, the inbox, watches and the progress of jobs.

Start with `queue.py`, the lists of proposals. `cards.py` prepares each proposal for display, and
`votes.py` takes the votes. The rules of voting are in `kb/moderation/`.
"""
