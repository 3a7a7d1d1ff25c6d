"""Settings, root URLs and entry points: what turns the packages into a running site.

Start with `settings.py`, which reads its variables through `environment.py`. `cli.py` is the
`claimbook` command and `server.py` the web server. Background work is run by `celery.py` if there
is Redis, and by `jobs.py` if not.
"""
