"""Telling people what happened: the mail digest, watches and marking the inbox as read.

Start with `digest.py`. This package writes and sends. What the inbox shows is worked out in
`kb/lens/review/inbox.py`.
"""
