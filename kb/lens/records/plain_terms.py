"""What pages call the standard terms and built-in rules whose own names are jargon."""

from django.utils.translation import gettext_lazy as _

from kb.terms import Term
from kb.values.iris import expand

_NAMES = {
    Term.CLASS.iri: _("Type"),
    Term.PROPERTY.iri: _("Field"),
    Term.SUBPROPERTY.iri: _("narrower field of"),
    Term.EQUIVALENT_PROPERTY.iri: _("equivalent field"),
    Term.TRANSITIVE.iri: _("Transitive field"),
    Term.SYMMETRIC.iri: _("Symmetric field"),
    expand("owl:ObjectProperty"): _("Field for links"),
    expand("owl:DatatypeProperty"): _("Field for values"),
    expand("owl:AnnotationProperty"): _("Field for notes"),
    expand("schema:LandmarksOrHistoricalBuildings"): _("Building"),
    expand("dcterms:BibliographicResource"): _("Document"),
    expand("dcterms:PhysicalResource"): _("Object"),
    expand("cb:meta-form-field"): _("asks on its form for"),
    expand("cb:meta-form-label"): _("label on the form"),
    expand("cb:meta-form-help"): _("help on the form"),
    expand("cb:meta-form-kind"): _("kind of value"),
    expand("cb:meta-form-link-type"): _("links to the type"),
    expand("cb:meta-form-many"): _("takes several values"),
    expand("cb:meta-form-expected"): _("is expected"),
    expand("cb:meta-form-choices"): _("choices on the form"),
    expand("cb:meta-form-section"): _("section of the form"),
    expand("cb:meta-form-position"): _("position on the form"),
}
# A rule never changes, so the built-in ones keep the names that they were stored with.
_RULE_NAMES = {
    "A narrower predicate of a narrower predicate": _("A narrower field of a narrower field"),
    "A claim holds under the wider predicate too": _("A claim holds under the wider field too"),
    "A predicate tells the type of its subject": _("A field tells the type of its subject"),
    "A predicate tells the type of its object": _("A field tells the type of its object"),
    "A link read backwards has the inverse predicate": _(
        "A link read backwards has the inverse field"
    ),
    "A link with the inverse predicate can be read backwards": _(
        "A link with the inverse field can be read backwards"
    ),
    "Equivalent predicates imply each other": _("Equivalent fields imply each other"),
}


def plain_term(iri: str | None) -> str:
    """Empty for a term whose IRI reads well enough."""
    return str(_NAMES.get(iri or "", ""))


def plain_rule_name(name: str | None) -> str:
    return str(_RULE_NAMES.get(name or "", name or ""))
