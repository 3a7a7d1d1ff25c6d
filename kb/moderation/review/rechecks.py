"""After a node is handed on, its new owner looks at each arc that came with it."""

from uuid import UUID

from django.db.models import Exists, OuterRef, Q
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from kb.errors import NotFound
from kb.lens.records.references import id_or_nil
from kb.lens.review.proposals import rechecks
from kb.models import (
    ACTIVE,
    Changeset,
    ChangesetKind,
    NodeRevision,
    Proposal,
    Recheck,
    RecheckState,
    Version,
)
from kb.moderation.actor import Actor, acting
from kb.moderation.drafting.proposals import propose
from kb.moderation.drafting.typed_changes import ClaimRemoval

_BATCH = 2_000


def queue_rechecks(after: int, through: int) -> None:
    """Queue a recheck for each active arc of each node that changed owner in these changesets."""
    of_nodes = Changeset.objects.filter(
        number__gt=after, number__lte=through, kind=ChangesetKind.NODE
    )
    previous = NodeRevision.objects.filter(node=OuterRef("node"), revision=OuterRef("revision") - 1)
    handovers = NodeRevision.objects.filter(
        Exists(previous.exclude(owner=OuterRef("owner"))), changeset__in=of_nodes
    )
    rows = handovers.order_by("changeset").values_list("node", "changeset", "changeset__time")
    for node, number, time in rows:
        decided_since = Recheck.objects.filter(node=node, decided__gte=time)
        arcs = Version.objects.filter(ACTIVE, Q(subject=node) | Q(object=node), opened__lt=number)
        arcs = arcs.exclude(arc__in=decided_since.values("arc"))
        Recheck.objects.bulk_create(
            (
                Recheck(node_id=node, arc_id=arc, changeset_id=number)
                for arc in arcs.order_by("arc").values_list("arc", flat=True)
            ),
            batch_size=_BATCH,
            ignore_conflicts=True,
        )


def keep(*, recheck: str | UUID, by: User) -> None:
    with acting(by) as actor:
        _decide(actor, recheck, RecheckState.KEPT)


def propose_removal(*, recheck: str | UUID, by: User, comment: str = "") -> Proposal:
    """Propose removing a recheck's arc. As in any proposal, the other end's owner has a say."""
    with acting(by) as actor:
        arc = _decide(actor, recheck, RecheckState.REMOVAL_PROPOSED).arc
        active = Version.objects.get(ACTIVE, arc=arc)
        change = ClaimRemoval(arc=arc.uuid, replaces=active.uuid)
        return propose(by=by, changes=[change], comment=comment)


def _decide(actor: Actor, reference: str | UUID, state: RecheckState) -> Recheck:
    recheck = rechecks(actor.lens).filter(uuid=id_or_nil(reference)).first()
    if recheck is None:
        raise NotFound(_("There is no such recheck."))
    recheck.state, recheck.decided_by, recheck.decided = state, actor.user, timezone.now()
    recheck.save()
    return recheck
