"""Which of a file's nodes the site has already, as far as the importer can see."""

from collections.abc import Collection, Iterator
from uuid import UUID

from django.db.models import Exists, OuterRef, Q, QuerySet

from kb.exchange.formats import polygenea
from kb.exchange.polygenea.view import NOTED, WITHHELD, View
from kb.lens import Lens
from kb.lens.access.sight import IS_LATEST
from kb.lens.records.references import as_uuid, ids_meant_by
from kb.models import PUBLISHED, Node, NodeKind, ProposalKind, Review, ReviewState, State, Version
from kb.moderation.admission.iri_holders import used_by
from kb.moderation.drafting.digests import digest_of


def content_of(node: polygenea.PolygeneaNode) -> tuple[NodeKind, dict[str, str]]:
    """What a Thing, Citation or Digitisation is stored as."""
    if node.kind == "Thing":
        return NodeKind.OBJECT, {NOTED: node.fields["id"]}
    if node.kind == "Citation":
        return NodeKind.CITATION, dict(node.fields)
    names = {"content-type": "media_type", "contents": "text", "hash": "sha256"}
    return NodeKind.DIGITISATION, {names[name]: text for name, text in node.fields.items()}


class Candidates:
    """The stored records that a file may mean: published ones, and the reader's own that wait."""

    def __init__(self, lens: Lens, nodes: polygenea.Nodes, document: Node | None = None) -> None:
        self._lens = lens
        digests = [
            node.uuid.hex if node.kind == "Rule" else digest_of(*content_of(node))
            for node in nodes.values()
            if node.kind in ("Thing", "Citation", "Digitisation", "Rule")
        ]
        reasoning = Q(kind__in=(NodeKind.RULE, NodeKind.INFERENCE), content__isnull=False)
        self.by_id = self._keys(Q(uuid__among=set(_ids_named(lens, nodes))))
        self.keys = self.by_id | self._keys(Q(digest__among=digests)) | self._keys(reasoning)
        self.left_behind = self._left_behind(document)

    def view(self, *, apart: Collection[int] = ()) -> View:
        """Return a view of the candidates and their claims. Records in `apart` match nothing."""
        versions, apart = self._versions(), {*apart, *self.left_behind}
        arcs: set[int] = set()
        subjects = records = self.keys - apart
        while (
            new := set(versions.filter(subject__among=subjects).values_list("arc", flat=True))
            - arcs
        ):
            arcs |= new
            subjects = set(Node.objects.filter(arc__among=new).values_list("pk", flat=True))
        # Predicates that only a waiting import uses are not published yet.
        readable = Node.objects.filter(self._lens.can_read("id"), owner__isnull=False)
        given_an_id = readable.filter(pk__among=self.by_id, iri=None).values_list("pk", flat=True)
        view = View(self._lens, readable, versions, by_site_id={*apart, *given_an_id})
        view.add(records=sorted(records), arcs=sorted(arcs))
        return view

    def _keys(self, test: Q) -> set[int]:
        readable = Node.objects.filter(test, self._lens.can_read("id"), owner__isnull=False)
        published = Q(created__isnull=False) & Q(self._lens.knows_of("id"))
        return set(
            readable.filter(published | used_by(self._waiting())).values_list("pk", flat=True)
        )

    def _waiting(self) -> QuerySet[Version]:
        declined = Review.objects.filter(proposal=OuterRef("proposal"), state=ReviewState.DECLINED)
        author = self._lens.reader.user_id or 0
        return Version.objects.filter(
            ~Exists(declined), state=State.SUBMITTED, proposal__author=author
        )

    def _versions(self) -> QuerySet[Version]:
        """Return the versions to compare a file with: published ones, and the reader's waiting.

        A claim that someone removed stays known, so that it is not brought back. One that went with
        its whole file, by a put, a delete or a revert, can come again.
        """
        wholesale = (ProposalKind.IMPORT, ProposalKind.REVERT)
        removals = Version.objects.filter(PUBLISHED, IS_LATEST, arc=OuterRef("arc"), predicate=None)
        gone = Exists(removals.filter(proposal__kind__in=wholesale))
        waiting = Exists(self._waiting().filter(pk=OuterRef("pk")))
        return self._lens.versions().filter(PUBLISHED & ~gone | waiting)

    def _left_behind(self, document: Node | None) -> set[int]:
        """Other people's Things that an import made, and that no claim in sight uses any more."""
        things = Node.objects.filter(
            pk__among=self.keys, kind=NodeKind.OBJECT, created__proposal__kind=ProposalKind.IMPORT
        )
        idle = things.exclude(owner__in=self._lens.reader.principal_ids).filter(implied=False)
        idle = idle.exclude(used_by(self._lens.arcs()))
        if document:
            idle = idle.exclude(used_by(Version.objects.filter(arc__document=document)))
        return set(idle.values_list("pk", flat=True))


def view_around(lens: Lens, nodes: polygenea.Nodes) -> View:
    """The records that the file may mean, and all that was said about them, removed or waiting."""
    return Candidates(lens, nodes).view()


def _ids_named(lens: Lens, nodes: polygenea.Nodes) -> Iterator[UUID]:
    iris = []
    for node in nodes.values():
        name = {"Thing": "id", "Citation": "document"}.get(node.kind, "")
        if name and isinstance(text := node.fields.get(name), str):
            if id := as_uuid(text):
                yield id
            elif ":" in text:
                iris.append(text)
    yield from ids_meant_by(lens, iris).values()


def as_known(nodes: polygenea.Nodes, view: View) -> dict[UUID, polygenea.PolygeneaNode]:
    """Return the file's nodes by UUID, restoring any source that an export from here withheld."""
    whole: dict[UUID, polygenea.PolygeneaNode] = {}
    if WITHHELD.uuid in nodes:
        for known in view.nodes.values():
            if known.kind != "Citation" and "source" in known.fields:
                redacted = polygenea.node(known.kind, {**known.fields, "source": WITHHELD.uuid})
                whole[redacted.uuid] = known
    meant: dict[UUID, polygenea.PolygeneaNode] = {}
    for uuid, given in nodes.items():
        node = given.pointing(lambda reference: meant[reference].uuid)
        meant[uuid] = node if node.uuid in view.nodes else whole.get(node.uuid, node)
    if any(node.uuid != uuid for uuid, node in meant.items()) and not any(
        WITHHELD.uuid in node.references() for node in meant.values()
    ):
        del meant[WITHHELD.uuid]
    return meant
