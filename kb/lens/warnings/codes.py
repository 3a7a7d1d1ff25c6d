"""The kinds of warning, and one warning made ready to show."""

from dataclasses import dataclass
from enum import StrEnum

from django.utils.translation import gettext_lazy as _

from kb.lens.records.claims import Claim
from kb.lens.records.names import Named


class Code(StrEnum):
    CONFLICT = "conflict"
    IMPOSSIBLE_DATE = "impossible_date"
    DUPLICATE = "duplicate"
    WRONG_KIND = "wrong_kind"
    NO_SOURCE = "no_source"
    CAMERA_POSITION = "camera_position"
    MISSING_FIELD = "missing_field"


TITLES = {
    Code.CONFLICT: _("Contradiction"),
    Code.IMPOSSIBLE_DATE: _("Impossible date"),
    Code.DUPLICATE: _("Likely duplicate"),
    Code.WRONG_KIND: _("Wrong kind of value"),
    Code.NO_SOURCE: _("No source"),
    Code.CAMERA_POSITION: _("Camera’s position"),
    Code.MISSING_FIELD: _("Missing field"),
}
# A proposal need not complete a record, so only accepted records can lack a field.
ON_PROPOSALS = tuple(code for code in Code if code != Code.MISSING_FIELD)


@dataclass(frozen=True, slots=True)
class ClaimWarning:
    """`claims` and `records` are what to compare. `detail` is `summary` and those, as text."""

    code: Code
    summary: str
    detail: str
    claims: tuple[Claim, ...] = ()
    records: tuple[Named, ...] = ()

    @property
    def title(self) -> str:
        return str(TITLES[self.code])
