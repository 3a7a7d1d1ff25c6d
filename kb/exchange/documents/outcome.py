"""What a write to a document did, or would do."""

from dataclasses import dataclass, field
from typing import Any
from urllib.parse import quote
from uuid import UUID

from django.db.models import Q
from django.utils.translation import gettext as _

from accounts.audiences import audience_for
from kb.exchange.documents.stored_statements import EditState, StoredStatement
from kb.ledger.moments import head
from kb.lens import Lens
from kb.lens.records.claims import Claim, claims
from kb.models import Document, Proposal, Side, Version

MAX_CONFLICTS_LISTED = 200
SAMPLES = 12
_CONFLICTS_IN_WARNINGS = 10
_VALUE_LENGTH = 200
_REPORTED = ("added", "removed", "changed", "unchanged", "conflicted", "conflicts", "warnings")
_FORECAST = ("read", "audiences", "look_alikes")


@dataclass
class Outcome:
    """The counts, warnings and proposal that result from a write to a document.

    A changed statement counts in `added` and in `removed`, and once in `changed`. `conflicted`
    counts the statements that were left as someone had edited them, and `conflicts` lists the first
    of these. `samples` and the fields after it are filled in by a dry run. `read` is the audience
    of what is added, `audiences` lists a family tree's people by who will see them, and
    `look_alikes` a table's rows that resemble records on the site.
    """

    document: str
    added: int = 0
    removed: int = 0
    unchanged: int = 0
    warnings: list[str] = field(default_factory=list)
    proposal: Proposal | None = None
    accepted: bool = False
    changed: int = 0
    conflicted: int = 0
    conflicts: list[dict[str, str]] = field(default_factory=list)
    message: UUID | None = None
    created: bool = False
    repeated: bool = False
    samples: list[dict[str, str]] = field(default_factory=list)
    approvers: list[str] = field(default_factory=list)
    read: str = ""
    audiences: dict[str, Any] = field(default_factory=dict)
    look_alikes: dict[str, Any] = field(default_factory=dict)

    def report(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in _REPORTED}

    def forecast(self) -> dict[str, Any]:
        """What only a dry run finds out, as far as it applies to the file."""
        return {name: found for name in _FORECAST if (found := getattr(self, name))}

    def summary(self) -> str:
        text = _("%(added)s added, %(removed)s removed, %(unchanged)s unchanged.")
        return text % {
            name: f"{getattr(self, name):,}" for name in ("added", "removed", "unchanged")
        }

    def note_conflicts(self, lens: Lens, conflicts: list[StoredStatement]) -> None:
        self.conflicted = len(conflicts)
        listed = {one.version: one for one in conflicts[:MAX_CONFLICTS_LISTED]}
        if not listed:
            return
        versions = lens.history().filter(pk__among=listed).order_by("pk")
        for claim in claims(lens, versions):
            removed = listed[claim.key].standing == EditState.REMOVED
            self.conflicts.append(
                {"arc": str(claim.arc), "reason": "removed" if removed else "edited"}
            )
            if len(self.conflicts) <= _CONFLICTS_IN_WARNINGS:
                text = _("Conflict: someone has edited “%(claim)s” (%(arc)s). It stays as it is.")
                if removed:
                    text = _("Conflict: someone has removed “%(claim)s” (%(arc)s). It stays out.")
                words = " · ".join(filter(None, _in_words(claim).values()))
                self.warnings.append(text % {"claim": words, "arc": claim.arc})
        if (more := len(conflicts) - _CONFLICTS_IN_WARNINGS) > 0:
            self.warnings.append(_("Further conflicts: %(count)d.") % {"count": more})

    def look_at(self, lens: Lens, proposal: Proposal) -> None:
        """Fill in `samples` and `approvers` from a dry run's proposal, before its rollback."""
        waiting = Side.objects.filter(review__proposal=proposal, waiting=True).exclude(vote=1)
        self.approvers = sorted({side.owner.name for side in waiting.select_related("owner")})
        made = Version.objects.filter(proposal=proposal).order_by("pk")
        replacing = made.filter(replaces__isnull=False)
        parts = {
            "added": made.filter(replaces=None),
            "changed": replacing.filter(predicate__isnull=False),
            "removed": Version.objects.filter(
                pk__in=replacing.filter(predicate=None).values("replaces")[:SAMPLES]
            ).order_by("pk"),
        }
        for change, versions in parts.items():
            if change == "added" or self.removed:
                # A record whose name goes too is still called by it.
                then = lens.but(as_of=head() - self.accepted) if change == "removed" else lens
                shown = claims(then, versions, limit=SAMPLES)
                private = _private_among(shown)
                self.samples += [
                    {"change": change, **_in_words(claim)}
                    | ({"private": "yes"} if claim.key in private else {})
                    for claim in shown
                ]


def _private_among(shown: list[Claim]) -> set[int]:
    """The keys of the claims that only owners read, for their own sake or that of an end."""
    nobody = audience_for("nobody").pk
    closed = Q(read=nobody) | Q(subject__read=nobody) | Q(object__read=nobody)
    found = Version.objects.filter(closed, pk__among=[claim.key for claim in shown])
    return set(found.values_list("pk", flat=True))


def _in_words(claim: Claim) -> dict[str, str]:
    value = claim.value.text if claim.value else claim.object.label if claim.object else ""
    value = claim.upload.name if claim.upload else value
    return {
        "subject": str(claim.subject.label),
        "predicate": str(claim.predicate.label),
        "value": str(value)[:_VALUE_LENGTH],
    }


def job_result(outcome: Outcome) -> dict[str, str]:
    """Return a job's summary, with the URL of the document or of the proposal that waits."""
    summary, url = outcome.summary(), f"/documents/{quote(outcome.document, safe='')}/"
    if outcome.conflicted:
        text = _("Left as someone had edited them: %(count)d.")
        summary += " " + text % {"count": outcome.conflicted}
    if outcome.proposal and not outcome.accepted:
        summary += " " + _("Nothing is published until the owners accept it.")
        url = f"/proposals/{outcome.proposal.uuid}/"
    elif not Document.objects.filter(name=outcome.document).exists():
        url = "/documents/"  # Nothing in the file could be stored, so no document was made.
    return {"summary": summary, "url": url}
