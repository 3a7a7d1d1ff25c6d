"""The pages on which records are made, claims are proposed and drafts are kept.

Start with `editor.py`, the base view that shows a form, previews it and sends it. `claim_views.py`
and `claim_form.py` use it to add and edit a claim. Voting is in `kb/web/review/`.
"""
