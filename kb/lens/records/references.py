"""Finding things by the references that people and programs give."""

from collections.abc import Callable, Iterable
from uuid import UUID

from django.db.models import F, Q
from django.utils.translation import gettext as _

from accounts.errors import UnknownName
from accounts.models import Principal
from accounts.principals import find_principal
from accounts.private_names import is_withheld
from kb.errors import NotFound
from kb.lens.beliefs.sets import Disbelieved
from kb.lens.lens import Lens
from kb.lens.proofs.inferred_claims import proved_facts
from kb.lens.records.iris import ids_of_iris
from kb.models import Node, NodeKind, Version
from kb.terms import id_for_iri
from kb.values.iris import expand, in_known_vocabulary

NIL = UUID(int=0)


def as_uuid(reference: object) -> UUID | None:
    try:
        return UUID(str(reference))
    except ValueError:
        return None


def id_or_nil(reference: object) -> UUID:
    """The reference as a UUID, or `NIL` if it is not one, so that a filter matches nothing."""
    return as_uuid(reference) or NIL


def names_principal(reference: str) -> bool:
    return reference.startswith(("user:", "group:"))


def id_of_principal(principal: Principal) -> UUID:
    holder = principal.user or principal.group
    assert holder is not None
    return holder.uuid


def id_named_by(reference: str | UUID) -> UUID | None:
    """The id that a reference stands for: an id, an IRI, a prefixed name, or `user:ann`.

    It says nothing about whether there is such a node, or who may read it.
    """
    if found := as_uuid(reference):
        return found
    text = str(reference).strip()
    if names_principal(text):
        try:
            principal = find_principal(text)
        except UnknownName:
            return None
        return None if is_withheld(principal.key) else id_of_principal(principal)
    return id_for_iri(expand(text)) if text.isprintable() else None


def iri_named_by(reference: str | UUID) -> str | None:
    """The IRI that a reference spells, unless it is an id or names a user or group."""
    text = str(reference).strip()
    if (as_uuid(text) and not text.startswith("urn:")) or names_principal(text):
        return None
    return expand(text) if text.isprintable() else None


def ids_meant_by(lens: Lens, references: Iterable[str]) -> dict[str, UUID]:
    """As `id_named_by`, but an IRI that several nodes share means the one that the reader would.

    A reference that can name nothing gets `NIL`.
    """
    iris = {reference: iri_named_by(reference) for reference in references}
    ids = ids_of_iris(lens, filter(None, iris.values()))
    return {
        reference: ids[iri] if iri and not _is_plain_id(iri, ids) else id_named_by(reference) or NIL
        for reference, iri in iris.items()
    }


def _is_plain_id(iri: str, ids: dict[str, UUID]) -> bool:
    """`urn:uuid:` and an id means the node with that id, unless another has it as its IRI."""
    return as_uuid(iri) is not None and ids[iri] == id_for_iri(iri)


def id_meant_by(lens: Lens, reference: str | UUID) -> UUID:
    return ids_meant_by(lens, [str(reference)])[str(reference)]


def pointing_at(field: str, reference: str | UUID) -> Q:
    """A filter for a lens's arcs whose `field` holds the referenced node.

    An unknown reference matches nothing, just as a hidden one. An IRI matches every node that has
    it.
    """
    named = Q(uuid=id_named_by(reference) or NIL)
    if (iri := iri_named_by(reference)) and not in_known_vocabulary(iri):
        named |= Q(iri=iri)
    keys = list(Node.objects.filter(named).values_list("pk", flat=True))
    return Q(**{field: keys[0]}) if len(keys) == 1 else Q(**{f"{field}__in": keys})


def find_node(lens: Lens, reference: str | UUID) -> Node:
    """The node with this id or IRI. Raises NotFound if it is absent or hidden from the reader."""
    nodes = lens.readable_nodes().select_related("owner", "read", "write")
    node = nodes.filter(uuid=id_meant_by(lens, reference)).first()
    if node and not _made_unseen(lens, node):
        return node
    raise _absence(lens, reference, find_node) or NotFound(_("There is no such record."))


def _made_unseen(lens: Lens, node: Node) -> bool:
    """Whether the node is implied or made by a rule, and the reader sees no use of it."""
    if node.implied:
        return not lens.nodes().filter(pk=node.pk).exists()
    if (
        lens.reader.is_sysadmin
        or node.kind != NodeKind.OBJECT
        or "made_by" not in (node.content or ())
    ):
        return False
    about = Q(subject=node) | Q(object=node)
    inferred = proved_facts(lens.but(inferred=True), about)
    return not (lens.arcs().filter(about).exists() or next(inferred, None))


def find_version(lens: Lens, reference: str | UUID) -> Version:
    """The version with this id. Raises NotFound if it is absent or hidden from the reader."""
    if version := lens.versions().filter(uuid=id_or_nil(reference)).first():
        return version
    raise _absence(lens, reference, find_version) or NotFound(_("There is no such version."))


def find_arc(lens: Lens, reference: str | UUID) -> Version:
    """The latest version of the arc that the reader sees: a published one, if there is any."""
    versions = lens.versions().filter(arc__uuid=id_or_nil(reference))
    if version := versions.order_by(F("revision").desc(nulls_last=True)).first():
        return version
    raise _absence(lens, reference, find_arc) or NotFound(_("There is no such claim."))


def _absence(
    lens: Lens, reference: str | UUID, find: Callable[[Lens, str | UUID], object]
) -> Disbelieved | None:
    """The `Disbelieved` error to raise if only the belief set hides the thing.

    Without a belief set it returns None. If the thing is hidden anyway, `find` raises `NotFound`.
    """
    if lens.beliefs is None:
        return None
    find(lens.but(beliefs=None), reference)
    return Disbelieved(_("The belief set in use leaves this out."))
