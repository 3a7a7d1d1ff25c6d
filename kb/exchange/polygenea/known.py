"""Which of a file's nodes the site has already, as far as the importer can see."""

from collections.abc import Iterator
from uuid import UUID

from django.db.models import Q

from kb.exchange.formats import polygenea
from kb.exchange.polygenea.view import NOTED, WITHHELD, View
from kb.lens import Lens
from kb.lens.references import as_uuid
from kb.models import PUBLISHED, Node, NodeKind, State
from kb.moderation.digests import digest_of
from kb.terms import id_for_iri


def content_of(node: polygenea.Node) -> tuple[NodeKind, dict[str, str]]:
    """What a Thing, Citation or Digitisation is stored as."""
    if node.kind == "Thing":
        return NodeKind.OBJECT, {NOTED: node.fields["id"]}
    if node.kind == "Citation":
        return NodeKind.CITATION, dict(node.fields)
    names = {"content-type": "media_type", "contents": "text", "hash": "sha256"}
    return NodeKind.DIGITISATION, {names[name]: text for name, text in node.fields.items()}


def view_around(lens: Lens, nodes: polygenea.Nodes) -> View:
    """The records that the file may mean, and all that was said about them, removed or waiting."""
    mine = Q(state=State.SUBMITTED, proposal__author=lens.reader.user_id or 0)
    versions = lens.versions().filter(PUBLISHED | mine)
    digests = [
        node.uuid.hex if node.kind == "Rule" else digest_of(*content_of(node))
        for node in nodes.values()
        if node.kind in ("Thing", "Citation", "Digitisation", "Rule")
    ]
    reasoning = Q(kind__in=(NodeKind.RULE, NodeKind.INFERENCE), content__isnull=False)
    records: set[int] = set()
    for test in (Q(digest__among=digests), Q(uuid__among=set(_ids_named(nodes))), reasoning):
        records |= set(lens.nodes().filter(test).values_list("pk", flat=True))
    arcs: set[int] = set()
    subjects = records
    while new := set(versions.filter(subject__among=subjects).values_list("arc", flat=True)) - arcs:
        arcs |= new
        subjects = set(Node.objects.filter(arc__among=new).values_list("pk", flat=True))
    # Predicates that only a waiting import uses are not published yet.
    view = View(lens, Node.objects.filter(lens.can_read("id"), owner__isnull=False), versions)
    view.add(records=sorted(records), arcs=sorted(arcs))
    return view


def _ids_named(nodes: polygenea.Nodes) -> Iterator[UUID]:
    for node in nodes.values():
        name = {"Thing": "id", "Citation": "document"}.get(node.kind, "")
        if name and isinstance(text := node.fields.get(name), str):
            yield as_uuid(text) or id_for_iri(text)


def as_known(nodes: polygenea.Nodes, view: View) -> dict[UUID, polygenea.Node]:
    """Each node of the file, with its source put back if it left this site with that withheld."""
    whole: dict[UUID, polygenea.Node] = {}
    if WITHHELD.uuid in nodes:
        for known in view.nodes.values():
            if known.kind != "Citation" and "source" in known.fields:
                redacted = polygenea.node(known.kind, {**known.fields, "source": WITHHELD.uuid})
                whole[redacted.uuid] = known
    meant: dict[UUID, polygenea.Node] = {}
    for uuid, given in nodes.items():
        node = given.pointing(lambda reference: meant[reference].uuid)
        meant[uuid] = node if node.uuid in view.nodes else whole.get(node.uuid, node)
    if any(node.uuid != uuid for uuid, node in meant.items()) and not any(
        WITHHELD.uuid in node.references() for node in meant.values()
    ):
        del meant[WITHHELD.uuid]
    return meant
