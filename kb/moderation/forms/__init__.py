"""Changing a type's form, and taking a starter kit.

Start with `form_proposals.py`. `wanted_fields.py` checks what is asked for, and `form_changes.py`
finds the claims that differ. `kits.py` takes a kit, whose contents are in `kit_contents.py`.
"""
