"""The scans and transcripts behind cited sources, as far as a reader may read them."""

from collections import defaultdict
from collections.abc import Iterable
from uuid import UUID

from django.db.models import Q, QuerySet

from kb.lens.lens import Lens
from kb.lens.records.names import Named, describe
from kb.lens.records.references import id_or_nil
from kb.models import Node, NodeKind, Version
from kb.terms import Term

MAX_SCANS = 3


def scans_behind(lens: Lens, sources: Iterable[Named]) -> dict[int | None, list[Named]]:
    """By a source's key, its digitisations: itself, those it derives from, and a citation's own.

    A link counts if it stands, or if the reader is to review it. A source with many scans gets
    none of them, as nothing says which one is meant.
    """
    kinds = (NodeKind.CITATION, NodeKind.DIGITISATION)
    cited = {source.key: source for source in sources if source.kind in kinds}
    if not cited:
        return {}
    citations = [key for key, source in cited.items() if source.kind == NodeKind.CITATION]
    linked = defaultdict(set)
    for near, far, keys in (("subject", "object", list(cited)), ("object", "subject", citations)):
        wanted = {f"{near}__among": keys, f"{far}__kind": NodeKind.DIGITISATION}
        links = lens.versions().filter(predicate=Term.DERIVED_FROM, closed=None, **wanted)
        for key, scan in links.values_list(near, far):
            linked[key].add(scan)
    named = describe(lens, set().union(*linked.values()))
    found = {}
    for key, source in cited.items():
        behind = [named[scan] for scan in sorted(linked[key]) if not named[scan].restricted]
        found[key] = behind if len(behind) <= MAX_SCANS else []
        if source.kind == NodeKind.DIGITISATION:
            found[key].append(source)
    return found


def proposed_scan(lens: Lens, reference: str | UUID) -> Node | None:
    """An unpublished digitisation that the reader may read, and has proposed or is to review."""
    new = Node.objects.filter(lens.can_read("id"), kind=NodeKind.DIGITISATION, created=None)
    node = new.filter(uuid=id_or_nil(reference)).first()
    return node if node and _uses(lens, node).exists() else None


def _uses(lens: Lens, node: Node) -> QuerySet[Version]:
    return lens.waiting().filter(Q(source=node) | Q(subject=node) | Q(object=node))
