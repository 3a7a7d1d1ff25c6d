"""The site's pages: thin views and forms that call the packages below them.

Each subpackage is one area of the site and has its own routes, which `urls.py` gathers. Start with
`reading/record.py`, a record's page, and then `editing/editor.py`, the base of the editing pages.
The modules at this level serve the whole site: middleware, error pages, health checks and
first-time setup. Code that the API or the admin also needs belongs in `kb/presentation/`.
"""
