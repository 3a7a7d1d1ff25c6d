"""The endpoints for belief sets: their entries, what a doubt would hide, and comparing two."""

from collections.abc import Sequence
from itertools import islice
from typing import Any

from django.utils.translation import gettext as _
from rest_framework.request import Request

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json
from kb.api.present.plain import username
from kb.api.present.versions import present_claims
from kb.api.shapes import beliefs as shapes
from kb.api.shapes import queries
from kb.errors import Invalid
from kb.evidence import beliefs
from kb.lens import Lens
from kb.lens.beliefs.entries import MAX_DERIVATIONS, derivations, entries_of, find_entry, tell
from kb.lens.beliefs.losses import Losses, losses, under, would_fall
from kb.lens.beliefs.sets import BeliefEntry, belief_sets, chosen_set, find_belief_set
from kb.models.beliefs import BeliefSet
from kb.storage.lock import write_lock


class BeliefSets(Endpoint):
    @operation("listBeliefSets", shapes.BELIEF_SETS, query=queries.PAGED)
    def get(self, request: Request) -> Json:
        """The caller's own belief sets, and the published ones."""
        return self.pager.page(belief_sets(self.lens.reader), lambda sets: _sets(self.lens, sets))

    @operation("createBeliefSet", shapes.BELIEF_SET, body=shapes.NEW_BELIEF_SET, status=201)
    def post(self, request: Request) -> Json:
        """Start a belief set: everything `except` its entries, or `only` them."""
        return _sets(self.lens, [beliefs.create_set(by=self.user, **self.body)])[0]


class OneBeliefSet(Endpoint):
    @operation("getBeliefSet", shapes.BELIEF_SET)
    def get(self, request: Request, id: str) -> Json:
        """One of the caller's sets, or a published one."""
        return _sets(self.lens, [find_belief_set(self.lens.reader, id)])[0]

    @operation("updateBeliefSet", shapes.BELIEF_SET, body=shapes.BELIEF_SET_EDIT)
    def patch(self, request: Request, id: str) -> Json:
        """Rename or publish a set, or choose it for the site's pages."""
        chosen = self.body.pop("chosen", None)
        with write_lock():
            found = find_belief_set(self.lens.reader, id)
            if self.body:
                found = beliefs.update_set(id=id, by=self.user, **self.body)
            if chosen or (chosen is False and chosen_set(self.lens.reader) == found):
                beliefs.choose_set(id=id if chosen else None, by=self.user)
        return _sets(self.lens, [found])[0]

    @operation("deleteBeliefSet", None, status=204)
    def delete(self, request: Request, id: str) -> None:
        """Delete a set with its entries."""
        beliefs.delete_set(id=id, by=self.user)


class Entries(Endpoint):
    @operation("listBeliefEntries", shapes.ENTRIES, query=queries.PAGED)
    def get(self, request: Request, id: str) -> Json:
        """Those of the set's entries that the caller can read."""
        lens, pager = self.lens, self.pager
        seen = entries_of(lens, find_belief_set(lens.reader, id))
        return pager.cut(
            list(islice((key for key in seen if key > pager.after), pager.limit + 1)),
            lambda keys: _entries(lens, [seen[key] for key in keys]),
            int,
        )

    @operation("addBeliefEntries", shapes.ENTRIES, body=shapes.NEW_ENTRIES, status=201)
    def post(self, request: Request, id: str) -> Json:
        """Add nodes, arcs, inferred claims or derivations: all of them or none."""
        added = beliefs.add_entries(id=id, by=self.user, **self.body)
        return {"results": _entries(self.lens, added), "next": None}


class OneEntry(Endpoint):
    @operation("removeBeliefEntry", None, status=204)
    def delete(self, request: Request, id: str, entry: str) -> None:
        """Take an entry out of a set."""
        beliefs.remove_entry(id=id, by=self.user, entry=entry)


class Doubt(Endpoint):
    @operation("previewDoubt", shapes.DOUBT, query=shapes.UNDER)
    def get(self, request: Request, ref: str) -> Json:
        """What would leave the view if this were disbelieved. Nothing is saved."""
        if self.lens.beliefs and self.lens.beliefs.only:
            raise Invalid(_("Give a set of the kind “except”, or none."), field="beliefs")
        lens = self.lens.unsliced()
        entry = find_entry(lens, ref)
        own, *ways = _entries(lens, [entry, *derivations(lens, entry)[:MAX_DERIVATIONS]])
        falls = _losses(lens, would_fall(self.lens, entry))
        return {"entry": own, "derivations": ways, "falls": falls}


class Comparison(Endpoint):
    @operation("compareBeliefSets", shapes.COMPARISON)
    def get(self, request: Request, id: str, other: str) -> Json:
        """What the caller sees under each set and not under the other. Either may be `none`."""
        first, second = (
            under(self.lens, None if each == "none" else find_belief_set(self.lens.reader, each))
            for each in (id, other)
        )
        return {
            "only_first": _losses(self.lens, losses(first, second)),
            "only_second": _losses(self.lens, losses(second, first)),
        }


def _sets(lens: Lens, sets: Sequence[BeliefSet]) -> list[Json]:
    chosen = chosen_set(lens.reader)
    return [
        {
            "id": str(each.uuid),
            "name": each.name,
            "description": each.description,
            "kind": each.kind,
            "published": each.published,
            "user": username(each.user),
            "chosen": each == chosen,
        }
        for each in sets
    ]


def _entries(lens: Lens, entries: Sequence[BeliefEntry]) -> list[Json]:
    told = tell(lens, entries)
    said = iter(present_claims(lens, [each.claim for each in told if each.claim]))
    return [
        {
            "id": str(each.entry.uuid),
            "target": each.reference,
            "kind": each.kind,
            "node": str(each.node.id) if each.node else None,
            "claim": next(said) if each.claim else None,
            "premises": [str(premise.arc) for premise in each.premises],
        }
        for each in told
    ]


def _losses(lens: Lens, lost: Losses) -> Json:
    return {
        "nodes": [str(node.id) for node in lost.nodes],
        "stated": present_claims(lens, lost.stated),
        "inferred": present_claims(lens, lost.inferred),
        "node_count": lost.node_count,
        "stated_count": lost.stated_count,
        "inferred_count": lost.inferred_count,
        "complete": lost.complete,
    }


ROUTES: list[tuple[str, Any, str]] = [
    ("beliefs/", BeliefSets, "belief-sets"),
    ("beliefs/doubt/<path:ref>/", Doubt, "doubt"),
    ("beliefs/<str:id>/", OneBeliefSet, "belief-set"),
    ("beliefs/<str:id>/entries/", Entries, "belief-entries"),
    ("beliefs/<str:id>/entries/<str:entry>/", OneEntry, "belief-entry"),
    ("beliefs/<str:id>/compare/<str:other>/", Comparison, "belief-comparison"),
]
