"""Turning the references in a proposal into nodes, a batch at a time."""

from collections.abc import Iterable
from functools import cached_property
from uuid import UUID

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils.translation import gettext as _

from accounts.models import SYSADMINS_PRINCIPAL, Principal
from accounts.principals import find_principal
from kb.errors import Invalid, NotFound
from kb.ledger.handles import handles_for
from kb.lens.references import (
    as_uuid,
    id_named_by,
    id_of_principal,
    names_principal,
)
from kb.models import Node, NodeKind, Version
from kb.moderation.actor import Actor
from kb.values.iris import PREFIXES, check_iri, expand

REFERENCES = ("subject", "predicate", "object", "source")
_VOCABULARIES = tuple(PREFIXES.values())


def in_known_vocabulary(iri: str) -> bool:
    return iri.startswith(_VOCABULARIES)


def used_by(versions: QuerySet[Version]) -> Q:
    """A filter for the nodes that any of these versions refers to."""
    uses = (Exists(versions.filter(**{field: OuterRef("pk")})) for field in REFERENCES)
    return Q(*uses, _connector=Q.OR)


def node_of_principal(principal: Principal) -> Node:
    """The node by which a user or group is spoken about. It is published with its first use."""
    kind = NodeKind.USER if principal.user_id else NodeKind.GROUP
    defaults = {"kind": kind, "owner": principal}
    return Node.objects.get_or_create(uuid=id_of_principal(principal), defaults=defaults)[0]


class Resolver:
    """Finds only what the actor may read, and answers alike for the hidden and the absent."""

    def __init__(self, actor: Actor, references: Iterable[str]) -> None:
        self._actor = actor
        self._ids = {ref: id_named_by(ref) for ref in set(references) if not ref.startswith("_:")}
        self._found = self._usable({uuid for uuid in self._ids.values() if uuid})

    def resolve(self, field: str, reference: str) -> Node:
        """The node for a change's subject, predicate, object or source."""
        if field == "predicate":
            return self.predicate(reference)
        return self.node(reference) if field == "source" else self.end(reference)

    def end(self, reference: str) -> Node:
        """A subject or an object: a node, an arc or a version."""
        return self._known(reference) or self._statement(reference) or self._first_use(reference)

    def node(self, reference: str) -> Node:
        return self._known(reference) or self._first_use(reference)

    def predicate(self, reference: str) -> Node:
        node = self._known(reference) or self._first_use(reference, as_predicate=True)
        if node.kind != NodeKind.OBJECT:
            raise Invalid(_("This cannot be used as a predicate."))
        return node

    def _usable(self, ids: set[UUID]) -> dict[UUID, Node]:
        """Published nodes, newly proposed vocabulary, and the actor's own new nodes."""
        if not ids:
            return {}
        nodes = Node.objects.filter(
            self._actor.lens.can_read("id"), uuid__among=ids, owner__isnull=False
        )
        found = {node.uuid: node for node in nodes}
        if unsure := [node.pk for node in found.values() if not _is_common(node)]:
            mine = Version.objects.filter(proposal__author=self._actor.user, opened=None)
            others = Node.objects.filter(pk__among=unsure).exclude(used_by(mine))
            for uuid in others.values_list("uuid", flat=True):
                del found[uuid]
        return found

    def _known(self, reference: str) -> Node | None:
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

    def _first_use(self, reference: str, *, as_predicate: bool = False) -> Node:
        uuid, iri = self._ids.get(reference), expand(reference)
        absent = NotFound(_("There is no record “%(reference)s”.") % {"reference": reference[:200]})
        if as_uuid(reference) or iri.startswith("urn:uuid:"):
            raise absent
        if not names_principal(reference):
            check_iri(iri)
        if uuid is None or Node.objects.filter(uuid=uuid).exists():
            raise absent
        if names_principal(reference):
            node = node_of_principal(find_principal(reference))
        elif as_predicate or in_known_vocabulary(iri):
            node = Node.objects.create(
                uuid=uuid, iri=iri, owner_id=SYSADMINS_PRINCIPAL, open_to_links=True, implied=True
            )
        else:
            raise absent
        self._found[uuid] = node
        return node


def _is_common(node: Node) -> bool:
    vocabulary = bool(node.iri) and node.open_to_links and node.owner_id == SYSADMINS_PRINCIPAL
    return bool(node.created_id) or vocabulary or node.kind in (NodeKind.USER, NodeKind.GROUP)
