"""An owner's two answers to a pattern's notice: close its claims, or leave them as they are."""

from uuid import UUID

from django.utils.translation import gettext as _

from accounts.algebra import AudienceAlgebra
from accounts.models import Audience, User
from kb.lens import Lens
from kb.lens.review.pattern_notices import exposed_versions, exposures, find_pattern_notice
from kb.models import Exposure, Pattern, Proposal
from kb.moderation.admission.default_audiences import Patterns
from kb.moderation.drafting.proposals import propose
from kb.moderation.drafting.typed_changes import ClaimChange
from kb.storage.lock import write_lock

# Each record gets an audience of its own, and all other writers wait meanwhile.
MAX_CLAIMS_AT_ONCE = 5_000


def close_claims(*, notice: str | UUID, by: User) -> Proposal:
    """Propose a version of each claim whose audience is the old one AND the pattern's.

    It is an ordinary proposal: a linked record's owner and a four-eyes group have their say.
    Claims beyond `MAX_CLAIMS_AT_ONCE` stay in the notice.
    """
    with write_lock():
        lens = Lens.of(by)
        found = find_pattern_notice(lens, notice)
        active = exposed_versions(lens, found).order_by("pk")[:MAX_CLAIMS_AT_ONCE]
        rows = list(active.values_list("arc", "arc__uuid", "uuid", "read"))
        closed = list(exposures(lens).filter(notice=found, arc__among=[row[0] for row in rows]))
        narrowed = _narrowed({arc: read for arc, _id, _version, read in rows}, closed)
        changes = [
            ClaimChange(arc=id, replaces=version, read=narrowed[arc])
            for arc, id, version, _read in rows
        ]
        proposal = propose(by=by, changes=changes, comment=_("Close claims that a pattern covers"))
        Exposure.objects.filter(pk__among=[each.pk for each in closed]).update(closing=proposal)
    return proposal


def leave_claims(*, notice: str | UUID, by: User) -> None:
    """Leave the notice's claims as they are, and never ask about them for these patterns again."""
    with write_lock():
        lens = Lens.of(by)
        exposures(lens).filter(notice=find_pattern_notice(lens, notice)).update(settled=True)


def _narrowed(audiences: dict[int, int], closed: list[Exposure]) -> dict[int, str]:
    """By arc, the formula for its present audience AND those of the patterns that missed it."""
    patterns, algebra = Patterns(), AudienceAlgebra()
    patterns.load((each.subject_id for each in closed), ())
    by_key = Pattern.objects.select_related("members").in_bulk({e.pattern_id for e in closed})
    for key, pattern in by_key.items():
        patterns.make(pattern, (each.subject_id for each in closed if each.pattern_id == key))
    keys = dict(audiences)
    for each in closed:
        named = patterns.named_audience(by_key[each.pattern_id], each.subject_id)
        keys[each.arc_id] = algebra.both(keys[each.arc_id], named)
    found = Audience.objects.filter(pk__among=set(keys.values()))
    formulas = {audience.pk: audience.reference for audience in found}
    return {arc: formulas[key] for arc, key in keys.items()}
