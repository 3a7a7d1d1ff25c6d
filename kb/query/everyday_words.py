"""Suggestions for people: everyday words find the standard terms, and hints are no IRIs.

Imports and reconciliation use `suggest` itself, so that a word in a script keeps its meaning.
"""

from collections import Counter
from dataclasses import replace

from django.utils.translation import gettext as _

from kb.lens import Lens
from kb.lens.records.family_names import PARTNERS
from kb.lens.records.names import Named, describe
from kb.lens.records.plain_terms import plain_term
from kb.lens.records.summaries import summaries
from kb.query.suggestions import Suggestion, suggest
from kb.terms import id_for_iri
from kb.values import fold
from kb.values.iris import expand, readable_name

_FEWEST_LETTERS = 2
# A word stands for one term only. Where several are begun, the earlier term is offered first.
WORDS = {
    "predicate": {
        "schema:birthDate": "born, birthday, birthdate, date of birth, born on",
        "schema:birthPlace": "birthplace, place of birth, born in, born at",
        "schema:deathDate": "died, date of death, died on",
        "schema:deathPlace": "deathplace, place of death, died in, died at",
        "schema:parent": "father, mother, parents, son of, daughter of, child of",
        "schema:spouse": "married, married to, wife, husband",
        "schema:children": "son, daughter, child",
        "schema:sibling": "brother, sister",
        "schema:givenName": "first name, forename",
        "schema:familyName": "surname, last name",
        "schema:alternateName": "nickname, also known as, other name, other names",
        "schema:gender": "sex",
        "schema:image": "photo, photograph, picture, portrait, scan",
        "schema:address": "address, street address",
        "schema:homeLocation": "lived in, lived at, home, residence",
        "cb:occupation": "job, occupation, profession, trade",
        "schema:worksFor": "employer, worked for",
        "schema:alumniOf": "educated at, studied at",
        "cb:burialDate": "buried, burial date, date of burial, buried on",
        "cb:burialPlace": "buried in, buried at, burial place, place of burial, grave",
        "dcterms:created": "built, made, date made, taken, date taken, written",
        "schema:foundingDate": "founded, established",
        "schema:dissolutionDate": "closed",
        "schema:datePublished": "published",
        "schema:author": "author, writer, written by",
        "dcterms:creator": "maker, made by, architect, builder, artist, photographer",
        "schema:material": "made of",
        "schema:containedInPlace": "lies in",
        "schema:contentLocation": "place shown",
        "schema:itemLocation": "kept at",
        "schema:identifier": "reference number, accession number",
        "schema:text": "transcription",
        "dcterms:extent": "size",
        "dcterms:provenance": "provenance",
        "dcterms:rights": "rights, copyright",
        "schema:url": "website, web address",
    },
    "type": {
        "schema:Person": "person, people, man, woman",
        "schema:Place": "place, village, town",
        "schema:LandmarksOrHistoricalBuildings": "building, landmark",
        "schema:Organization": "organisation, company, business, society, club",
        "schema:Photograph": "photo, picture",
        "dcterms:BibliographicResource": "document",
        "dcterms:PhysicalResource": "object, artefact, artifact",
    },
}


def everyday_suggestions(
    lens: Lens, query: str, *, kind: str, limit: int = 10, typos: bool = False
) -> list[Suggestion]:
    """As `suggest`, with the standard terms that the typed words stand for.

    Whatever has exactly the typed name comes before them. A record's hint is its summary.
    """
    found = suggest(lens, query, kind=kind, limit=limit, typos=typos)
    if kind not in WORDS:
        return _summarised(lens, found)
    typed = " ".join(fold(query).split())
    if not (standard := _standard_terms(lens, typed, kind)):
        return found
    offers = {one.id: one for one in (*standard, *found)} | {one.id: one for one in standard}

    def rank(one: Suggestion) -> int:
        label = fold(one.label)
        tests = (
            has_name(one, typed),
            one.word == typed,
            bool(one.node) and label.startswith(typed),
            bool(one.word),
        )
        return (*tests, True).index(True)

    return sorted(offers.values(), key=rank)[:limit]


def _summarised(lens: Lens, found: list[Suggestion]) -> list[Suggestion]:
    about = summaries(lens, (one.node.key for one in found if one.node))
    return [
        replace(one, hint=summary.line, picture=summary.picture)
        if (summary := about.get(one.node.key or 0) if one.node else None)
        else one
        for one in found
    ]


def has_name(one: Suggestion, typed: str) -> bool:
    """Whether it is called exactly this, and so wins over an everyday word.

    A family tree's "wife" and "husband" do not win: they link a family to a person.
    """
    return fold(one.label) == fold(typed) and not (one.node and one.node.iri in PARTNERS)


def meant_by(typed: str, found: list[Suggestion]) -> list[Suggestion]:
    """Those that the text names in full: by their own name, or else by an everyday word."""
    named = [one for one in found if fold(one.label) == fold(typed)]
    if any(has_name(one, typed) for one in named):
        return named
    word = " ".join(fold(typed).split())
    return [one for one in found if one in named or (word and one.word == word)]


def plainly_hinted(found: list[Suggestion], query: str, kind: str) -> list[Suggestion]:
    """Say which word found each term. Its IRI stays only if typed, or to tell namesakes apart."""
    if kind not in WORDS:
        return found
    labels = Counter(fold(one.label) for one in found)

    def hint(one: Suggestion) -> str:
        meaning = _("%(word)s: %(name)s") % {"word": one.word, "name": one.label}
        needs_iri = ":" in query or labels[fold(one.label)] > 1
        is_other_word = one.word and not fold(one.label).startswith(fold(query))
        parts = (meaning if is_other_word else "", one.hint if needs_iri else "")
        return " · ".join(filter(None, parts))

    return [replace(one, hint=hint(one)) for one in found]


def _standard_terms(lens: Lens, typed: str, kind: str) -> list[Suggestion]:
    if len(typed) < _FEWEST_LETTERS:
        return []
    words = {}
    for term, listed in WORDS.get(kind, {}).items():
        if begun := [word for word in listed.split(", ") if word.startswith(typed)]:
            words[term] = typed if typed in begun else begun[0]
    if not words:
        return []
    ids = {term: id_for_iri(expand(term)) for term in words}
    keys = lens.nodes().filter(uuid__in=ids.values()).values_list("pk", flat=True)
    nodes = {node.id: node for node in describe(lens, keys).values()}
    return [_offer(term, word, nodes.get(ids[term])) for term, word in words.items()]


def _offer(term: str, word: str, node: Named | None) -> Suggestion:
    if node:
        return Suggestion(str(node.id), node.label, term, node, word)
    return Suggestion(term, plain_term(expand(term)) or readable_name(term), term, word=word)
