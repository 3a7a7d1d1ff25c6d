"""The steps of moderation that replication takes, as the operator or in nobody's name."""

from collections.abc import Iterable
from uuid import UUID

from django.db.models import QuerySet

from accounts.identity import OPERATOR, VISITOR
from kb.models import ACTIVE, PUBLISHED, Proposal, ProposalKind, Version
from kb.moderation.actor import Actor
from kb.moderation.admission.drafts import Draft, Wishes
from kb.moderation.admission.gate import Admission, restatement_of

OPERATOR_ACTS = Actor(None, OPERATOR, override=True)
_NOBODY = Actor(None, VISITOR)


def send_drafts(proposal: Proposal, drafts: QuerySet[Version], *, accept: bool) -> None:
    """Submit drafts. With `accept` the operator votes for every side, and otherwise nobody."""
    _free_link_names(drafts, atomic=proposal.atomic)
    Admission(OPERATOR_ACTS, proposal).submit(voter=None if accept else _NOBODY, drafts=drafts)


def _free_link_names(drafts: QuerySet[Version], *, atomic: bool) -> None:
    """Clear the link name of each draft whose subject already uses that name here."""
    if not (named := list(drafts.exclude(name=None).values_list("pk", "arc", "subject", "name"))):
        return
    active = Version.objects.filter(ACTIVE, subject__among={row[2] for row in named})
    active = active.exclude(arc__in=drafts.values("arc")) if atomic else active
    holders = {
        (s, n): arc for arc, s, n in active.exclude(name=None).values_list("arc", "subject", "name")
    }
    losers = [key for key, arc, s, n in named if holders.setdefault((s, n), arc) != arc]
    Version.objects.filter(pk__among=losers).update(name=None)


class Heads:
    """The latest version of each arc, and the latest that other sites can know of."""

    def __init__(self, arc_ids: Iterable[UUID]) -> None:
        self.latest: dict[UUID, Version] = {}
        self.shared: dict[UUID, Version] = {}
        self.worded: dict[UUID, Version] = {}
        history = Version.objects.filter(PUBLISHED, arc__uuid__among=set(arc_ids))
        for version in history.select_related("arc", "proposal").order_by("revision"):
            self.latest[version.arc.uuid] = version
            if version.proposal.kind != ProposalKind.NOTE:
                self.shared[version.arc.uuid] = version
            if not version.is_removal:
                self.worded[version.arc.uuid] = version


def restate(
    heads: Heads, reads: dict[UUID, int], proposal: Proposal, id: UUID | None = None
) -> None:
    """Give arcs a new version that changes nothing but, perhaps, who reads them.

    A removal cannot follow a removal, so a removed arc is restored for the moment between.
    """
    replaced = {arc: heads.latest[arc] for arc in reads}
    if removed := [arc for arc, head in replaced.items() if head.is_removal]:
        between = Proposal.objects.create(kind=ProposalKind.NOTE, atomic=True)
        restored = [restatement_of(heads.worded[arc], replaces=replaced[arc]) for arc in removed]
        replaced |= zip(removed, restored, strict=True)
        for version in restored:
            version.name = None
        _accept(between, restored, (reads[arc] for arc in removed))
    versions = [restatement_of(heads.latest[arc], replaces=replaced[arc]) for arc in reads]
    for version in versions:
        version.uuid = id or version.uuid
    _accept(proposal, versions, reads.values())


def _accept(proposal: Proposal, versions: list[Version], reads: Iterable[int]) -> None:
    wishes = (Wishes(at_most=read) for read in reads)
    Admission(OPERATOR_ACTS, proposal).admit(list(map(Draft, versions, wishes)))
    send_drafts(proposal, proposal.versions.all(), accept=True)
