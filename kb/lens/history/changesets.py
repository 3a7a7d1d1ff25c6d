"""The changeset log as a reader sees it, and the difference between two moments."""

from collections.abc import Iterable
from dataclasses import dataclass
from uuid import UUID

from django.db.models import Case, Exists, F, OuterRef, Q, QuerySet, TextField, Value, When

from accounts.retired_names import with_current_names
from kb.lens.access.sight import IS_LATEST
from kb.lens.lens import Lens
from kb.lens.moment import inactive_at
from kb.models import Changeset, ChangesetKind, Node, NodeRevision, ProposalKind, Version


def changesets(lens: Lens) -> QuerySet[Changeset]:
    """The changesets in which the reader can see something, annotated with `shown_comment`.

    Show `shown_comment`, never `comment`. A comment may speak of any change in the proposal, so it
    is kept for readers who can read them all.
    """
    log = Changeset.objects.select_related("author", "activated_by")
    if lens.as_of is not None:
        log = log.filter(number__lte=lens.as_of)
    if lens.reader.is_sysadmin:
        return log.annotate(shown_comment=F("comment"))
    claims = lens.history().filter(opened=OuterRef("pk"))
    # Taking over an implied term must not announce it. Asking who knows of it would nest this
    # query too deep for the parser of SQLite before 3.46.
    announced = Q(node__implied=False) | Q(node__owner__in=lens.reader.principal_ids)
    nodes = NodeRevision.objects.filter(lens.can_read("node"), announced, changeset=OuterRef("pk"))
    hidden = Version.objects.filter(proposal=OuterRef("proposal")).exclude(
        Q(opened__isnull=False) & Q(lens.can_read_version()) | Q(opened=None) & lens.takes_part()
    )
    of_claims = Q(kind=ChangesetKind.CLAIMS)
    # Inference mixes conclusions for all audiences, so its changesets are the sysadmins' alone.
    log = log.exclude(kind=ChangesetKind.INFERENCE)
    return log.filter(of_claims & Exists(claims) | ~of_claims & Exists(nodes)).annotate(
        shown_comment=Case(
            When(comment="", then=Value("")),
            When(Exists(hidden), then=Value("")),
            default=F("comment"),
            output_field=TextField(),
        )
    )


def standing_corrections(lens: Lens, changeset: Changeset) -> dict[int, UUID]:
    """By the key of the version that it mended, each correction made while accepting the changeset.

    Only those count that the reader sees, and that are still their arcs' latest.
    """
    corrections = lens.history().filter(
        IS_LATEST,
        arc__in=Version.objects.filter(opened=changeset).values("arc"),
        replaces__opened=changeset,
        proposal__kind=ProposalKind.CORRECTION,
    )
    return dict(corrections.values_list("replaces", "uuid"))


def _stands(lens: Lens, changeset: Changeset) -> Q:
    """A correction made while accepting belongs to the change, and is no later edit."""
    corrected = list(standing_corrections(lens, changeset))
    return Q(IS_LATEST) | Q(pk__in=corrected)


def untouched_since(lens: Lens, changeset: Changeset) -> QuerySet[Version]:
    """The changeset's versions that the reader sees, and that nobody has edited since."""
    return lens.history().filter(_stands(lens, changeset), opened=changeset)


def edited_since(lens: Lens, changeset: Changeset) -> QuerySet[Version]:
    """The changeset's versions that the reader sees, and that a later edit has replaced."""
    return lens.history().filter(~_stands(lens, changeset), opened=changeset)


def node_revisions(lens: Lens) -> QuerySet[NodeRevision]:
    """The revisions of nodes that the reader can read.

    Callers must show their `detail` only to the node's owner and to sysadmins.
    """
    revisions = NodeRevision.objects.filter(lens.can_read("node"), lens.knows_of("node"))
    return revisions if lens.as_of is None else revisions.filter(changeset__lte=lens.as_of)


def under_current_names(revisions: Iterable[NodeRevision]) -> list[NodeRevision]:
    """The revisions, with closed accounts renamed in their `detail`. The log cannot be changed."""
    rows = list(revisions)
    for row, detail in zip(rows, with_current_names([row.detail for row in rows]), strict=True):
        row.detail = detail
    return rows


def touching(node: Node) -> Q:
    """A filter for the versions that have this node at either end."""
    return Q(subject=node) | Q(object=node)


def stated_in(document: Node) -> Q:
    """A filter for a document's own statements, without the claims that only cite it."""
    return Q(arc__document=document, in_document=True)


@dataclass(frozen=True)
class MomentDifference:
    """Versions active at just one of two moments. An arc that is in both sets was changed."""

    gone: QuerySet[Version]
    come: QuerySet[Version]


def difference(lens: Lens, scope: Q, *, before: int, after: int) -> MomentDifference:
    """Compare two moments, in either order, within `touching(node)` or `stated_in(document)`."""

    def only_at(moment: int, other: int) -> QuerySet[Version]:
        return lens.but(as_of=moment).arcs().filter(scope, inactive_at(other)).order_by("arc")

    return MomentDifference(gone=only_at(before, after), come=only_at(after, before))
