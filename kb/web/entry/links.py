"""Finding records of one type by name: to link to, or to point out before a twin is made."""

from dataclasses import dataclass, replace
from uuid import UUID

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, JsonResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_GET

from kb.lens import Lens
from kb.lens.records.author_aids import own_new_records, own_unpublished
from kb.lens.records.duplicates import Profile, records_like
from kb.lens.records.names import Named, describe
from kb.lens.records.references import find_node
from kb.lens.records.summaries import summaries
from kb.presentation.lenses import present_lens
from kb.query.search import MAX_QUERY_LENGTH, find
from kb.query.search_filters import SearchFilter
from kb.terms import Term
from kb.values import fold
from kb.web.editing.candidates import (
    Candidate,
    candidates,
    offer_to_create,
    suggestions_for_reference,
)
from kb.web.editing.picker import Picker

_LIMIT = 8


def candidates_of_type(lens: Lens, text: str, type_key: int) -> list[Candidate]:
    """The records of a type or its subtypes that `text` could mean, the author's unsent too."""
    narrowing = SearchFilter(frozenset([type_key]))
    found = [hit.record for hit in find(lens, text, limit=_LIMIT, narrowing=narrowing, text=False)]
    if unsent := own_new_records(lens, fold(text), kind="record", limit=_LIMIT):
        typed = own_unpublished(lens).filter(predicate=Term.TYPE, object=type_key)
        typed = typed.filter(subject__among=[node.key for node in unsent])
        keys = set(typed.values_list("subject", flat=True))
        found += [node for node in unsent if node.key in keys]
    return _offered(lens, found, text)


def look_alikes(lens: Lens, name: str, type_key: int) -> list[Candidate]:
    """The records that a new one of this name and type may well repeat."""
    same = [each for each in candidates_of_type(lens, name, type_key) if each.exact]
    similar = _spelt_like(lens, name, type_key)
    return list({each.id: each for each in (*same, *similar)}.values())[:_LIMIT]


def _spelt_like(lens: Lens, name: str, type_key: int) -> list[Candidate]:
    [keys] = records_like(lens, [(name, Profile(types={type_key}))])
    return _offered(lens, list(describe(lens, keys[:_LIMIT]).values()), name)


def _offered(lens: Lens, nodes: list[Named], text: str) -> list[Candidate]:
    if not nodes:
        return []
    about = summaries(lens, (node.key for node in nodes))
    offers = []
    for node in nodes:
        summary = about[node.key or 0]
        hint = summary.line if node.published else _("Yours, not yet published")
        is_exact = fold(node.label) == fold(text)
        offers.append(Candidate(str(node.id), node.label, hint, node, is_exact, summary.picture))
    return offers


@dataclass
class LinkPicker(Picker):
    """A picker that suggests only records of `link_type`, if that is given."""

    link_type: Named | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.link_type:
            address = reverse("choices-of-type", args=[self.link_type.id])
            self.form.fields[self.name].widget.attrs["data-suggest"] = address

    def candidates_for(self, text: str) -> list[Candidate]:
        if not (self.link_type and self.link_type.key):
            return super().candidates_for(text)
        found = candidates_of_type(self.form.lens, text, self.link_type.key)
        if any(each.exact for each in found):
            return found
        # A namesake may only lack its type, so the author is asked before a second one is made.
        others = candidates(self.form.lens, text, self.kind)
        return [*found, *(replace(each, exact=False) for each in others if each.exact)]


@login_required
@require_GET
def choices(request: HttpRequest, id: UUID) -> JsonResponse:
    lens = present_lens(request)
    type_key = find_node(lens, id).pk
    text = request.GET.get("q", "").replace("\0", " ").strip()[:MAX_QUERY_LENGTH]
    found = suggestions_for_reference(lens, text, "record") if text else []
    if found is None:
        named = candidates_of_type(lens, text, type_key) or _spelt_like(lens, text, type_key)
        found = [*named, offer_to_create(text, "record")]
    results = [each.as_option() for each in found]
    return JsonResponse({"results": results})
