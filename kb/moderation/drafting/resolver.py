"""Turning the references in a proposal into nodes, a batch at a time."""

from collections.abc import Iterable
from uuid import UUID

from django.utils.functional import cached_property
from django.utils.translation import gettext as _

from accounts.models import Principal
from accounts.principals import find_principal
from kb.errors import Invalid, NotFound
from kb.ledger.handles import handles_for
from kb.lens.records.references import (
    as_uuid,
    id_named_by,
    id_of_principal,
    iri_named_by,
    names_principal,
)
from kb.models import Node, NodeKind
from kb.moderation.actor import Actor
from kb.moderation.admission.iri_holders import REFERENCES, find_holders, known_to, used_by
from kb.moderation.admission.shared_terms import SHARED_ACCESS
from kb.values.iris import check_iri, expand, in_known_vocabulary

__all__ = ["REFERENCES", "Resolver", "in_known_vocabulary", "node_of_principal", "used_by"]


def node_of_principal(principal: Principal) -> Node:
    """The node by which a user or group is spoken about. It is published with its first use."""
    kind = NodeKind.USER if principal.user_id else NodeKind.GROUP
    defaults = {"kind": kind, "owner": principal}
    return Node.objects.get_or_create(uuid=id_of_principal(principal), defaults=defaults)[0]


class Resolver:
    """Finds the nodes that references name, among those that the actor may read.

    A hidden node gets the same answer as an absent one.
    """

    def __init__(self, actor: Actor, references: Iterable[str]) -> None:
        self._actor = actor
        given = {ref for ref in references if not ref.startswith("_:")}
        self._iris = {ref: iri for ref in given if (iri := _iri_open_to_all(ref))}
        self._ids = {ref: id_named_by(ref) for ref in given - self._iris.keys()}
        self._found = self._usable({uuid for uuid in self._ids.values() if uuid})
        self._holders = find_holders(actor, set(self._iris.values()))
        self._by_iri: dict[str, Node] = {}
        self._unseen: dict[str, Node] = {}
        if self._holders.found:
            self._load_holders()

    def resolve(self, field: str, reference: str) -> Node:
        """The node for a change's subject, predicate, object or source."""
        if field == "predicate":
            return self.predicate(reference)
        if field == "object" and _is_address(self._iris.get(reference, "")):
            return self.term(reference)
        return self.node(reference) if field == "source" else self.end(reference)

    def end(self, reference: str) -> Node:
        """A subject or an object: a node, an arc or a version."""
        return self._known(reference) or self._statement(reference) or self._first_use(reference)

    def node(self, reference: str) -> Node:
        return self._known(reference) or self._first_use(reference)

    def term(self, reference: str) -> Node:
        """What an IRI means to the actor. If it means nothing yet, a shared term."""
        return self._known(reference) or self._first_use(reference, as_term=True)

    def predicate(self, reference: str) -> Node:
        node = self.term(reference)
        if node.kind != NodeKind.OBJECT:
            raise Invalid(_("This cannot be used as a field."))
        return node

    def _usable(self, ids: set[UUID]) -> dict[UUID, Node]:
        """Published nodes, newly proposed vocabulary, and the actor's own new nodes."""
        if not ids:
            return {}
        readable = Node.objects.filter(self._actor.lens.can_read("id"), owner__isnull=False)
        nodes = list(readable.filter(uuid__among=ids))
        unsure = {node.pk for node in nodes if not _is_common(node)}
        unknown = unsure - known_to(self._actor, unsure)
        return {node.uuid: node for node in nodes if node.pk not in unknown}

    def _load_holders(self) -> None:
        """Load the nodes found by IRI, setting aside shared terms the actor has not seen used.

        Those count as absent until the actor uses them too.
        """
        found = self._holders.found
        nodes = Node.objects.filter(pk__among=[one.key for one in found.values()]).in_bulk()
        common = {holder.key for holder in found.values() if holder.is_common}
        unseen = common - known_to(self._actor, common)
        for iri, holder in found.items():
            (self._unseen if holder.key in unseen else self._by_iri)[iri] = nodes[holder.key]

    def _known(self, reference: str) -> Node | None:
        if reference in self._iris:
            return self._by_iri.get(self._iris[reference])
        uuid = self._ids.get(reference)
        return self._found.get(uuid) if uuid else None

    def _statement(self, reference: str) -> Node | None:
        uuid = as_uuid(reference)
        return self.statements.get(uuid) if uuid else None

    @cached_property
    def statements(self) -> dict[UUID, Node]:
        """The handles of the arcs and versions among the references."""
        ids = {uuid for ref in self._ids if (uuid := as_uuid(ref))} - self._found.keys()
        if not ids:
            return {}
        seen = self._actor.lens.versions().select_related("arc")
        handles = handles_for(seen.filter(arc__uuid__among=ids), NodeKind.ARC)
        handles |= handles_for(seen.filter(uuid__among=ids), NodeKind.VERSION)
        # An old version can stay readable after its arc has moved out of sight.
        readable = Node.objects.filter(self._actor.lens.can_read("id"), uuid__among=handles)
        return {uuid: handles[uuid] for uuid in readable.values_list("uuid", flat=True)}

    def _first_use(self, reference: str, *, as_term: bool = False) -> Node:
        uuid, iri = self._ids.get(reference), expand(reference)
        absent = NotFound(_("There is no record “%(reference)s”.") % {"reference": reference[:200]})
        if as_uuid(reference) or iri.startswith("urn:uuid:"):
            raise absent
        if not names_principal(reference):
            check_iri(iri)
        if reference in self._iris:
            if as_term:
                node = self._unseen.get(iri) or _new_term(iri, self._holders.id_for_new(iri))
                return self._by_iri.setdefault(iri, node)
            if dormant := self._holders.dormant.get(iri):
                return Node.objects.get(pk=dormant.key)
        if uuid is None or Node.objects.filter(uuid=uuid).exists():
            raise absent
        if names_principal(reference):
            self._found[uuid] = node_of_principal(find_principal(reference))
        else:
            self._found[uuid] = _new_term(iri, uuid)
        return self._found[uuid]


def _iri_open_to_all(reference: str) -> str | None:
    """The IRI, if it is one that any member's record could have."""
    iri = iri_named_by(reference)
    return None if not iri or iri.startswith("urn:uuid:") or in_known_vocabulary(iri) else iri


def _is_address(iri: str) -> bool:
    """Whether the text is surely meant as an IRI. A mistyped prefix is a valid IRI too."""
    return "://" in iri or iri.startswith(("urn:", "mailto:", "tel:", "geo:", "tag:"))


def _new_term(iri: str, id: UUID) -> Node:
    return Node.objects.create(uuid=id, iri=iri, **SHARED_ACCESS)


def _is_common(node: Node) -> bool:
    """Whether anyone who can read the node may name it by its id."""
    if node.kind in (NodeKind.USER, NodeKind.GROUP) or in_known_vocabulary(node.iri or ""):
        return True
    return bool(node.created_id) and not node.implied
