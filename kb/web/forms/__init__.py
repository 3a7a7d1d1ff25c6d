"""Types' forms: the list with the starter kits, the panel on a type's page, and the editor.

Start with `editor.py`, whose inputs are in `field_rows.py`.
"""
