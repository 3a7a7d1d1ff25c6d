"""Finding the field of the site that a column's heading names."""

from kb.exchange.formats.tables.headings import COLUMNS, as_iri, predicate_for, words_of
from kb.exchange.identity.stored_records import term_for
from kb.lens import Lens
from kb.lens.records.names import Named, describe
from kb.lens.records.vocabulary import predicates_in_use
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
    offered = suggest(lens, " ".join(words), kind="predicate", limit=_MOST_SUGGESTIONS)
    nodes = [each.node for each in offered if each.node]
    if len(words) == 1:  # No search for “livedat” finds “lived at”.
        nodes += describe(lens, predicates_in_use(lens, cap=1)).values()
    named = (node for node in nodes if _is_called(node, "".join(words)))
    found = list(dict.fromkeys(term_for(node.iri, node.id) for node in named if node.id))
    others = [term for term in found if not term.startswith(COLUMNS)]
    return others or [term for term in found if term == predicate_for(heading)] or found


def _is_called(field: Named, letters: str) -> bool:
    iri = field.iri or ""
    if iri.startswith(_STRUCTURAL) and iri != _COMMENT:
        return False
    return any("".join(words_of(name)) == letters for name in (field.label, readable_name(iri)))
