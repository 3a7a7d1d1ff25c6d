"""Who may propose what. These run when a draft is made, and again when it is submitted."""

from django.utils.translation import gettext as _

from kb.errors import Conflict, Invalid, NotAllowed
from kb.models import ACTIVE, Node, NodeKind, Proposal, Version
from kb.moderation.actor import Actor
from kb.moderation.ownership import Ownership

_MADE_BY_THE_SITE = (NodeKind.ARC, NodeKind.VERSION, NodeKind.USER, NodeKind.GROUP)


def check_write(actor: Actor, version: Version, ownership: Ownership) -> None:
    """Refuse a version unless the actor may write its arc and each end that it adds."""
    earlier = version.replaces if version.replaces_id else None
    if earlier and not actor.policy.may_write(
        earlier.write_id, ownership.each_owner(earlier.subject_id, earlier.object_id)
    ):
        raise NotAllowed(_("You may not propose changes to this claim."), field="arc")
    for field in ("subject", "object"):
        key = getattr(version, f"{field}_id")
        if key is None or (earlier and key == getattr(earlier, f"{field}_id")):
            continue
        end = ownership.node(key)
        if not ((field == "object" and end.open_to_links) or _writable(actor, end, ownership)):
            raise NotAllowed(_("You may not propose claims about this record."), field=field)


def _writable(actor: Actor, end: Node, ownership: Ownership) -> bool:
    if end.created_id is None and end.kind not in _MADE_BY_THE_SITE:
        return True  # It is the author's own new node, whatever access it is to have.
    meant = ownership.meant(end) if end.is_handle else end
    if meant is None:
        return False
    return actor.policy.may_write(meant.write_id, ownership.each_owner(end.pk))


def check_audience_change(actor: Actor, version: Version, field: str, ownership: Ownership) -> None:
    """Refuse a choice or change of the `read` or `write` audience by anyone but an owner."""
    earlier = version.replaces if version.replaces_id else None
    if earlier and getattr(earlier, f"{field}_id") == getattr(version, f"{field}_id"):
        return
    arc = earlier or version
    if not actor.speaks_for(*ownership.owners(arc.subject_id, arc.object_id)):
        raise NotAllowed(_("Only an owner can say who may see or change a claim."), field=field)


def check_together(proposal: Proposal, *, first: int = 0) -> None:
    """Refuse a proposal that changes an arc twice, or uses a link name that is taken.

    A refusal counts the changes from the proposal's version number `first`.
    """
    rows = proposal.versions.order_by("pk").values_list("arc", "subject", "name", "opened")
    arcs: set[int] = set()
    wanted: dict[tuple[int, str | None], tuple[int, int]] = {}
    for position, (arc, subject, name, opened) in enumerate(rows.iterator(), start=-first):
        if opened:
            continue
        if arc in arcs:
            message = _("This proposal changes that claim already.")
            raise Invalid(message, field="arc", change=position)
        arcs.add(arc)
        if name and wanted.setdefault((subject, name), (arc, position))[0] != arc:
            raise _name_taken(position)
    if wanted:
        holders = Version.objects.filter(
            ACTIVE, subject__among={subject for subject, _name in wanted}, name__isnull=False
        )
        for holder, subject, name in holders.values_list("arc", "subject", "name"):
            arc, position = wanted.get((subject, name), (holder, 0))
            if arc != holder and not (proposal.atomic and holder in arcs):
                raise _name_taken(position)


def _name_taken(position: int) -> Conflict:
    message = _("This record already has a claim with that link name.")
    return Conflict(message, field="name", change=position if position >= 0 else None)
