"""Questions: queries built from a type, conditions and columns, with no query language.

Start with `question.py`, which defines a question. `selection.py` finds the records that match,
`answers.py` makes a table of them, and `saved_queries.py` stores and shares questions.
"""
