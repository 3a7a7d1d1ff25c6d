"""What forms are made of, so that lists of records and of changes can leave it out."""

from dataclasses import dataclass

from django.db.models import Q

from kb.lens.lens import Lens
from kb.lens.records.form_claims import FIELD, form_terms
from kb.models import NodeKind
from kb.terms import Term
from kb.values.iris import in_known_vocabulary


@dataclass(frozen=True)
class FormVocabulary:
    """Node keys, all empty for a reader who sees no form.

    `standard` has the forms' types and fields that are standard terms. Those that members made are
    left among the records, or else putting a record into a form would take it out of the lists.
    """

    types: frozenset[int] = frozenset()
    standard: frozenset[int] = frozenset()
    predicates: frozenset[int] = frozenset()

    @property
    def about_records(self) -> Q:
        """A filter for the claims that are neither part of a form nor what a kit brings with it."""
        if not self.types:
            return Q()
        return ~Q(subject__among=self.standard) & ~Q(predicate__in=sorted(self.predicates))


def form_vocabulary(lens: Lens) -> FormVocabulary:
    terms = form_terms()
    if not terms[FIELD]:
        return FormVocabulary()
    links = lens.unsliced().arcs().filter(predicate=terms[FIELD])
    links = links.filter(subject__kind=NodeKind.OBJECT, object__kind=NodeKind.OBJECT)
    rows = list(links.values_list("subject", "subject__iri", "object", "object__iri"))
    ends = (end for row in rows for end in (row[:2], row[2:]))
    return FormVocabulary(
        types=frozenset(row[0] for row in rows),
        standard=frozenset(key for key, iri in ends if iri and in_known_vocabulary(iri)),
        predicates=frozenset([*terms.values(), int(Term.RULE_MODE)]),
    )
