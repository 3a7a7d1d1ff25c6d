"""What an author and the reviewers have said on a proposal: notes with votes, and replies."""

import datetime
from dataclasses import dataclass
from uuid import UUID

from django.db.models import Min, OuterRef, QuerySet, Subquery

from kb.lens.lens import Lens
from kb.models import Node, Proposal, Version
from kb.terms import Term

MAX_SHOWN = 200


@dataclass(frozen=True, slots=True)
class ConversationLine:
    """A note or a reply. `changeset` published all its copies, and `arc` is the first of them."""

    text: str
    by: str | None
    time: datetime.datetime
    changeset: int
    arc: UUID


def notes_about(proposal: Proposal) -> QuerySet[Version]:
    """The first version of each note on the proposal's versions, whoever may read it."""
    return Version.objects.filter(
        predicate=Term.REVIEW_NOTE, revision=1, subject__in=_handles(proposal)
    )


def conversation(lens: Lens, proposal: Proposal) -> list[ConversationLine]:
    """The latest remarks that the reader may read, oldest first, each once."""
    said = lens.unsliced().arcs().filter(predicate=Term.REVIEW_NOTE, subject__in=_handles(proposal))
    # Taking a note down gives it a version by someone else, who did not write it.
    first = Version.objects.filter(arc=OuterRef("arc"), revision=1).values("opened")
    copies = said.annotate(written=Subquery(first)).values("written").annotate(key=Min("pk"))
    latest = [row["key"] for row in copies.order_by("-written")[:MAX_SHOWN]]
    if not latest:
        return []
    texts = dict(Version.objects.filter(pk__among=latest).values_list("arc", "text"))
    origins = Version.objects.filter(arc__among=texts, revision=1).order_by("opened")
    columns = ("opened__author__username", "opened__time", "opened", "arc__uuid")
    return [
        ConversationLine(texts[arc], *origin)
        for arc, *origin in origins.values_list("arc", *columns)
    ]


def _handles(proposal: Proposal) -> QuerySet[Node]:
    return Node.objects.filter(uuid__in=Version.objects.filter(proposal=proposal).values("uuid"))
