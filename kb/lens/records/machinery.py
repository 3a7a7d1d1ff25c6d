"""The types that make the site or a file work, and that no visitor came to see."""

import re

from kb.values.iris import PREFIXES, expand

# These say nothing about a record, for it or against it.
_OF_ANYTHING = frozenset(map(expand, ("owl:Thing", "owl:NamedIndividual", "rdfs:Resource")))
_NAMESPACES = (
    *(PREFIXES[prefix] for prefix in ("rdf", "rdfs", "owl")),
    "http://purl.org/vocab/bio/0.1/",
    "http://rdfs.org/ns/void#",
    "http://wikiba.se/ontology#",
    "http://www.w3.org/ns/shacl#",
)
_PROVENANCE = "http://www.w3.org/ns/prov#"
_AGENTS = ("Agent", "Person", "Organization")
_TYPES = frozenset(
    {
        *map(expand, ("dcterms:ProvenanceStatement", "skos:ConceptScheme")),
        *map(expand, ("schema:Class", "schema:Property", "schema:DataType")),
        *map(expand, ("schema:GeoCoordinates", "schema:PostalAddress")),
        "http://www.w3.org/2003/01/geo/wgs84_pos#SpatialThing",
        "http://www.w3.org/2003/01/geo/wgs84_pos#Point",
        "http://www.w3.org/ns/org#Membership",
    }
)
# A family tree's families, events, notes and submitters.
_OF_A_TREE = re.compile(re.escape(PREFIXES["cb"]) + r"[A-Z][A-Za-z_]*")


def is_machinery(iri: str | None) -> bool:
    """Whether lists leave out a record that has this type and no category, unless asked."""
    if not iri or iri in _OF_ANYTHING:
        return False
    if iri.startswith(_PROVENANCE):
        return iri.removeprefix(_PROVENANCE) not in _AGENTS
    return iri in _TYPES or iri.startswith(_NAMESPACES) or bool(_OF_A_TREE.fullmatch(iri))


def is_category(iri: str | None) -> bool:
    """Whether visitors are offered this type to browse by."""
    return iri not in _OF_ANYTHING and not is_machinery(iri)
