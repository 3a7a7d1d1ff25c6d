"""The endpoints for the site's own pages."""

from kb.api.endpoint import Endpoint

ROUTES: list[tuple[str, type[Endpoint], str]] = []
