"""`Extent`: all that goes when one thing is erased."""

from collections.abc import Collection, Iterator
from typing import Any

from django.db.models import Q, QuerySet
from django.utils.functional import cached_property

from kb.models import (
    Arc,
    Changeset,
    Document,
    Node,
    NodeKind,
    NodeRevision,
    Pattern,
    ProposalKind,
    RuleTerm,
    Upload,
    Version,
)
from kb.terms import Term
from kb.values import Kind
from kb.values.iris import expand

_ENDS = ("subject", "predicate", "object")
_MADE_BY_FILES = (NodeKind.OBJECT, NodeKind.CITATION, NodeKind.DIGITISATION)


def column(rows: QuerySet[Any], field: str = "pk") -> set[Any]:
    return set(rows.values_list(field, flat=True)) - {None}


def strings(value: Any) -> Iterator[str]:
    """Every string in a JSON value."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for part in value.values() if isinstance(value, dict) else value:
            yield from strings(part)


class Extent:
    """The keys of the arcs and nodes that go with one arc or node. It changes nothing.

    An arc goes with all its versions, and with all that is said about it at any depth.
    """

    def __init__(self, target: Arc | Node) -> None:
        self.target = target
        self.arcs: set[int] = set()
        self.nodes: set[int] = set()
        if isinstance(target, Arc):
            self._spread({target.pk, *_copies_of_note(target)}, set())
        else:
            self._spread(set(), {target.pk, *(rule.pk for rule in rules_naming(target))})
        self.nodes |= self._left_unused()
        self.versions = list(Version.objects.filter(arc__among=self.arcs).order_by("pk"))
        self.records = list(Node.objects.filter(pk__among=self.nodes))
        self.documents = column(Document.objects.filter(pk__among=self.nodes), "name")
        self.proposals = {version.proposal_id for version in self.versions}
        self.changesets = {version.opened_id for version in self.versions if version.opened_id}
        self.changesets |= column(NodeRevision.objects.filter(node__among=self.nodes), "changeset")
        self.changesets |= column(Changeset.objects.filter(proposal__among=self.proposals))

    def _spread(self, arcs: set[int], nodes: set[int]) -> None:
        while arcs or nodes:
            for end in _ENDS:
                arcs |= column(Version.objects.filter(**{f"{end}__among": nodes}), "arc")
            arcs |= column(Arc.objects.filter(document__among=nodes))
            self.nodes |= nodes
            self.arcs |= arcs
            arcs, nodes = set(), column(Node.objects.filter(arc__among=arcs)) - self.nodes

    def _left_unused(self) -> set[int]:
        """Nodes that only these arcs used and brought. Their addresses are words too."""
        going = Version.objects.filter(arc__among=self.arcs)
        parts = (*_ENDS, "source")
        used = {key for part in parts for key in column(going, part)} - set(Term)
        brought = Q(created=None) | Q(implied=True)
        if isinstance(self.target, Node) and self.target.kind == NodeKind.DOCUMENT:
            brought |= Q(created__among=column(going.filter(in_document=True), "opened"))
        keys = column(Node.objects.filter(brought, pk__among=used, kind__in=_MADE_BY_FILES))
        for rows, fields in (
            (Version.objects.exclude(arc__among=self.arcs), parts),
            (Node.objects.exclude(pk__among=self.nodes | keys), ("source",)),
            (RuleTerm.objects.all(), ("term",)),
            (Pattern.objects.all(), ("predicate", "subject_type")),
        ):
            for field in fields:
                keys -= column(rows.filter(**{f"{field}__among": keys}).distinct(), field)
        return keys

    @cached_property
    def named_uploads(self) -> list[Upload]:
        """Every upload with the same bytes as a file of one of these claims or sources."""
        ids = {version.text for version in self.versions if version.kind == Kind.FILE}
        ids |= {file for node in self.records if (file := _file_of(node))}
        digests = Upload.objects.filter(uuid__in=ids).values("digest")
        return list(Upload.objects.filter(digest__in=digests))

    @cached_property
    def uploads(self) -> list[Upload]:
        """Those of `named_uploads` that no other claim or source holds."""
        if not (ids := {str(upload.uuid) for upload in self.named_uploads}):
            return []
        claims = Version.objects.filter(kind=Kind.FILE, text__among=ids)
        ids -= column(claims.exclude(arc__among=self.arcs), "text")
        sources = Node.objects.filter(kind=NodeKind.DIGITISATION, content__isnull=False)
        ids -= {_file_of(node) for node in sources.exclude(pk__among=self.nodes).iterator()}
        return [upload for upload in self.named_uploads if str(upload.uuid) in ids]

    def alike(self) -> Collection[int]:
        """The other arcs that give one of these subjects the same value or link, and so stay."""
        said = {(v.subject_id, v.predicate_id, v.object_id, v.text) for v in self.versions}
        others = Version.objects.filter(subject__among={row[0] for row in said})
        rows = others.exclude(arc__among=self.arcs).values_list("arc", *_ENDS, "text")
        return {row[0] for row in rows.iterator() if row[2] and row[1:] in said}


def _copies_of_note(arc: Arc) -> set[int]:
    """A note or reply on a proposal is stored once for each version that it is about."""
    if arc.predicate_id != Term.REVIEW_NOTE:
        return set()
    written = Version.objects.filter(arc=arc, revision=1, proposal__kind=ProposalKind.NOTE)
    return column(Version.objects.filter(proposal__in=written.values("proposal")), "arc")


def _file_of(node: Node) -> str:
    return (node.content or {}).get("file", "") if node.kind == NodeKind.DIGITISATION else ""


def rules_naming(node: Node) -> list[Node]:
    """A rule spells out the address of each record that it names, and would make it again."""
    names, ran = {str(node.uuid), node.iri}, column(RuleTerm.objects.filter(term=node), "rule")
    return [
        rule
        for rule in Node.objects.filter(kind=NodeKind.RULE, content__isnull=False)
        if rule.pk in ran or not names.isdisjoint(map(expand, strings(rule.content)))
    ]
