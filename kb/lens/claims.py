"""Versions made ready to show: in a fixed number of queries, with what is hidden masked."""

import datetime
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any
from uuid import UUID

from django.db.models import F, QuerySet

from accounts.models import Audience
from kb.lens.lens import Lens
from kb.lens.names import RESTRICTED, Named, describe
from kb.models import Side, State, Upload, Version
from kb.models.graph import VALID_TIME_FIELDS
from kb.terms import Term
from kb.values import Kind, Literal, Quality, ValidTime


@dataclass(slots=True)
class Claim:
    """One version as one reader may know it.

    `restricted` marks a version that the reader wrote or voted on but may no longer read. It
    keeps its ids and state and nothing else.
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
    """Present `versions`, which came from `lens` and are ordered but not yet sliced.

    A removal shows the predicate of its arc. Under `as_of` a version is shown as it stood then.
    """
    rows: list[Any] = list(
        versions.annotate(
            arc_uuid=F("arc__uuid"),
            arc_predicate=F("arc__predicate"),
            replaces_uuid=F("replaces__uuid"),
            opened_time=F("opened__time"),
            closed_time=F("closed__time"),
        ).values()[:limit]
    )
    shown = [row for row in rows if row.get("readable", True)]
    ends = ("subject_id", "arc_predicate", "object_id", "source_id")
    nodes = describe(lens, (row[end] for row in shown for end in ends), names=names)
    audiences = Audience.objects.in_bulk({row[k] for row in shown for k in ("read_id", "write_id")})
    uploads = _uploads(row["text"] for row in shown if row["kind"] == Kind.FILE)
    sides = _sides(row["review_id"] for row in shown) if votes else {}

    presented = []
    for row in rows:
        claim = Claim(key=row["id"], id=row["uuid"], arc=row["arc_uuid"], state=row["state"])
        presented.append(claim)
        if not row.get("readable", True):
            claim.restricted, claim.state = True, State.ACTIVE
            continue
        claim.revision, claim.replaces = row["revision"], row["replaces_uuid"]
        claim.is_removal = row["predicate_id"] is None
        claim.subject, claim.predicate = nodes[row["subject_id"]], nodes[row["arc_predicate"]]
        claim.object, claim.source = nodes.get(row["object_id"]), nodes.get(row["source_id"])
        if row["kind"]:
            claim.value = Literal(*(row[name] for name in Literal._fields))
            claim.upload = uploads.get(row["text"]) if row["kind"] == Kind.FILE else None
        claim.read, claim.write = audiences[row["read_id"]], audiences[row["write_id"]]
        claim.name, claim.price = row["name"], row["price"]
        if row["valid_from"] or row["valid_to"]:
            claim.valid = ValidTime(*(row[name] for name in VALID_TIME_FIELDS))
        claim.quality = Quality(row["quality"]) if row["quality"] else None
        claim.changeset, claim.activated = row["opened_id"], row["opened_time"]
        if lens.as_of is not None and (row["closed_id"] or 0) > lens.as_of:
            claim.state = State.ACTIVE
        else:
            claim.deactivated = row["closed_time"]
        claim.subject_revision = None if claim.subject.restricted else row["subject_revision"]
        claim.object_revision = row["object_revision"]
        claim.sides = sides.get(row["review_id"], [])
    return presented


def claim_for(lens: Lens, version: Version, *, names: bool = True) -> Claim:
    """Present one version that was found through `lens`, with its votes."""
    return claims(lens, Version.objects.filter(pk=version.pk), names=names, votes=True)[0]


def _uploads(ids: Iterable[str]) -> dict[str, Upload]:
    wanted = {UUID(text) for text in ids}
    return {str(u.uuid): u for u in Upload.objects.filter(uuid__among=wanted)} if wanted else {}


def _sides(reviews: Iterable[int | None]) -> dict[int, list[Side]]:
    by_review = defaultdict(list)
    sides = Side.objects.filter(review__among={review for review in reviews if review})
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
