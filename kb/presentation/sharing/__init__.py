"""The forms for sharing, groups and audiences that both the pages and the admin show.

Start with `action_form.py`, their base class. The pages' views are in `kb/web/sharing`.
"""
