"""The manual in docs/, served by the site. Start with `manual.py`.

`kb/presentation/help_topics.py` says which part of it explains each page.
"""
