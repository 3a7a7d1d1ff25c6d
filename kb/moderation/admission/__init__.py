"""The one gate between whatever brings claims and `commit`.

Forms, the API, reverts, every file format and replication only make *drafts* (`drafts.py`).
`Admission` (`gate.py`) checks rights and limits, gives the drafts their audiences, stores them and
sends them for review. No code outside this package stores a version. Start with `gate.py`.
"""
