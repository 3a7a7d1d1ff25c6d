"""The rules of access: who may read, who may write, and what a reader may know of groups.

Start with `sight.py`, which decides in SQL who may read a node or a version. `policy.py` answers
who may write or act for an owner. Audiences and groups themselves are in `accounts`.
"""
