"""The records that a file's Things, sources, rules and keys become."""

from collections import Counter
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from kb.errors import NotFound, Refusal, blame
from kb.exchange.formats import polygenea
from kb.exchange.polygenea.keys import iri_of_key, is_iri, plain_iri
from kb.exchange.polygenea.rules import carries_rule, our_rule
from kb.exchange.polygenea.stored_nodes import content_of
from kb.exchange.polygenea.view import thing_id
from kb.lens.records.references import as_uuid
from kb.models import Node, NodeKind
from kb.moderation.actor import Actor
from kb.moderation.admission.iri_holders import find_holders
from kb.moderation.drafting.digests import digest_of
from kb.moderation.drafting.equal_sources import share, stored_twin
from kb.moderation.drafting.resolver import Resolver
from kb.moderation.drafting.rule_checks import check_rule, with_terms_pinned
from kb.terms import Term
from kb.values.iris import in_known_vocabulary

_COPIED = (NodeKind.CITATION, NodeKind.DIGITISATION)


class ImportedRecord(NamedTuple):
    """The record for one of a file's nodes. `original` is the Polygenea form of a rule.

    `node` is unsaved, unless it is a shared term, which is stored already.
    """

    node: Node
    original: polygenea.PolygeneaNode | None = None


class Records:
    def __init__(self, actor: Actor, owner: int, read: int | None) -> None:
        self._actor, self.owner, self.read = actor, owner, read
        self._predicates: dict[str, Node] = {}
        self._by_iri: dict[str, Node] = {}
        self._claimed: set[str] = set()
        self._citable: dict[int, Node] = {}
        self.match = Node.objects.get(pk=Term.MATCH)
        self.look_up({}, None)

    def look_up(self, nodes: polygenea.Nodes, document: Node | None) -> None:
        """Find out at once what the IRIs of the file's Things mean here."""
        ids = (node.fields["id"] for node in nodes.values() if node.kind == "Thing")
        iris = set(filter(is_iri, ids))
        self._holders = find_holders(self._actor, iris, document)
        self._resolver = Resolver(self._actor, iris)
        links = [node for node in nodes.values() if node.kind == "Connection"]
        targets = Counter(node.fields["target"] for node in links)
        uses = Counter(uuid for node in nodes.values() for uuid in node.references())
        self._only_pointed_at = {uuid for uuid, count in targets.items() if count == uses[uuid]}

    def blank(self, kind: NodeKind, content: Any = None) -> Node:
        digest = None if content is None else digest_of(kind, content)
        access = {"owner_id": self.owner, "read_id": self.read}
        return Node(kind=kind, content=content, digest=digest, **access)

    def make(self, given: polygenea.PolygeneaNode) -> tuple[ImportedRecord, str]:
        """The record for a Thing, Citation, Digitisation or Rule, and any warning."""
        if carries_rule(given):
            return self._rule(given)
        record = self.blank(*content_of(given))
        if given.kind == "Thing" and is_iri(given.fields["id"]):
            record = self._under_iri(given) or record
        return ImportedRecord(record), ""

    def citable(self, stored: Node) -> Node:
        """The stored source if the import can share it, and otherwise a copy of its own."""
        if stored.pk is None or stored.kind not in _COPIED or stored.owner_id == self.owner:
            return stored
        if stored.pk not in self._citable:
            copy = self.blank(NodeKind(stored.kind), stored.content)
            if "file" in stored.content or share(self._actor, stored, copy, public_will_do=True):
                self._citable[stored.pk] = stored
            else:
                self._citable[stored.pk] = stored_twin(self._actor, copy) or copy
                if not self._citable[stored.pk].pk:
                    copy.save()
        return self._citable[stored.pk]

    def note(self, record: Node) -> None:
        """Remember a Thing whose id is a UUID, in case a key names it as a predicate.

        That is how a predicate without an IRI travels.
        """
        if record.kind == NodeKind.OBJECT and (id := as_uuid(thing_id(record))):
            self._predicates.setdefault(id.urn, record)

    def predicate(self, key: str) -> Node:
        if key not in self._predicates:
            try:
                self._predicates[key] = self._term(iri_of_key(key))
            except Refusal:
                self._predicates[key] = self._term(plain_iri(key))
        return self._predicates[key]

    def _term(self, iri: str) -> Node:
        if iri not in self._by_iri:
            self._by_iri[iri] = Resolver(self._actor, [iri]).predicate(iri)
        return self._by_iri[iri]

    def _under_iri(self, thing: polygenea.PolygeneaNode) -> Node | None:
        """Return the node for a Thing whose id is an IRI, or None if it cannot take that IRI.

        That is so when another record has the IRI. The Thing then keeps it as a mere id.
        """
        iri, has_source = thing.fields["id"], "source" in thing.fields
        holder = self._holders.found.get(iri)
        vocabulary = in_known_vocabulary(iri) or iri.startswith("urn:polygenea:")
        used_here = iri in self._by_iri
        if iri in self._claimed or iri in self._holders.barred or (holder and not holder.is_common):
            return None
        if has_source and (vocabulary or used_here):
            return None
        self._claimed.add(iri)
        if not has_source and (vocabulary or holder or thing.uuid in self._only_pointed_at):
            self._by_iri[iri] = self._by_iri.get(iri) or self._resolver.term(iri)
        elif not used_here:
            record = self._by_iri[iri] = self.blank(NodeKind.OBJECT)
            record.uuid, record.iri = self._holders.id_for_new(iri), iri
        return self._by_iri[iri]

    def _rule(self, given: polygenea.PolygeneaNode) -> tuple[ImportedRecord, str]:
        try:
            with blame():
                content = our_rule(given)
                check_rule(self._actor.lens, content)
        except Refusal as refusal:
            why = _("It names a record that is not here.") if type(refusal) is NotFound else refusal
            if given.kind == "Rule":
                [text] = polygenea.spell({given.uuid: given}, style="constructor")
                record = self.blank(NodeKind.CITATION, {"title": "Polygenea rule", "text": text})
                record.digest = given.uuid.hex
            else:
                record = self.blank(*content_of(given))
            warning = _("This rule is kept as a citation, and cannot be run. %(why)s")
            return ImportedRecord(record, given), warning % {"why": why}
        return ImportedRecord(
            self.blank(NodeKind.RULE, with_terms_pinned(self._actor, content)), given
        ), ""
