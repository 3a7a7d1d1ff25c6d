"""The one way to change published state."""

import datetime
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.db.models import F, QuerySet, Value
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.algebra import AudienceAlgebra
from accounts.models import SYSADMINS_AUDIENCE, Audience, User
from kb.errors import Conflict, NotAllowed
from kb.ledger import handles
from kb.ledger.new_arcs import NewArcs, store_active
from kb.ledger.signals import wake_workers
from kb.models import (
    Changeset,
    ChangesetKind,
    Node,
    NodeRevision,
    PatternAudience,
    Proposal,
    Version,
)
from kb.models.exchange import Message
from kb.models.fields import new_id
from kb.models.takedowns import STANDING, TakenRecord
from kb.storage import index_updates
from kb.storage.bulk import insert_selected
from kb.storage.lock import write_lock
from kb.storage.lookups import among_sql
from kb.storage.sql import execute, fetch, read_time

_TICK = datetime.timedelta(microseconds=1)
_ACCESS_FIELDS = ("owner_id", "read_id", "write_id", "open_to_links")
_REVISABLE = (*_ACCESS_FIELDS, "implied", "revision")
_SURVEYED = (
    *("id", "state", "arc_id", "replaces_id"),
    *("subject_id", "predicate_id", "object_id", "source_id"),
)
_HEAD = 'SELECT c.number, c."time" FROM kb_changeset c ORDER BY c.number DESC LIMIT 1'
# Without joins: PostgreSQL takes a new proposal for one row, and would nest scans for it.
_SURVEY = """
SELECT v.id, v.replaces_id,
  v.state <> 'submitted' OR (SELECT 1 FROM kb_version later WHERE later.arc_id = v.arc_id
    AND later.revision > COALESCE(
      (SELECT e.revision FROM kb_version e WHERE e.id = v.replaces_id), 0) LIMIT 1) IS NOT NULL,
  (SELECT 1 FROM kb_node n WHERE n.created_id IS NULL
    AND n.id IN (v.subject_id, v.predicate_id, v.object_id, v.source_id) LIMIT 1),
  (SELECT 1 FROM kb_node h WHERE h.arc_id = v.arc_id LIMIT 1)
FROM ({}) v"""
_CLOSE = "UPDATE kb_version SET closed_id = %s, state = 'superseded' WHERE closed_id IS NULL"
_OPEN = """
UPDATE kb_version SET opened_id = %s,
  closed_id = CASE WHEN predicate_id IS NULL THEN %s END,
  state = CASE WHEN predicate_id IS NULL THEN 'superseded' ELSE 'active' END,
  revision = 1 + COALESCE(
    (SELECT r.revision FROM kb_version r WHERE r.id = kb_version.replaces_id), 0),
  subject_revision = (SELECT n.revision FROM kb_node n WHERE n.id = kb_version.subject_id),
  object_revision = (SELECT n.revision FROM kb_node n WHERE n.id = kb_version.object_id)"""


@dataclass(frozen=True)
class Revised:
    """A node with its new owner and access set, for `commit` to save as its next revision.

    The node must have been read, or made, under the write lock.
    """

    node: Node
    detail: dict[str, Any] | None = None


def commit(
    *,
    kind: ChangesetKind,
    author: User | None,
    comment: str = "",
    nodes: Sequence[Revised] = (),
    versions: QuerySet[Version] | None = None,
    new: NewArcs | None = None,
    proposal: Proposal | None = None,
    activated_by: User | None = None,
    override: bool = False,
) -> Changeset:
    """Write one changeset that revises `nodes` and activates `versions` and `new` arcs.

    Consent is the caller's business. This checks what keeps history whole, in a number of
    queries that does not depend on the number of versions.
    """
    with write_lock():
        last, last_time = fetch(_HEAD)[0]
        changeset = Changeset.objects.create(
            number=last + 1,
            message=_message_id(proposal),
            time=max(timezone.now(), read_time(last_time) + _TICK),
            kind=kind,
            author=author,
            activated_by=activated_by or author,
            comment=comment,
            proposal=proposal,
            override=override,
        )
        _keep_down(nodes)
        _revise(nodes, changeset)
        activated = () if versions is None else _activate(versions, changeset.number)
        if new is not None:
            _publish(Node.objects.filter(pk__among=new.unpublished, created=None), changeset.number)
            store_active(new, changeset.number)
        if proposal and proposal.message:
            # Its statements may all cite other sources, so no arc need bring the document along.
            written = Message.objects.filter(proposal=proposal).values("document")
            _publish(Node.objects.filter(pk__in=written, created=None), changeset.number)
        if versions is not None or new is not None:
            _publish_pattern_audiences(changeset)
            index_updates.index_names(activated)
        wake_workers()
    return changeset


