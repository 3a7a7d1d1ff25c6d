"""What a closed account is called, also in logged settings that still spell its old name."""

import re
from collections.abc import Sequence
from typing import Any

from accounts.models import FORMER_MEMBER, RetiredName

_REFERENCE = re.compile(r"\buser:[\w.-]+", re.ASCII)
_NAMING_PEOPLE = ("members", "managers", "formula")

Detail = dict[str, Any] | None


def principal_name(username: str) -> str:
    """The name for `user:NAME`. It differs only for a closed account, whose own has spaces."""
    if not username.startswith(FORMER_MEMBER):
        return username
    return "former-member-" + username.removeprefix(FORMER_MEMBER).strip(" ()")


def with_current_names(details: Sequence[Detail]) -> list[Detail]:
    """Logged states of groups or audiences, with each closed account under its present name."""
    naming = [{k: v for k, v in (d or {}).items() if k in _NAMING_PEOPLE} for d in details]
    references = {RetiredName.digest_of(each): each for each in _REFERENCE.findall(str(naming))}
    retired = RetiredName.objects.select_related("principal").in_bulk(references)
    now = {references[digest]: str(row.principal) for digest, row in retired.items()}

    def respell(value: Any) -> Any:
        if isinstance(value, list):
            return [now.get(each, each) for each in value]
        return _REFERENCE.sub(lambda found: now.get(found[0], found[0]), value)

    return [
        detail and detail | {key: respell(value) for key, value in people.items()}
        for detail, people in zip(details, naming, strict=True)
    ]
