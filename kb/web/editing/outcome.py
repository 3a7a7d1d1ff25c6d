"""Who must approve a proposal, who will see it and what looks wrong in it, in words."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

from django.conf import settings
from django.db.models import QuerySet
from django.utils.text import get_text_list
from django.utils.translation import gettext as _

from accounts.models import EVERYONE, MEMBERS, SYSADMINS_AUDIENCE, Audience, Principal
from kb.lens import Lens
from kb.lens.records.author_aids import ends_of, further_limits
from kb.lens.records.claims import Claim, claims
from kb.lens.records.names import Named
from kb.lens.review.proposals import reviews_in, versions_in
from kb.lens.warnings.codes import ClaimWarning, Code
from kb.lens.warnings.proposed import MAX_CHANGES_CHECKED, warnings_on
from kb.models import Proposal, ReviewState, Side, State, Version
from kb.presentation.audience_names import audience_in_words
from kb.presentation.people import shown_name

MAX_SHOWN = 50


@dataclass(frozen=True)
class Seen:
    """A proposed claim and its readers. `clash` names the audiences on which its ends differ."""

    claim: Claim
    audience: str
    limits: list[tuple[Named, str]]
    clash: list[str]


@dataclass(frozen=True)
class Flagged:
    claim: Claim
    warnings: list[ClaimWarning]


@dataclass(frozen=True)
class ProposalPreview:
    approvers: str
    overridden: bool
    changes: list[Seen]
    is_newcomer: bool = False
    flagged: list[Flagged] = field(default_factory=list)

    @property
    def main(self) -> Seen:
        return self.changes[0]

    @property
    def new_records(self) -> list[Named]:
        """Everything that does not exist yet, so that a typing slip shows before it is made."""
        used = (
            node
            for seen in self.changes
            for node in (seen.claim.subject, seen.claim.object, seen.claim.source)
        )
        return list({n.key: n for n in used if n and not (n.published or n.is_statement)}.values())

    @property
    def readerships(self) -> list[dict[str, Any]]:
        """One entry for each different set of readers, naming the claims that it covers."""
        alike: dict[object, list[Seen]] = {}
        for seen in self.changes:
            limits = tuple(node.key for node, _audience in seen.limits)
            alike.setdefault((seen.audience, limits, *seen.clash), []).append(seen)
        return [{"seen": group[0], "claims": _listed(group)} for group in alike.values()]

    @property
    def warnings(self) -> list[dict[str, Any]]:
        """One entry for each different warning, with the fields that it is about, by record."""
        alike: dict[object, dict[str, Any]] = {}
        for each in self.flagged:
            for warning in each.warnings:
                same = warning.code, warning.detail, warning.records
                about = alike.setdefault(same, {"warning": warning, "about": {}})["about"]
                fields = about.setdefault(each.claim.subject, [])
                if each.claim.predicate.label not in fields:
                    fields.append(each.claim.predicate.label)
        return list(alike.values())

    def besides(self, shown: Iterable[Named | None]) -> "ProposalPreview":
        """The same, without naming as likely duplicates the records that the page already does."""
        keys = {node.key for node in shown if node}

        def rest(warnings: list[ClaimWarning]) -> Iterable[ClaimWarning]:
            for warning in warnings:
                if warning.code != Code.DUPLICATE or not warning.records:
                    yield warning
                elif others := tuple(node for node in warning.records if node.key not in keys):
                    yield replace(warning, records=others)

        flagged = (Flagged(each.claim, list(rest(each.warnings))) for each in self.flagged)
        return replace(self, flagged=[each for each in flagged if each.warnings])


def _listed(group: list[Seen]) -> str:
    claims = (seen.claim for seen in group)
    names = (c.predicate.label if c.subject.published else c.subject.label for c in claims)
    return ", ".join(f"“{name}”" for name in dict.fromkeys(names))


def outcome_of(lens: Lens, proposal: Proposal, *, limit: int = MAX_SHOWN) -> ProposalPreview:
    """Return who must approve a proposal and who will see it.

    Call it inside `proposals.preview`.
    """
    waiting = versions_in(lens, proposal).filter(state=State.SUBMITTED)
    return ProposalPreview(
        approvers=waits_for(lens, proposal),
        overridden=any(side.override for side in _open_sides(lens, proposal)),
        changes=[_seen(lens, claim) for claim in claims(lens, waiting, limit=limit)],
        is_newcomer=lens.policy.is_newcomer,
        flagged=_flagged(lens, waiting),
    )


def _flagged(lens: Lens, waiting: QuerySet[Version]) -> list[Flagged]:
    warnings = warnings_on(lens, list(waiting.values_list("pk", flat=True)[:MAX_CHANGES_CHECKED]))
    if not warnings:
        return []
    shown = claims(lens, waiting.filter(pk__among=warnings), limit=MAX_SHOWN)
    return [Flagged(claim, warnings[claim.key]) for claim in shown]


def waits_for(lens: Lens, proposal: Proposal) -> str:
    """The owners whose consent is missing, such as "ann and the group staff". Empty if none."""
    owners = dict.fromkeys(side.owner for side in _open_sides(lens, proposal) if side.vote != 1)
    return str(get_text_list([_approver(lens, owner) for owner in owners], _("and")))


def what_happened(lens: Lens, proposal: Proposal) -> str:
    if approvers := waits_for(lens, proposal):
        if lens.policy.is_newcomer:
            message = _(
                "Thank you! As you are new here, someone reads your work before it is published."
                " It waits for %(names)s."
            )
            return message % {"names": approvers}
        return _("Sent for review. It waits for %(names)s.") % {"names": approvers}
    if is_waiting(lens, proposal):
        return _("Sent. It will be published together with the claim that it is about.")
    return _("Published.")


def is_waiting(lens: Lens, proposal: Proposal) -> bool:
    return reviews_in(lens, proposal).exclude(state=ReviewState.ACCEPTED).exists()


def _open_sides(lens: Lens, proposal: Proposal) -> list[Side]:
    sides = Side.objects.filter(review__in=reviews_in(lens, proposal), waiting=True)
    return list(sides.select_related("owner").order_by("pk"))


def _approver(lens: Lens, owner: Principal) -> str:
    if owner.user_id:
        return shown_name(owner)
    if lens.policy.owns([owner.pk]):
        return _("another member of the group %(name)s") % {"name": shown_name(owner)}
    return _("the group %(name)s") % {"name": shown_name(owner)}


def _seen(lens: Lens, claim: Claim) -> Seen:
    assert claim.read
    limits = [(node, audience_in_words(audience)) for node, audience in further_limits(lens, claim)]
    ends = ends_of(lens, claim) if claim.replaces is None else []
    clash = [
        name
        for name in ("read", "write")
        if getattr(claim, name).pk == SYSADMINS_AUDIENCE
        and len({getattr(end, f"{name}_id") for end in ends} - {None}) > 1
    ]
    return Seen(claim, _readers(claim.read, limited=bool(limits)), limits, clash)


def _readers(audience: Audience, *, limited: bool) -> str:
    if audience.pk == EVERYONE and limited:
        return _("Only those who can see the records involved.")
    if audience.pk == MEMBERS or (audience.pk == EVERYONE and settings.CLAIMBOOK_CLOSED):
        return _("Anyone who is signed in.")
    if audience.pk == EVERYONE:
        return _("Everyone, visitors included.")
    if audience.pk == SYSADMINS_AUDIENCE or audience.formula == "nobody":
        return _("Only the sysadmins and the owners.")
    return _("Only %(names)s, besides the owners and the sysadmins.") % {
        "names": audience_in_words(audience)
    }
