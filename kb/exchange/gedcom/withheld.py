"""People whom an earlier put hid as possibly living, and whom this file gives no reason to hide."""

from collections import defaultdict

from accounts.audiences import audience_for
from kb.exchange.documents.offer_grounds import corrected_people
from kb.exchange.documents.privacy_wishes import PrivacyWishes, Said
from kb.exchange.documents.publication_offers import hidden_by_imports
from kb.exchange.formats.gedcom import vocabulary as v
from kb.exchange.formats.gedcom.marks import MAY_BE_MARKED, is_mark
from kb.exchange.formats.gedcom.statement_writer import Sink
from kb.exchange.formats.gedcom.structures import from_text
from kb.exchange.reader_context import Reading
from kb.models import Node, Version
from kb.values import Literal


def still_hidden(reading: Reading, public: set[str]) -> dict[str, str]:
    """Those of the `public` xrefs that were hidden only as possibly living, with their IRIs."""
    if not (document := reading.document):
        return {}
    private = audience_for("nobody").pk
    if document.read_id == private:
        return {}
    xrefs = {v.term_of(reading.base, xref): xref for xref in public}
    stored = Node.objects.filter(reading.lens.can_read("id"), iri__among=xrefs)
    if not (hidden := {node.pk: node.iri for node in hidden_by_imports(document, stored, private)}):
        return {}
    for key in corrected_people(document.pk, {key: iri or "" for key, iri in hidden.items()}):
        del hidden[key]
    history = reading.lens.history().filter(arc__document=document)
    kept = history.filter(subject__among=hidden, predicate__iri=v.KEPT)
    for key, text in kept.values_list("subject", "text"):
        if MAY_BE_MARKED.match(text) and is_mark(from_text(text)):
            hidden.pop(key, None)
    # One who was renumbered is hidden for the sake of the record that the owner hid by hand.
    names = Version.objects.filter(arc__document=document, predicate__iri=v.LABEL)
    revised = Node.objects.filter(pk__in=names.values("subject"), revision__gt=1, read=private)
    by_hand = revised.exclude(
        pk__among=[n.pk for n in hidden_by_imports(document, revised, private)]
    )
    alike = names.filter(text__in=names.filter(subject__in=by_hand).values("text"))
    for key in alike.values_list("subject", flat=True):
        hidden.pop(key, None)
    return {xrefs[iri]: iri for iri in hidden.values() if iri}


class Notes:
    """A `Sink` that notes what is said and what is private, and may pass it on to `sink`.

    What `published` has as private is passed on as private, to stay so when its record is opened.
    """

    def __init__(self, sink: Sink | None = None, published: "Notes | None" = None) -> None:
        self._sink, self._published = sink, published
        self.said: dict[Said, bool] = {}
        self.private_claims: set[Said] = set()
        self.private_terms: set[str] = set()
        self.citations: dict[str, str] = {}

    def add(
        self,
        subject: str,
        predicate: str,
        target: str | Literal,
        *,
        source: str | None = None,
        private: bool = False,
    ) -> None:
        said = (subject, predicate, target if isinstance(target, str) else target.text)
        if self._published and self.likeness(said) in self._published.private_claims:
            private = True
        self.said[said] = private or self.said.get(said, False)
        if private:
            self.private_claims.add(self.likeness(said))
        if self._sink is not None:
            self._sink.add(subject, predicate, target, source=source, private=private)

    def describe(
        self, term: str, *, private: bool = False, citation: dict[str, str] | None = None
    ) -> None:
        if private:
            self.private_terms.add(term)
        if citation is not None:
            self.citations[term] = repr(citation)
        if self._sink is not None:
            self._sink.describe(term, private=private, citation=citation)

    def likeness(self, said: Said) -> Said:
        """A citation has one term in public and another in private, so it goes by its content."""
        return self.citations.get(said[0], said[0]), said[1], said[2]


def wish_to_publish(wishes: PrivacyWishes, people: set[str], now: Notes, published: Notes) -> None:
    """Fill in what is private `now` and would not be if the people were `published`."""
    open_words: dict[str, bool] = defaultdict(bool)
    for term, content in published.citations.items():
        open_words[content] |= term not in published.private_terms
    opening = {
        term
        for term in now.private_terms - published.private_terms
        if term not in now.citations or open_words[now.citations[term]]
    }
    wishes.people, wishes.records = people, opening - people
    wishes.claims = {
        said
        for said, is_private in now.said.items()
        if (is_private or said[0] in opening or said[2] in opening)
        and now.likeness(said) not in published.private_claims
    }
