"""The built-in terms, and the ids that IRIs give nodes.

Every site starts with these terms under fixed keys, so using one takes no query.
"""

import contextlib
import hashlib
import uuid
from enum import IntEnum

from kb.values.iris import expand


class Term(IntEnum):
    """A built-in predicate or type. Its value is its node's key.

    The first migration keeps its own copy of this list, so add new terms in a new migration.
    """

    prefixed: str

    def __new__(cls, key: int, prefixed: str) -> "Term":
        term = int.__new__(cls, key)
        term._value_ = key
        term.prefixed = prefixed
        return term

    LABEL = 1, "rdfs:label"
    PREF_LABEL = 2, "skos:prefLabel"
    NAME = 3, "schema:name"
    TITLE = 4, "dcterms:title"
    FOAF_NAME = 5, "http://xmlns.com/foaf/0.1/name"
    ALT_LABEL = 6, "skos:altLabel"
    ALTERNATE_NAME = 7, "schema:alternateName"
    TYPE = 10, "rdf:type"
    DESCRIPTION = 11, "rdfs:comment"
    CLASS = 12, "rdfs:Class"
    PROPERTY = 13, "rdf:Property"
    SUBCLASS = 20, "rdfs:subClassOf"
    SUBPROPERTY = 21, "rdfs:subPropertyOf"
    DOMAIN = 22, "rdfs:domain"
    RANGE = 23, "rdfs:range"
    INVERSE = 24, "owl:inverseOf"
    EQUIVALENT_CLASS = 25, "owl:equivalentClass"
    EQUIVALENT_PROPERTY = 26, "owl:equivalentProperty"
    TRANSITIVE = 27, "owl:TransitiveProperty"
    SYMMETRIC = 28, "owl:SymmetricProperty"
    RULE_MODE = 29, "cb:ruleMode"
    COMMENT = 40, "cb:meta-comment"
    REVIEW_NOTE = 41, "cb:meta-review-note"
    STRENGTH = 42, "cb:meta-strength"
    QUALITY = 43, "cb:meta-quality"
    CREATOR = 44, "cb:meta-creator"
    PROBABILITY = 45, "cb:meta-probability"
    PAYWALL_OWNER = 46, "cb:meta-paywall-owner"
    UPDATE_OF = 50, "cb:update-of"
    DERIVED_FROM = 51, "cb:derived-from"
    MATCH = 52, "cb:match"
    DIFFERENT_FROM = 53, "owl:differentFrom"

    @property
    def iri(self) -> str:
        return expand(self.prefixed)


# Best first: a record is shown under the first of these that it has.
NAMING = tuple(int(term) for term in Term if term <= Term.ALTERNATE_NAME)

_INFERENCE_PREDICATES = frozenset(
    {
        Term.SUBCLASS,
        Term.SUBPROPERTY,
        Term.DOMAIN,
        Term.RANGE,
        Term.INVERSE,
        Term.EQUIVALENT_CLASS,
        Term.EQUIVALENT_PROPERTY,
        Term.RULE_MODE,
    }
)
_INFERENCE_TYPES = frozenset({Term.TRANSITIVE, Term.SYMMETRIC})
_TYPE = int(Term.TYPE)
_NAMESPACE = uuid.NAMESPACE_URL.bytes


def drives_inference(predicate_id: int | None, object_id: int | None) -> bool:
    """Whether such a statement changes what is inferred about other people's records."""
    if predicate_id == _TYPE:
        return object_id in _INFERENCE_TYPES
    return predicate_id in _INFERENCE_PREDICATES


def digits_for_iri(iri: str) -> str:
    """`id_for_iri(iri).hex`, in a fraction of the time."""
    if iri.startswith("urn:uuid:"):
        return id_for_iri(iri).hex
    hashed = hashlib.sha1(_NAMESPACE + iri.encode(), usedforsecurity=False).hexdigest()
    return f"{hashed[:12]}5{hashed[13:16]}{'89ab'[int(hashed[16], 16) % 4]}{hashed[17:32]}"


def id_for_iri(iri: str) -> uuid.UUID:
    """The id of the node that an IRI names, which every site works out alike."""
    if iri.startswith("urn:uuid:"):
        with contextlib.suppress(ValueError):
            spelt = uuid.UUID(iri)
            # Version 5 ids are made from IRIs. Naming one outright would capture that IRI.
            if spelt.urn == iri and spelt.version != 5 and spelt.int:
                return spelt
    return uuid.uuid5(uuid.NAMESPACE_URL, iri)
