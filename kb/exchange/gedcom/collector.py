"""Collects what a reader sees of a family tree, a layer of records at a time."""

from collections.abc import Iterable

from django.db.models import Q

from kb.exchange.documents.exports import arcs_to_export
from kb.exchange.documents.lookup import find_document
from kb.exchange.formats.gedcom import vocabulary as v
from kb.exchange.formats.gedcom.things import ClaimEnd, TreeRecord
from kb.lens import Lens
from kb.lens.history.changesets import stated_in
from kb.lens.records.names import Named, describe
from kb.lens.records.references import pointing_at
from kb.models import NodeKind
from kb.terms import Term
from kb.values import Literal

_FOLLOWED = {
    *(*v.KIN, v.EVENT, v.FILE, v.DERIVED_FROM, *v.LINKS.values()),
    *(predicate for details in (v.OF_EVENT, *v.VITAL.values()) for predicate in details),
}


class Gathering:
    """Loads the records for a GEDCOM export into `loaded`.

    With a document, those are its records as they are now, and relatives that no other tree
    brought.
    """

    def __init__(self, lens: Lens, document: str | None) -> None:
        self._lens, self._arcs = lens, arcs_to_export(lens)
        self._named: dict[int, Named] = {}
        self._things: dict[int, TreeRecord] = {}
        self.loaded: dict[int, TreeRecord] = {}
        self.predicate_names: dict[str, str] = {}
        self._kin = _any_of("predicate", v.KIN)
        if document is None:
            self._base = ""
            kept = _any_of("predicate", (v.KEPT, v.KEPT_RECORD, v.VERSION, v.INTERPRETED))
            typed = Q(predicate=Term.TYPE) & _any_of("object", v.RECORD_TYPES.values())
            scopes = [typed, kept, self._kin]
        else:
            node = find_document(lens, document).node
            self._base, scopes = f"{node.uuid.urn}#", [stated_in(node)]
        waiting: set[int] = set()
        for scope in scopes:
            waiting.update(self._arcs.filter(scope).values_list("subject", flat=True))
        self._meet(waiting)
        while waiting:
            waiting = self._load(waiting)

    def _meet(self, keys: Iterable[int | None]) -> None:
        for key, named in describe(self._lens, set(keys) - self._named.keys()).items():
            self._named[key] = named
            if not named.restricted:
                cited = named.content if named.kind == NodeKind.CITATION else {}
                self._things[key] = TreeRecord(named.iri or "", named.name, cited)
                if self._base:
                    self._things[key].id = str(named.id)

    def _load(self, keys: set[int]) -> set[int]:
        self.loaded.update((key, self._things[key]) for key in sorted(keys))
        fields = ("subject", "predicate", "object", "source", "in_document", *Literal._fields)
        rows = list(self._arcs.filter(subject__among=keys).order_by("pk").values_list(*fields))
        linking = self._arcs.filter(self._kin, object__among=keys)
        found = set(linking.values_list("subject", flat=True))
        self._meet([*found, *(key for row in rows for key in row[1:4])])
        for link in map(self._named.__getitem__, {row[1] for row in rows}):
            if not (link.restricted or link.is_meta):
                self.predicate_names[link.iri or str(link.id)] = link.label
        for subject, predicate, end, origin, imported, *value in rows:
            link = self._named[predicate]
            if link.restricted or (end and end not in self._things):
                continue
            iri = link.iri or str(link.id)
            source = self._things.get(origin)
            if source and self._named[origin].kind == NodeKind.DOCUMENT:
                source = None
            elif source:
                source.name = self._named[origin].label
                found.add(origin)
            target = self._things[end] if end else Literal(*value)
            if end and iri in _FOLLOWED:
                found.add(end)
            elif end and iri not in v.MEMBERS.values():
                self._things[end].name = self._things[end].name or self._name_of(end)
            said = ClaimEnd(target, source, imported)
            self._things[subject].claims.setdefault(iri, []).append(said)
        return {key for key in found - self.loaded.keys() if self._belongs(self._things[key])}

    def _name_of(self, key: int) -> str:
        named = self._named[key]
        return named.label if named.iri and not self._things[key].xref else ""

    def _belongs(self, thing: TreeRecord) -> bool:
        return not thing.xref or thing.iri.startswith(self._base)


def _any_of(field: str, iris: Iterable[str]) -> Q:
    return Q(*(pointing_at(field, iri) for iri in iris), _connector=Q.OR)
