"""Material that someone charges for, which exports leave out unless asked."""

from django.db.models import Q, QuerySet

from kb.lens import Lens
from kb.models import Footing, Node, Version
from kb.terms import Term


def paywalled_keys(lens: Lens) -> set[int]:
    """The nodes, and the handles of arcs and versions, that the reader sees marked."""
    marks = lens.unsliced().arcs().filter(predicate=Term.PAYWALL_OWNER)
    return set(marks.values_list("subject", flat=True))


def without_paywalled(lens: Lens, versions: QuerySet[Version]) -> QuerySet[Version]:
    """Drop what is marked, has a marked end or source, or speaks about any of these."""
    if not (marked := paywalled_keys(lens)):
        return versions
    handles = Node.objects.filter(pk__among=marked, owner=None).values("uuid")
    itself = Q(source__among=marked) | Q(uuid__in=handles) | Q(arc__uuid__in=handles)
    dropped = lens.unsliced().history().filter(itself)
    spoken_about = Node.objects.filter(
        Q(uuid__in=dropped.values("uuid"))
        | Q(uuid__in=dropped.filter(closed=None).values("arc__uuid"))
    )
    ends = marked | set(spoken_about.values_list("pk", flat=True))
    resting = Footing.objects.filter(ground__among=ends, is_end=True)
    ends |= set(resting.values_list("handle", flat=True))
    touching = Version.objects.filter(itself | Q(subject__among=ends) | Q(object__among=ends))
    return versions.exclude(pk__in=touching.values("pk"))
