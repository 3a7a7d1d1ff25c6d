"""Users, nested groups, audiences, tokens and sign-in. Nothing here may import `kb`.

Start with `identity.py`, which works out a user's groups and the audiences that they pass. An
audience is parsed in `formulas.py`, expanded in `clauses.py` and stored by `audiences.py`.
`groups.py` keeps nested membership. Sign-in is django-allauth's, set up in `settings.py` and
`adapter.py`. `standing.py` says who is a newcomer or a reviewer, and `private_names.py` what
visitors are told of a person's name.
"""