def _message_id(proposal: Proposal | None) -> UUID:
    """The new changeset's id: the one that the sender chose, if still unused, or a new one."""
    named = proposal.message if proposal else None
    return named if named and not Changeset.objects.filter(message=named).exists() else new_id()


def _keep_down(revised: Sequence[Revised]) -> None:
    """Refuse to open a record that is taken down. Every change of a record's access comes here."""
    if not (reads := {each.node.pk: each.node.read_id for each in revised if each.node.created_id}):
        return
    held = TakenRecord.objects.filter(STANDING, node__among=reads).values_list("node", flat=True)
    within = AudienceAlgebra().within
    if not all(within(reads[key], SYSADMINS_AUDIENCE) for key in held):
        message = _("This record was taken down. It stays hidden until that is undone.")
        raise NotAllowed(message, field="read")


def _revise(revised: Sequence[Revised], changeset: Changeset) -> None:
    alike = defaultdict(list)
    for node in (entry.node for entry in revised):
        node.revision += 1
        if node.created_id:
            alike[tuple(getattr(node, field) for field in _REVISABLE)].append(node.pk)
        else:
            node.created_id = changeset.number
            node.save()
    for values, keys in alike.items():
        Node.objects.filter(pk__among=keys).update(**dict(zip(_REVISABLE, values, strict=True)))
    NodeRevision.objects.bulk_create(
        NodeRevision(
            node=entry.node,
            revision=entry.node.revision,
            changeset=changeset,
            detail=entry.detail,
            **{field: getattr(entry.node, field) for field in _ACCESS_FIELDS},
        )
        for entry in revised
    )


def _activate(versions: QuerySet[Version], number: int) -> Sequence[int]:
    """Make submitted versions active, close those that they replace, and return their keys.

    One survey query says which steps are needed: most edits need only the last two.
    """
    chosen, params = versions.values(*_SURVEYED).query.sql_with_params()
    if not (rows := fetch(_SURVEY.format(chosen), params)):
        return ()
    keys, replaced, stale, new_ends, spoken_about = zip(*rows, strict=True)
    if any(stale):
        raise Conflict(_("One of these claims has changed in the meantime."))
    if any(new_ends):
        _publish_ends(versions, number)
    moved = handles.advance(versions, number) if any(spoken_about) else []
    if any(replaced):
        among, values = among_sql("id", filter(None, replaced))
        execute(f"{_CLOSE} AND {among}", [number, *values])
    among, values = among_sql("id", keys)
    execute(f"{_OPEN} WHERE {among}", [number, number, *values])
    handles.refresh(moved)
    return keys


def _publish_ends(versions: QuerySet[Version], number: int) -> None:
    """Publish the nodes that these versions use and that so far existed only in proposals."""
    used = versions.values("subject").union(
        *(versions.values(field) for field in ("predicate", "object", "source"))
    )
    unpublished = Node.objects.filter(created=None, owner__isnull=False)
    if _publish(unpublished.filter(pk__in=used), number):
        new = NodeRevision.objects.filter(changeset=number, node__source__isnull=False)
        while _publish(unpublished.filter(pk__in=new.values("node__source")), number):
            pass


def _publish_pattern_audiences(changeset: Changeset) -> None:
    """Publish each pattern's audience that a version in this changeset is the first to use."""
    if not fetch("SELECT 1 FROM kb_patternaudience LIMIT 1"):
        return
    given = Version.objects.filter(opened=changeset).values("read")
    used = Audience.uses.through.objects.filter(from_audience__in=given).values("to_audience")
    unpublished = PatternAudience.objects.filter(audience__in=given.union(used), node__created=None)
    _revise(
        [
            Revised(made.node, {"name": made.audience.name, "formula": made.audience.formula})
            for made in unpublished.select_related("node", "audience")
        ],
        changeset,
    )


def _publish(nodes: QuerySet[Node], number: int) -> bool:
    first_revisions = nodes.annotate(first=F("revision") + 1, number=Value(number))
    if insert_selected(
        NodeRevision,
        ("node_id", "revision", "changeset_id", *_ACCESS_FIELDS),
        first_revisions.values_list("id", "first", "number", *_ACCESS_FIELDS),
    ):
        new = NodeRevision.objects.filter(changeset=number).values("node")
        Node.objects.filter(pk__in=new, created=None).update(created=number, revision=1)
        return True
    return False
