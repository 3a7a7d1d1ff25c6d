"""The endpoint that says where records are."""

from kb.api.endpoint import Endpoint

ROUTES: list[tuple[str, type[Endpoint], str]] = []
