"""Findings made ready to show, with the claims and records that they compare."""

from collections.abc import Sequence

from django.utils.text import Truncator
from django.utils.translation import gettext as _

from kb.lens.lens import Lens
from kb.lens.records.claims import Claim, claims_by_key
from kb.lens.records.names import describe
from kb.lens.warnings.codes import ClaimWarning
from kb.lens.warnings.picture import Finding

_LONGEST_VALUE = 200


def worded(lens: Lens, found: Sequence[Finding]) -> list[ClaimWarning]:
    """A warning for each finding, in the same order."""
    keys = dict.fromkeys((said.key for each in found for said in each.compared), True)
    claims = {claim.key: claim for claim in claims_by_key(lens, keys)} if keys else {}
    named = describe(lens, (key for each in found for key in each.records))
    warnings = []
    for each in found:
        summary = _(each.message) % each.values
        # A draft may have been deleted since it was checked.
        compared = tuple(claims[said.key] for said in each.compared if said.key in claims)
        records = tuple(named[key] for key in each.records)
        lines = [summary, *map(_line, compared), *(f"{one.label} ({one.id})" for one in records)]
        warnings.append(ClaimWarning(each.code, summary, "\n".join(lines), compared, records))
    return warnings


def _line(claim: Claim) -> str:
    value = claim.upload.name if claim.upload else claim.value.text if claim.value else claim.object
    parts = {
        "claim": f"{claim.subject} · {claim.predicate} · {Truncator(value).chars(_LONGEST_VALUE)}",
        "source": claim.source or _("not recorded"),
    }
    if claim.changeset:
        return _("Accepted: %(claim)s. Source: %(source)s.") % parts
    return _("Proposed: %(claim)s. Source: %(source)s.") % parts
