"""The endpoint that lists records, sorted and filtered."""

from kb.api.endpoint import Endpoint

ROUTES: list[tuple[str, type[Endpoint], str]] = []
