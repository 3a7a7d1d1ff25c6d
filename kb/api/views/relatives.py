"""The endpoints for a person's relatives."""

from kb.api.endpoint import Endpoint

ROUTES: list[tuple[str, type[Endpoint], str]] = []
