"""The records that a file's Things, sources, rules and keys become."""

from typing import Any

from django.utils.translation import gettext as _

from accounts.models import SYSADMINS_PRINCIPAL
from kb.errors import NotFound, Refusal, blame
from kb.exchange.formats import polygenea
from kb.exchange.polygenea.keys import iri_of_key, is_iri, plain_iri
from kb.exchange.polygenea.known import content_of
from kb.exchange.polygenea.rules import carries_rule, our_rule
from kb.exchange.polygenea.view import NOTED, thing_id
from kb.ledger.commit import Revised
from kb.lens.references import as_uuid
from kb.models import Node, NodeKind
from kb.moderation.actor import Actor
from kb.moderation.digests import digest_of
from kb.moderation.resolver import Resolver, in_known_vocabulary
from kb.moderation.rules import check_rule
from kb.terms import Term, id_for_iri


class Records:
    def __init__(self, actor: Actor, owner: int, read: int | None) -> None:
        self._actor, self.owner, self.read = actor, owner, read
        self._predicates: dict[str, Node] = {}
        self._by_iri: dict[str, Node] = {}
        self.match = Node.objects.get(pk=Term.MATCH)

    def blank(self, kind: NodeKind, content: Any = None) -> Node:
        digest = None if content is None else digest_of(kind, content)
        access = {"owner_id": self.owner, "read_id": self.read}
        return Node(kind=kind, content=content, digest=digest, **access)

    def make(self, given: polygenea.Node) -> tuple[Revised, str]:
        """An unsaved record for a Thing, Citation, Digitisation or Rule, and any warning."""
        if carries_rule(given):
            return self._rule(given)
        record = self.blank(*content_of(given))
        if given.kind == "Thing" and is_iri(iri := given.fields["id"]):
            record = self._under_iri(iri, has_source="source" in given.fields) or record
        return Revised(record), ""

    def note(self, record: Node) -> None:
        """A predicate without an IRI travels as a Thing, and a key that names it by its id."""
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
        return self._by_iri.get(iri) or Resolver(self._actor, [iri]).predicate(iri)

    def _under_iri(self, iri: str, *, has_source: bool) -> Node | None:
        """None if the IRI is not free. The Thing then keeps it as a mere id."""
        vocabulary = in_known_vocabulary(iri)
        taken = Node.objects.filter(uuid=id_for_iri(iri)).exists()
        if taken or iri in self._by_iri or (vocabulary and has_source):
            return None
        record = self._by_iri[iri] = self.blank(NodeKind.OBJECT)
        record.uuid, record.iri = id_for_iri(iri), iri
        if vocabulary or iri.startswith("urn:polygenea:"):
            record.owner_id, record.read_id, record.open_to_links = SYSADMINS_PRINCIPAL, None, True
            record.implied = True
        return record

    def _rule(self, given: polygenea.Node) -> tuple[Revised, str]:
        """The first revision keeps the rule as it was given, which is how it is written out."""
        detail = {NOTED: [given.kind, given.fields]}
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
            return Revised(record, detail), warning % {"why": why}
        return Revised(self.blank(NodeKind.RULE, content), detail), ""
