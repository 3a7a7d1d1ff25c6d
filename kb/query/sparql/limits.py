"""The limits on time, memory and size for SPARQL queries and projections."""

from dataclasses import dataclass

from django.conf import settings

from kb.errors import Refusal

MAX_QUERY_LENGTH = 200_000
MEGABYTE = 1024 * 1024


class Unavailable(Refusal):
    """The query may well be fine, but the site cannot take it now."""

    status = 503
    code = "unavailable"


@dataclass(frozen=True)
class SparqlLimits:
    """The default limits. A setting such as `CLAIMBOOK_SPARQL_SECONDS` overrides each one."""

    seconds: float = 30
    memory_mb: int = 1024
    result_mb: int = 128
    at_once: int = 4
    views: int = 8
    cache_mb: int = 4096


def limits() -> SparqlLimits:
    names = {name: f"CLAIMBOOK_SPARQL_{name.upper()}" for name in SparqlLimits.__dataclass_fields__}
    return SparqlLimits(
        **{k: getattr(settings, v) for k, v in names.items() if hasattr(settings, v)}
    )
