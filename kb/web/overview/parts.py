"""The pieces that an entry is made of."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field

from kb.lens.records.claims import Claim
from kb.lens.records.names import Named
from kb.lens.records.record_claims import Part
from kb.values import ValidTime
from kb.web.overview.sifting import said_by


@dataclass
class Told:
    """One thing that the entry says, and every claim that says it.

    It shows `record` if there is one, and otherwise the value of the first claim. `note` follows
    in small type, and `mark` as a badge.
    """

    claims: list[Claim]
    record: Named | None = None
    note: str = ""
    mark: str = ""


@dataclass
class EntryRow:
    """A heading and what is said under it.

    `rest` is the part and field of the full list, if there is more than was fetched. The values of
    a `phrase` read as one line, like an event's date and place, and `about` is its own record.
    """

    heading: str
    values: list[Told]
    field: Named | None = None
    rest: tuple[Part, Named] | None = None
    rivals: bool = False
    phrase: bool = False
    about: Named | None = None


@dataclass
class EntrySection:
    heading: str
    rows: list[EntryRow] = field(default_factory=list)
    is_family: bool = False


def told_once(claims: Iterable[Claim]) -> list[Told]:
    """Put together the claims that say the same of the same time."""
    found: dict[tuple[Hashable, ValidTime | None], Told] = {}
    for claim in claims:
        found.setdefault((said_by(claim), claim.valid), Told([], claim.object)).claims.append(claim)
    dated = {said for said, valid in found if valid}
    for said in dated & {said for said, valid in found if not valid}:
        first = next(told for (same, valid), told in found.items() if same == said and valid)
        first.claims += found.pop((said, None)).claims
    values = list(found.values())
    if all(told.claims[0].valid for told in values):
        values.sort(key=_start)
    return values


def _start(told: Told) -> float:
    valid = told.claims[0].valid
    return valid.earliest if valid and valid.earliest is not None else float("-inf")
