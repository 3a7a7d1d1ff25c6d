"""The pages for visitors' suggestions.

`sending.py` is the visitor's form, and `deciding.py` the owner's list and what they do with one.
"""
