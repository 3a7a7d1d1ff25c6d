"""The account pages that allauth does not provide: profile, API tokens and invitations.

Start with `profile.py`, the simplest. The routes are in `accounts/urls.py`.
"""
