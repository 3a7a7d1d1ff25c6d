"""`Claim`: a version made ready to show, with hidden parts masked, in a fixed number of queries."""

import datetime
from collections import defaultdict, namedtuple
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any
from uuid import UUID

from django.db.models import QuerySet

from accounts.models import Audience
from kb.lens.lens import Lens
from kb.lens.records.names import RESTRICTED, Named, describe
from kb.models import Side, State, Upload, Version
from kb.models.graph import LITERAL_FIELDS, VALID_TIME_FIELDS
from kb.storage.lookups import among_sql
from kb.storage.sql import fetch, read_time, read_uuid
from kb.terms import Term
from kb.values import Kind, Literal, Quality, ValidTime

_KEYS = ("subject", "object", "source", "read", "write", "review", "opened", "closed")
_PLAIN = ("state", "revision", "subject_revision", "object_revision", "name", "quality", "price")
# Every page and every write asks for these, and the ORM would take longer to say so.
_COLUMNS = {
    "key": "v.id",
    "id": "v.uuid",
    "arc": "(SELECT a.uuid FROM kb_arc a WHERE a.id = v.arc_id)",
    "predicate": "COALESCE(v.predicate_id,"
    " (SELECT a.predicate_id FROM kb_arc a WHERE a.id = v.arc_id))",
    "is_removal": "v.predicate_id IS NULL",
    "replaces": "(SELECT r.uuid FROM kb_version r WHERE r.id = v.replaces_id)",
    "activated": '(SELECT c."time" FROM kb_changeset c WHERE c.number = v.opened_id)',
    "deactivated": '(SELECT c."time" FROM kb_changeset c WHERE c.number = v.closed_id)',
    "activated_by": "(SELECT (SELECT u.username FROM accounts_user u"
    " WHERE u.id = c.activated_by_id) FROM kb_changeset c WHERE c.number = v.opened_id)",
    **{name: f"v.{name}_id" for name in _KEYS},
    **{name: f"v.{name}" for name in (*_PLAIN, *LITERAL_FIELDS, *VALID_TIME_FIELDS)},
}
_ROWS = f"SELECT {', '.join(_COLUMNS.values())} FROM kb_version v"
_Row = namedtuple("_Row", _COLUMNS)  # type: ignore[misc]


@dataclass(slots=True)
class Claim:
    """One version as one reader may know it.

    `restricted` marks a version that the reader wrote or voted on but may no longer read. It keeps
    only its ids, and its state is given as active even if it has been replaced.
    """

    key: int
    id: UUID
    arc: UUID
    state: str
    restricted: bool = False
    revision: int | None = None
    replaces: UUID | None = None
    is_removal: bool = False
    subject: Named = RESTRICTED
    predicate: Named = RESTRICTED
    object: Named | None = None
    value: Literal | None = None
    upload: Upload | None = None
    source: Named | None = None
    read: Audience | None = None
    write: Audience | None = None
    name: str | None = None
    valid: ValidTime | None = None
    quality: Quality | None = None
    price: int | None = None
    changeset: int | None = None
    activated: datetime.datetime | None = None
    activated_by: str | None = None
    deactivated: datetime.datetime | None = None
    subject_revision: int | None = None
    object_revision: int | None = None
    sides: list[Side] = field(default_factory=list)
    explicit: bool = True
    inferred: bool = False

    @property
    def declined(self) -> bool:
        return self.state == State.SUBMITTED and any(side.vote == -1 for side in self.sides)


def claims(
    lens: Lens,
    versions: QuerySet[Version],
    *,
    limit: int | None = None,
    names: bool = True,
    votes: bool = False,
) -> list[Claim]:
    """Turn `versions` into claims. They must come from `lens`, ordered but not yet sliced.

    A removal shows the predicate of its arc. Under `as_of` a version is shown as it stood then.
    """
    marks = ["readable"] if "readable" in versions.query.annotations else []
    readable = {key: all(mark) for key, *mark in versions.values_list("pk", *marks)[:limit]}
    return claims_by_key(lens, readable, names=names, votes=votes)


