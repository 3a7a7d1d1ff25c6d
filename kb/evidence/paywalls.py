"""Material that someone charges for, which exports leave out unless asked."""

from django.db.models import Exists, OuterRef, Q, QuerySet

from kb.lens import Lens
from kb.models import Arc, Footing, Node, Version
from kb.terms import Term


def paywalled_keys(lens: Lens) -> set[int]:
    """The nodes, and the handles of arcs and versions, that the reader sees marked."""
    marks = lens.unsliced().arcs().filter(predicate=Term.PAYWALL_OWNER)
    return set(marks.values_list("subject", flat=True))


def without_paywalled(lens: Lens, versions: QuerySet[Version]) -> QuerySet[Version]:
    """Drop the versions that are paywalled, have a paywalled end or source, or are about such."""
    if not (marked := paywalled_keys(lens)):
        return versions
    # Each step fetches keys. As subqueries, PostgreSQL compares every node with every version.
    ids = list(Node.objects.filter(pk__among=marked, owner=None).values_list("uuid", flat=True))
    arcs = list(Arc.objects.filter(uuid__among=ids).values_list("pk", flat=True))
    itself = Q(source__among=marked) | Q(uuid__among=ids) | Q(arc__among=arcs)
    ends = marked | _handles_of(lens.unsliced().history().filter(itself))
    resting = Footing.objects.filter(ground__among=ends, is_end=True)
    ends |= set(resting.values_list("handle", flat=True))
    return versions.exclude(itself | Q(subject__among=ends) | Q(object__among=ends))


def _handles_of(versions: QuerySet[Version]) -> set[int]:
    """The keys of the handles of these versions, and of the arcs whose active version they are."""
    spoken_about = versions.filter(Exists(Node.objects.filter(arc=OuterRef("arc"))))
    ids = set()
    for version, arc, closed in spoken_about.values_list("uuid", "arc__uuid", "closed"):
        ids |= {version} if closed else {version, arc}
    return set(Node.objects.filter(uuid__among=ids).values_list("pk", flat=True))
