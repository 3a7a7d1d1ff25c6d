"""The demo's pictures, leaflet and recording, made by code so that the package carries none.

Nothing here knows of the site. The same call always gives the same picture.
"""
