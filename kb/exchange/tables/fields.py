"""Finding the field of the site that a column's heading names."""

from kb.exchange.formats.tables.headings import COLUMNS, as_iri, predicate_for, words_of
from kb.exchange.identity.stored_records import term_for
from kb.lens import Lens
from kb.query.suggestions import suggest
from kb.values.iris import PREFIXES, expand, readable_name

_MOST_SUGGESTIONS = 50
# A column called “type” or “range” is not about the site's vocabulary.
_STRUCTURAL = tuple(PREFIXES[prefix] for prefix in ("rdf", "rdfs", "owl"))
_COMMENT = expand("rdfs:comment")


def existing_field(lens: Lens, heading: str) -> str:
    """The term of the one field that the heading names, or nothing if none or several do."""
    fields = fields_called(lens, heading)
    return fields[0] if len(fields) == 1 else ""


def fields_called(lens: Lens, heading: str) -> list[str]:
    """The terms of the visible fields that the heading names, whatever its case and spacing.

    A field that a table's heading made counts only if there is no other.
    """
    words = words_of(heading)
    if not words or as_iri(heading):
        return []
    found = []
    for each in suggest(lens, " ".join(words), kind="predicate", limit=_MOST_SUGGESTIONS):
        if each.node is None:
            continue
        iri = each.node.iri or ""
        names = {"".join(words_of(name)) for name in (each.label, readable_name(iri))}
        if "".join(words) in names and (iri == _COMMENT or not iri.startswith(_STRUCTURAL)):
            found.append(term_for(each.node.iri, each.node.id))
    others = [term for term in found if not term.startswith(COLUMNS)]
    return others or [term for term in found if term == predicate_for(heading)] or found
