"""What the pages, the API, the admin and the template tags share.

Code belongs here once two of them need it, as they may not import each other. Views and routes
do not belong here.

Start with `lenses.py`, which turns a request into the `Lens` that it reads through. Then
`markup.py` shows records and values, `field_names.py` holds what each field is called, and
`sharing/` has the forms. The rest make responses: files, downloads and errors.
"""
