"""Finding the records and arcs that a document's files held but the site had already."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple
from uuid import UUID

from django.db.models import Exists, OuterRef, Q

from kb.exchange.polygenea.view import NOTED
from kb.lens import Lens
from kb.lens.history.changesets import node_revisions
from kb.models import PUBLISHED, Changeset, Node, NodeKind, Version
from kb.models.exchange import Message, MessageKind


class _Write(NamedTuple):
    after_changeset: int
    document: int
    adds: bool
    ids: Iterable[str]


def imported_ids(lens: Lens, document: Node | None = None, *, waiting: bool = False) -> set[UUID]:
    """Return the ids of records and arcs that imported files held, as noted with each write.

    Without `document`, this covers every document that the reader sees.
    """
    writes = [*_noted_on_revisions(lens, document, waiting), *_messages(lens, document, waiting)]
    held: dict[int, set[str]] = defaultdict(set)
    for write in sorted(writes, key=lambda each: each.after_changeset):
        if not write.adds:
            held[write.document].clear()
        held[write.document].update(write.ids)
    return {UUID(id) for ids in held.values() for id in ids}


def _messages(lens: Lens, document: Node | None, waiting: bool) -> Iterator[_Write]:
    messages = Message.objects.filter(lens.can_read("document")).order_by("pk")
    if document:
        messages = messages.filter(document=document.pk)
    accepted = Changeset.objects.filter(proposal=OuterRef("proposal"))
    if lens.as_of is not None:
        messages = messages.filter(basis__lte=lens.as_of)
        accepted = accepted.filter(number__lte=lens.as_of)
    at_once = Q(proposal=None) & (Q(members__isnull=False) | Q(kind=MessageKind.DELETE))
    counted = Exists(accepted) | at_once | (Q(adds=True) if waiting else Q(pk__in=[]))
    rows = messages.filter(counted).values_list("basis", "document", "adds", "members")
    return (_Write(basis, key, adds, ids or ()) for basis, key, adds, ids in rows)


def _noted_on_revisions(lens: Lens, document: Node | None, waiting: bool) -> Iterator[_Write]:
    """Yield the writes of the first release, which listed a file's ids on a node revision."""
    revisions = node_revisions(lens).filter(node__kind=NodeKind.DOCUMENT, detail__has_key=NOTED)
    if document:
        revisions = revisions.filter(node=document)
    for revision in revisions:
        detail = revision.detail or {}
        published = Version.objects.filter(PUBLISHED, proposal__uuid=detail["proposal"])
        if waiting or not detail["proposal"] or published.exists():
            yield _Write(revision.changeset_id, revision.node_id, True, detail[NOTED])
