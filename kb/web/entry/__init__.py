"""The one form that creates or edits a whole record, laid out by its type's form.

Start with `views.py`. An `EntryForm` holds questions, each question holds rows, and a `ValueRow` is
one value with the claims that it stands for. Sending is the work of `kb/web/editing/editor.py`.
"""
