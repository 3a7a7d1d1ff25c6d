"""The pages for questions, saved queries, path queries and connections between records.

Start with `questions.py`, the query page. `paths.py` has the pages for paths and connections. The
answers come from `kb/query/`.
"""