def claims_by_key(
    lens: Lens, readable: Mapping[int, bool], *, names: bool = True, votes: bool = False
) -> list[Claim]:
    """As `claims`, from the versions' keys and whether the reader may still read each."""
    rows = _rows(readable)
    shown = [row for row in rows if readable[row.key]]
    ends = (end for row in shown for end in (row.subject, row.predicate, row.object, row.source))
    nodes = describe(lens, ends, names=names)
    audiences = Audience.objects.in_bulk({key for row in shown for key in (row.read, row.write)})
    uploads = uploads_by_id(row.text for row in shown if row.kind == Kind.FILE)
    sides = _sides(row.review for row in shown) if votes else {}

    presented = []
    for row in rows:
        claim = Claim(key=row.key, id=read_uuid(row.id), arc=read_uuid(row.arc), state=row.state)
        presented.append(claim)
        if not readable[row.key]:
            claim.restricted, claim.state = True, State.ACTIVE
            continue
        claim.revision, claim.is_removal = row.revision, bool(row.is_removal)
        claim.replaces = read_uuid(row.replaces) if row.replaces else None
        claim.subject, claim.predicate = nodes[row.subject], nodes[row.predicate]
        claim.object, claim.source = nodes.get(row.object), nodes.get(row.source)
        if row.kind:
            claim.value = Literal(*(getattr(row, name) for name in LITERAL_FIELDS))
            claim.upload = uploads.get(row.text) if row.kind == Kind.FILE else None
        claim.read, claim.write = audiences[row.read], audiences[row.write]
        claim.name, claim.price = row.name, row.price
        if row.valid_from or row.valid_to:
            claim.valid = ValidTime(*(getattr(row, name) for name in VALID_TIME_FIELDS))
        claim.quality = Quality(row.quality) if row.quality else None
        claim.changeset, claim.activated = row.opened, row.activated and read_time(row.activated)
        claim.activated_by = row.activated_by
        if lens.as_of is not None and (row.closed or 0) > lens.as_of:
            claim.state = State.ACTIVE
        else:
            claim.deactivated = row.deactivated and read_time(row.deactivated)
        claim.subject_revision = None if claim.subject.restricted else row.subject_revision
        claim.object_revision = row.object_revision
        claim.sides = sides.get(row.review, [])
    return presented


def _rows(keys: Collection[int]) -> list[Any]:
    """The rows of these versions in the order of `keys`, less any draft that was just deleted."""
    if not keys:
        return []
    among, params = among_sql("v.id", keys)
    found = {row[0]: _Row._make(row) for row in fetch(f"{_ROWS} WHERE {among}", params)}
    return [found[key] for key in keys if key in found]


def claim_for(lens: Lens, version: Version, *, names: bool = True) -> Claim:
    """Turn one version that was found through `lens` into a claim, with its votes."""
    return claims_by_key(lens, {version.pk: True}, names=names, votes=True)[0]


def uploads_by_id(ids: Iterable[str]) -> dict[str, Upload]:
    wanted = set(ids)
    return {str(u.uuid): u for u in Upload.objects.filter(uuid__among=wanted)} if wanted else {}


def _sides(reviews: Iterable[int | None]) -> dict[int, list[Side]]:
    by_review = defaultdict(list)
    if keys := {review for review in reviews if review}:
        sides = Side.objects.filter(review__among=keys)
        for side in sides.select_related("owner", "voter").order_by("pk"):
            by_review[side.review_id].append(side)
    return by_review


@dataclass(frozen=True, slots=True)
class Note:
    text: str
    by: str
    time: datetime.datetime


def notes_on(lens: Lens, version_ids: Iterable[UUID]) -> dict[UUID, list[Note]]:
    """The reviewers' notes that the reader may read, oldest first, by the id of their version."""
    notes = defaultdict(list)
    arcs = lens.unsliced().arcs().filter(subject__uuid__among=version_ids)
    rows = arcs.filter(predicate=Term.REVIEW_NOTE).order_by("pk")
    for about, text, by, time in rows.values_list(
        "subject__uuid", "text", "opened__author__username", "opened__time"
    ):
        notes[about].append(Note(text, by, time))
    return notes
