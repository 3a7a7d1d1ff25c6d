"""Terms from schema.org, under names that read well on a page."""

from kb.demo.stage import Demo, text

# English, French and German.
_TYPES = {
    "schema:Person": ("Person", "Personne", "Person"),
    "schema:Book": ("Book", "Livre", "Buch"),
    "schema:Place": ("Place", "Lieu", "Ort"),
    "schema:EducationalOrganization": ("School or college", "École", "Schule"),
}
_PREDICATES = {
    "schema:parent": ("parent", "parent", "Elternteil"),
    "schema:spouse": ("spouse", "conjoint", "Ehepartner"),
    "schema:birthDate": ("born", "date de naissance", "geboren"),
    "schema:birthPlace": ("place of birth", "lieu de naissance", "Geburtsort"),
    "schema:deathDate": ("died", "date de décès", "gestorben"),
    "schema:deathPlace": ("place of death", "lieu de décès", "Sterbeort"),
    "schema:homeLocation": ("lived at", "domicile", "Wohnort"),
    "schema:alumniOf": ("studied at", "a étudié à", "lernte an"),
    "cb:occupation": ("occupation", "profession", "Beruf"),
    "schema:knows": ("knew", "connaissait", "kannte"),
    "schema:author": ("author", "auteur", "Autor"),
    "schema:datePublished": ("published", "date de parution", "erschienen"),
    "schema:publisher": ("publisher", "éditeur", "Verlag"),
    "schema:containedInPlace": ("lies in", "situé dans", "liegt in"),
    "schema:location": ("location", "lieu", "Standort"),
}


def build(demo: Demo) -> None:
    changes = []
    for kind, terms in (("rdfs:Class", _TYPES), ("rdf:Property", _PREDICATES)):
        for term, names in terms.items():
            changes.append(demo.claim(term, "rdf:type", kind))
            for name, lang in zip(names, ("en", "fr", "de"), strict=True):
                changes.append(demo.claim(term, "rdfs:label", text(name, lang)))
    demo.propose("admin", "Name the types and fields", *changes)
