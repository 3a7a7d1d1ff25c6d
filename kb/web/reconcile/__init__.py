"""The HTTP side of the Reconciliation API, for clients such as OpenRefine.

Start with `views.py`. `service.py` handles tokens, cross-origin headers and errors for each view.
The matching itself is in `kb/query/reconcile/`.
"""
