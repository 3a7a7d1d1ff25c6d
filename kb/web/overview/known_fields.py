"""What an entry knows of common fields: their order, their headings and which are machinery."""

import re

from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from kb.exchange.formats.gedcom import vocabulary as v
from kb.lens.records.names import Named
from kb.terms import Term
from kb.values.iris import expand, shorten

_FOAF, _GEO = "http://xmlns.com/foaf/0.1/", "http://www.w3.org/2003/01/geo/wgs84_pos#"

# For a record whose form does not say: the order of facts, and what they are called.
_HEADINGS = {
    "schema:birthDate": _("Born"),
    "schema:birthPlace": _("Place of birth"),
    "schema:deathDate": _("Died"),
    "schema:deathPlace": _("Place of death"),
    "cb:noble_title": _("Title"),
    "cb:occupation": _("Occupation"),
    "schema:author": _("Author"),
    "dcterms:creator": _("Creator"),
    "dcterms:date": _("Date"),
    "dcterms:created": _("Created"),
    "schema:datePublished": _("Published"),
    "schema:location": _("Place"),
    "schema:address": _("Address"),
    "schema:containedInPlace": _("Lies in"),
    "dcterms:isPartOf": _("Part of"),
    "skos:broader": _("Belongs under"),
    "schema:homeLocation": _("Lived at"),
    "schema:alumniOf": _("Educated at"),
    "cb:husband": _("Husband"),
    "cb:wife": _("Wife"),
    "cb:child": _("Children"),
    "skos:closeMatch": _("Elsewhere"),
    "skos:exactMatch": _("The same elsewhere"),
    "schema:geo": _("Position"),
}
_PLACES = {term: place for place, term in enumerate(_HEADINGS)}
_ELSEWHERE = {"skos:closeMatch", "skos:exactMatch", "schema:sameAs", "owl:sameAs", "rdfs:seeAlso"}
_LIKE = (
    ("schema:birthDate", re.compile("born|(?:date|year) of birth|birth (?:date|year)")),
    ("schema:deathDate", re.compile("died|(?:date|year) of death|death (?:date|year)")),
    ("schema:birthPlace", re.compile("place of birth|birth ?place")),
    ("schema:deathPlace", re.compile("place of death|death ?place")),
)
_INWARD_HEADINGS = {
    "schema:birthPlace": _("Born here"),
    "schema:deathPlace": _("Died here"),
    "schema:homeLocation": _("Lived here"),
    "schema:location": _("At this place"),
    "schema:containedInPlace": _("Places within it"),
    "schema:contentLocation": _("Shown in"),
    "schema:alumniOf": _("Educated here"),
    "schema:author": _("Author of"),
    "dcterms:creator": _("Creator of"),
    "schema:founder": _("Founder of"),
    "schema:publisher": _("Publisher of"),
    "schema:attendee": _("Took part in"),
    "schema:about": _("Shown or mentioned in"),
    "schema:knows": _("Known to"),
    "dcterms:isPartOf": _("Its parts"),
    "skos:broader": _("Under this heading"),
    "cb:event": _("In the life of"),
}
DESCRIBING = ("rdfs:comment", "schema:description", "skos:definition", "dcterms:description")
# Prose however short it is.
WRITTEN = (*DESCRIBING, "cb:note", "schema:text", "dcterms:abstract", "skos:scopeNote")
CALLINGS = ("cb:noble_title", "cb:occupation", "schema:jobTitle")
SINGLE = ("schema:birthDate", "schema:birthPlace", "schema:deathDate", "schema:deathPlace")
# Parts of the name, which the heading has already.
NAME_PARTS = (v.GIVEN_NAME, v.SURNAME)
INVERSES = {
    frozenset(pair)
    for pair in (
        ("skos:broader", "skos:narrower"),
        ("dcterms:isPartOf", "dcterms:hasPart"),
        ("schema:isPartOf", "schema:hasPart"),
        ("schema:containedInPlace", "schema:containsPlace"),
        ("schema:about", "schema:subjectOf"),
        ("schema:member", "schema:memberOf"),
    )
}
_MACHINERY = {
    Term.MATCH.iri,
    v.UNRELATED_CHILD,
    expand("skos:changeNote"),
    expand("skos:inScheme"),
    expand("schema:geo"),
    f"{_FOAF}topic",
    f"{_GEO}location",
    "http://www.opengis.net/ont/geosparql#hasGeometry",
}
# Types that nearly everything has, and so tell nothing beside another.
VAGUE_TYPES = ("skos:Concept", "owl:Thing", "owl:NamedIndividual", "schema:Thing", "rdfs:Resource")
VOCABULARY_TYPES = (
    *("rdfs:Class", "owl:Class", "rdf:Property", "owl:ObjectProperty", "owl:DatatypeProperty"),
    *("owl:AnnotationProperty", "owl:TransitiveProperty", "owl:SymmetricProperty"),
)


def term_of(node: Named) -> str:
    """The prefixed name of a standard term. Older files spell schema.org's without the "s"."""
    return shorten((node.iri or "").replace("http://schema.org/", "https://schema.org/"))


def is_machinery(field: Named) -> bool:
    return field.is_meta or field.iri in _MACHINERY


def heading_of(field: Named) -> str:
    """A name that the site has given to the field goes before ours."""
    return str(capfirst(field.name or _HEADINGS.get(term_of(field)) or field.label))


def inward_heading_of(field: Named) -> str:
    """What to call the records that link to this one by the field."""
    if heading := _INWARD_HEADINGS.get(term_of(field)):
        return str(heading)
    return str(_("Linked here by “%(field)s”") % {"field": field.label})


def rank_of(field: Named) -> int:
    """Well-known fields come first, and pointers to other catalogues last."""
    if points_elsewhere(field):
        return len(_PLACES) + 1
    return _PLACES.get(meaning_of(field), len(_PLACES))


def points_elsewhere(field: Named) -> bool:
    return term_of(field) in _ELSEWHERE


def meaning_of(field: Named) -> str:
    """As `term_of`, but a column called "Year of birth" counts as the standard field."""
    label = field.label.casefold()
    return next((term for term, words in _LIKE if words.fullmatch(label)), term_of(field))
