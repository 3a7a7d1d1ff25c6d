"""What a typed name could mean: the site's suggestions, the author's unsent records, a new one."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_GET

from kb.evidence.sources import sources_called
from kb.lens import Lens
from kb.lens.records.author_aids import own_new_records, owner_names, recent_sources
from kb.lens.records.files import RecordFile
from kb.lens.records.names import Named
from kb.presentation.lenses import present_lens
from kb.query.everyday_words import everyday_suggestions, meant_by, plainly_hinted
from kb.query.search import MAX_QUERY_LENGTH
from kb.query.suggestions import KINDS, Suggestion, hint_for
from kb.query.usual_kinds import kind_by_name, usual_kind
from kb.terms import Term
from kb.values import fold
from kb.web.editing.typed_references import references_in, referred_to
from kb.web.lists.rows import thumbnail

NEW = "new"
_LIMIT = 8
_EVERYDAY = (Term.LABEL, Term.DESCRIPTION)
_TWINS = ("schema:name", "schema:description")
_RECENT_SOURCES_SEARCHED = 50


@dataclass(frozen=True)
class Candidate:
    """One thing that a typed name could mean.

    `id` is a reference for a change, or `NEW`. A term that the site lacks has no `node`.
    """

    id: str
    label: str
    hint: str = ""
    node: Named | None = None
    exact: bool = False
    picture: RecordFile | None = None

    @property
    def thumbnail(self) -> str:
        return thumbnail(self.picture)

    def as_option(self) -> dict[str, Any]:
        """What the list of suggestions is sent."""
        shown = {"picture": self.thumbnail} if self.picture else {}
        return {"id": self.id, "label": self.label, "hint": self.hint, **shown}

    def usual_kind(self, lens: Lens) -> str | None:
        return usual_kind(lens, self.node) if self.node else kind_by_name(self.label)

    @property
    def links_to(self) -> str:
        """What this predicate links to: "type" or "record"."""
        return "type" if self.node and self.node.key in (Term.TYPE, Term.SUBCLASS) else "record"


def candidates(lens: Lens, text: str, kind: str) -> list[Candidate]:
    folded = fold(text)
    found = _without_twins(everyday_suggestions(lens, text, kind=kind, limit=_LIMIT))
    found = plainly_hinted(found, text, kind)
    nodes = [one.node for one in found if one.node]
    labels = Counter(fold(one.label) for one in found)
    namesakes = [node for node in nodes if labels[fold(node.label)] > 1]
    owners = owner_names(lens, namesakes) if namesakes else {}
    offers = []
    for one in found:
        key = one.node.key if one.node else None
        owner = _("owned by %(name)s") % {"name": owners[key]} if key in owners else ""
        hint = " · ".join(filter(None, [one.hint, owner]))
        offers.append((one.id, one.label, hint, one.node))
    unsent = own_new_records(lens, folded, kind=kind, limit=_LIMIT)
    if kind == "source":
        offered = {node.key for node in nodes}
        for source in sources_called(lens, text, limit=_LIMIT):
            if source.key not in offered:
                offers.append((str(source.id), source.label, hint_for(source, []), source))
        recent = recent_sources(lens, limit=_RECENT_SOURCES_SEARCHED)
        unsent += [s for s in recent if not s.published and folded in fold(s.label)]
    offers += [(str(node.id), node.label, _("Yours, not yet published"), node) for node in unsent]
    own = [Suggestion(str(node.id), node.label) for node in unsent]
    meant = {one.id for one in meant_by(text, [*found, *own])}
    pictures = {one.id: one.picture for one in found}
    return [
        Candidate(id, label, hint, node, id in meant or fold(label) == folded, pictures.get(id))
        for id, label, hint, node in offers
    ]


def _without_twins(found: list[Suggestion]) -> list[Suggestion]:
    """Drop schema.org's name and description where the site's own terms are also suggested.

    They can still be found by typing `schema:…`.
    """
    everyday = {one.label for one in found if one.node and one.node.key in _EVERYDAY}
    return [one for one in found if not (one.hint in _TWINS and one.label in everyday)]


def offer_to_create(text: str, kind: str) -> Candidate:
    hints = {
        "record": _("Create a new record with this name"),
        "type": _("Create a new type with this name"),
        "predicate": _("Create a new field with this name"),
        "source": _("Cite a new source with this title"),
    }
    return Candidate(NEW, text, hints[kind])


def suggestions_for_reference(lens: Lens, text: str, kind: str) -> list[Candidate] | None:
    """The record that an id or an address means, if there is one. None if `text` is a name."""
    if not (references := references_in(text, kind)):
        return None
    node = referred_to(lens, references)
    return [Candidate(str(node.id), node.label, node=node, exact=True)] if node else []


@login_required
@require_GET
def choices(request: HttpRequest) -> JsonResponse:
    lens, kind = present_lens(request), request.GET.get("kind", "")
    kind = kind if kind in KINDS else "record"
    text = request.GET.get("q", "").replace("\0", " ").strip()[:MAX_QUERY_LENGTH]
    found = suggestions_for_reference(lens, text, kind) if text else []
    if found is None:
        found = [*candidates(lens, text, kind), offer_to_create(text, kind)]
    results = []
    for one in found:
        result = one.as_option()
        if kind == "predicate":
            result |= {"exact": one.exact, "kind": one.usual_kind(lens), "links_to": one.links_to}
        results.append(result)
    return JsonResponse({"results": results})
