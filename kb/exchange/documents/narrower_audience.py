"""Narrowing the audience of a document's claims and records when it is put for fewer readers."""

from collections.abc import Collection

from django.db.models import Q
from django.utils.translation import gettext as _

from accounts.algebra import AudienceAlgebra
from kb.models import PUBLISHED, Changeset, Node, NodeRevision, Version
from kb.models.exchange import Message
from kb.moderation.actor import Actor
from kb.moderation.admission.records import close_records
from kb.moderation.ownership import Ownership


def claims_to_close(actor: Actor, document: Node, read: int, warnings: list[str]) -> list[int]:
    """The keys of the document's active versions that someone outside `read` can read.

    One that an owner opened after it had been this private was opened on purpose, and stays so.
    """
    audiences = AudienceAlgebra()
    stated = actor.lens.arcs().filter(arc__document=document).exclude(read=read).order_by("pk")
    rows = stated.values_list("pk", "arc", "read", "revision", "subject", "object")
    wide = [row for row in rows.iterator(chunk_size=5_000) if not audiences.within(row[2], read)]
    past = Version.objects.filter(PUBLISHED, arc__among=[row[1] for row in wide if row[3] != 1])
    opened = {arc for arc, was in past.values_list("arc", "read") if audiences.within(was, read)}
    if opened:
        message = _("Claims that an owner has opened since stay open (%(count)d).")
        warnings.append(message % {"count": len(opened)})
    wide = [row for row in wide if row[1] not in opened]
    if actor.override or not actor.speaks_for(document.owner_id):
        return [row[0] for row in wide]  # Admission refuses what this sender may not close.
    ownership = Ownership()
    ownership.load(end for row in wide for end in row[4:])
    own = [row[0] for row in wide if actor.policy.owns(ownership.each_owner(*row[4:]))]
    if len(own) < len(wide):
        message = _(
            "Claims about other people's records stay as open as they were (%(count)d). Only those"
            " owners can close them, but you can take them out of the file."
        )
        warnings.append(message % {"count": len(wide) - len(own)})
    return own


def close_own_records(
    actor: Actor, document: Node, read: int, warnings: list[str], also: Collection[int] = ()
) -> None:
    """Narrow to `read` the document, the records that its writes made and the keys in `also`."""
    audiences = AudienceAlgebra()
    if not audiences.within(read, document.read_id) and audiences.within(document.read_id, read):
        warnings.append(
            _("A put opens nothing. The wider audience applies only to what this one adds.")
        )
    writes = Message.objects.filter(document=document.pk).values("proposal")
    made = NodeRevision.objects.filter(
        changeset__in=Changeset.objects.filter(proposal__in=writes), revision=1
    )
    keys = {*made.values_list("node", flat=True), *also}
    records = Node.objects.filter(pk__among=keys, implied=False).exclude(pk=document.pk)
    wide = [
        node
        for node in records.filter(actor.lens.can_read("id"), ~Q(read=read))
        if not audiences.within(node.read_id, read)
    ]
    past = NodeRevision.objects.filter(node__among=[n.pk for n in wide if n.revision > 1])
    opened = {key for key, was in past.values_list("node", "read") if audiences.within(was, read)}
    closing = [document, *(node for node in wide if node.pk not in opened)]
    closed, left = close_records(actor, closing, read)
    if closed:
        message = _("The narrower audience now also applies to %(count)d records, at once.")
        warnings.append(message % {"count": closed})
    if left := left + len(opened):
        message = _(
            "Some records stay as open as they were (%(count)d): they are someone else's, others'"
            " claims rely on them, or their owner opened them."
        )
        warnings.append(message % {"count": left})
