"""Listing sources and reading their quality, corrections and premises, through a lens."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from kb.errors import NotFound
from kb.lens import Lens
from kb.lens.records.claims import Claim, claims
from kb.lens.records.names import RESTRICTED, Named, describe
from kb.lens.records.references import find_node
from kb.lens.review.scans import proposed_scan
from kb.models import Document, Node, NodeKind, Upload
from kb.terms import Term
from kb.values import Quality, fold

_SEARCHED = 200
KINDS = {
    "citation": NodeKind.CITATION,
    "digitisation": NodeKind.DIGITISATION,
    "inference": NodeKind.INFERENCE,
    "document": NodeKind.DOCUMENT,
}
SUGGESTED_KEYS = {
    "title": gettext_lazy("Title"),
    "author": gettext_lazy("Author"),
    "date": gettext_lazy("Date of the source"),
    "publisher": gettext_lazy("Publisher"),
    "page": gettext_lazy("Page or entry"),
    "repository": gettext_lazy("Where it is kept"),
    "reference": gettext_lazy("Shelf mark or reference"),
    "url": gettext_lazy("Where it is online"),
}


def missing_source_text(claim: Claim) -> str:
    """The words to show in place of a source, for a claim that has none."""
    if claim.predicate.key == Term.MATCH:
        return _("judged from similar claims")
    return _("anonymous") if claim.predicate.is_meta else _("not recorded")


def kind_name(kind: int) -> str:
    """The name of a source's kind, or "record" for any other node, since any can be cited."""
    return next((name for name, known in KINDS.items() if known == kind), "record")


def listed_sources(lens: Lens, *, kind: str = "") -> QuerySet[Node]:
    """The sources that the reader owns, or sees cited or spoken about."""
    arcs, nodes = lens.arcs(), lens.readable_nodes()
    uses = [Exists(arcs.filter(**{end: OuterRef("pk")})) for end in ("source", "subject", "object")]
    uses.append(Exists(lens.listed_nodes().filter(source=OuterRef("pk"))))
    held = [KINDS[name] for name in ([kind] if kind else KINDS)]
    # Both tests can use an index, where one on the kind alone would read every node.
    keys = list(
        Node.objects.filter(kind__in=held, content__isnull=False).values_list("pk", flat=True)
    )
    if NodeKind.DOCUMENT in held:
        keys += Document.objects.values_list("pk", flat=True)
    own = Q(owner__in=lens.reader.principal_ids)
    return nodes.filter(Q(own, *uses, _connector=Q.OR), pk__among=keys)


def sources_called(lens: Lens, text: str, *, limit: int) -> list[Named]:
    """Search the newest scans, transcripts and citations for labels that have all these words."""
    words = fold(text).split()
    listed = listed_sources(lens).filter(kind__in=(NodeKind.CITATION, NodeKind.DIGITISATION))
    newest = listed.order_by("-pk").values_list("pk", flat=True)[:_SEARCHED]
    named = describe(lens, newest).values()
    return [each for each in named if all(word in fold(each.label) for word in words)][:limit]


def upload_of_source(lens: Lens, reference: str | UUID) -> Upload:
    node = proposed_scan(lens, reference) or find_node(lens, reference)
    if node.kind != NodeKind.DIGITISATION or "file" not in node.content:
        raise NotFound(_("This source has no file."))
    return Upload.objects.get(uuid=node.content["file"])


def quality_claims(lens: Lens, source: Node) -> list[Claim]:
    said = lens.unsliced().arcs().filter(subject=source, predicate=Term.QUALITY)
    return claims(lens, said.order_by("pk"))


def quality_of(lens: Lens, source: Node) -> Quality | None:
    """The lowest quality claimed for a source. Its claims take this if they have none."""
    said = {claim.value.folded for claim in quality_claims(lens, source) if claim.value}
    return min((level for level in Quality if level.name.lower() in said), default=None)


def corrections_of(lens: Lens, source: Node) -> list[Named]:
    newer = lens.arcs().filter(predicate=Term.UPDATE_OF, object=source).order_by("pk")
    return list(describe(lens, newer.values_list("subject", flat=True)).values())


@dataclass(frozen=True, slots=True)
class ShownPremise:
    """One thing that an inference rests on. If that is an arc or a version, `claim` shows it."""

    node: Named
    claim: Claim | None = None


def premises_of(lens: Lens, content: Mapping[str, Any]) -> list[ShownPremise]:
    """An inference's antecedents in order, with those that the reader cannot read masked."""
    ids = [UUID(id) for id in content["antecedents"]]
    named = _by_id(lens, ids)
    statements = [id for id in ids if named[id].is_statement]
    said: dict[UUID, Claim] = {}
    if statements:
        versions = lens.unsliced().history().filter(predicate__isnull=False)
        for field in ("arc__uuid", "uuid"):
            found = versions.filter(**{f"{field}__among": statements}).order_by("revision")
            said |= {c.id if field == "uuid" else c.arc: c for c in claims(lens, found)}
    return [
        ShownPremise(RESTRICTED)
        if named[id].is_statement and id not in said
        else ShownPremise(named[id], said.get(id))
        for id in ids
    ]


def rule_of(lens: Lens, content: Mapping[str, Any]) -> Named | None:
    return _by_id(lens, [UUID(content["rule"])]).popitem()[1] if "rule" in content else None


def _by_id(lens: Lens, ids: list[UUID]) -> dict[UUID, Named]:
    published = Node.objects.filter(uuid__among=ids, created__isnull=False)
    keys = dict(published.values_list("uuid", "pk"))
    named = describe(lens, keys.values())
    return {id: named[keys[id]] if id in keys else RESTRICTED for id in ids}
