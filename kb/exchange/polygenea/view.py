"""Part of the site as Polygenea nodes. An export writes it, and an import adds what it lacks."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from uuid import UUID

from django.db.models import F, Q, QuerySet

from kb.exchange.formats import polygenea
from kb.exchange.polygenea.keys import LISTS, UPDATE_OF, is_iri, key_of_iri
from kb.exchange.polygenea.rules import their_rule
from kb.lens import Lens
from kb.lens.history.changesets import node_revisions
from kb.lens.records.references import as_uuid, pointing_at
from kb.models import Document, Node, NodeKind, Version
from kb.models.exchange import OriginalForm
from kb.terms import Term
from kb.values import Kind

# Stands for a source that is there but cannot be given, as "restricted source" does on a page.
WITHHELD = polygenea.node("Citation", {"note": "restricted source"})
# In a record's content, the id of the Thing. In a revision's detail, what the first release noted.
NOTED = "polygenea"

Stored = Node | Version


def thing_id(node: Node) -> str:
    return str((node.content or {}).get(NOTED, node.iri or node.uuid))


def is_local(node: Node) -> bool:
    """Whether a record came as a Thing with no source, and an id that any file might use."""
    is_thing = node.kind == NodeKind.OBJECT and NOTED in (node.content or {})
    return is_thing and not (node.source_id or as_uuid(thing_id(node)) or is_iri(thing_id(node)))


def update_of(new: UUID, old: UUID) -> polygenea.PolygeneaNode:
    return polygenea.node("Connection", {"label": UPDATE_OF, "of": new, "target": old})


class View:
    """Translates stored records and claims into Polygenea nodes.

    `records` and `versions` come from the lens, and are all that this may ever read. `nodes`
    gathers the translations, and `stored` says what each one stands for. The records in
    `by_site_id` become Things with their id on this site, whatever id a file gave them.
    """

    def __init__(
        self,
        lens: Lens,
        records: QuerySet[Node],
        versions: QuerySet[Version],
        by_site_id: Iterable[int] = (),
    ) -> None:
        self._lens, self._records, self._by_site_id = lens, records, set(by_site_id)
        versions = versions.exclude(kind=Kind.FILE).exclude(pointing_at("predicate", LISTS))
        self._versions = versions.filter(predicate__isnull=False)
        self.nodes: polygenea.Nodes = {}
        self.stored: dict[UUID, Stored] = {}
        self.histories: dict[int, list[Version]] = {}
        self._by_key: dict[int, Node] = {}
        self._by_id: dict[str, Node] = {}
        self._version_by_id: dict[UUID, Version] = {}
        self._as_given: dict[int, polygenea.PolygeneaNode] = {}
        self._done: dict[Stored, UUID | None] = {}

    def add(self, *, records: Iterable[int] = (), arcs: Iterable[int] = ()) -> None:
        """Translate records and arcs, given by key, with their histories and all they refer to."""
        records, arcs = list(records), list(arcs)
        self._load(set(records), set(arcs))
        for key in records:
            if key in self._by_key:
                self._translate(self._by_key[key])
        for arc in dict.fromkeys([*arcs, *self.histories]):
            self._add_history(self.histories[arc])

    def uuid_of(self, stored: Stored) -> UUID | None:
        return self._done.get(stored)

    def _load(self, keys: set[int], arcs: set[int]) -> None:
        ids: set[str] = set()
        asked: set[int] = set()
        while keys or arcs or ids:
            asked |= keys
            wanted = Q(pk__among=keys) | Q(uuid__among=[UUID(id) for id in ids])
            # A handle tells nothing by itself: it is translated only if its version can be.
            found = [*self._records.filter(wanted), *Node.objects.filter(wanted, owner=None)]
            self._by_key |= {node.pk: node for node in found}
            self._by_id |= {str(node.uuid): node for node in found}
            self._load_as_given(found)
            arcs = (arcs | {node.arc_id for node in found if node.arc_id}) - self.histories.keys()
            self.histories |= {arc: [] for arc in sorted(arcs)}
            used = {node.source_id for node in found}
            versions = self._versions.filter(arc__among=arcs).select_related("arc")
            for version in versions.order_by(F("revision").asc(nulls_last=True), "pk"):
                self.histories[version.arc_id].append(version)
                self._version_by_id[version.uuid] = version
                used |= {version.subject_id, version.predicate_id}
                used |= {version.object_id, version.source_id}
            keys, arcs = {key for key in used - asked if key and key not in self._by_key}, set()
            ids = {id for node in found for id in _grounds(node) if id not in self._by_id}

    def _load_as_given(self, found: list[Node]) -> None:
        if rules := [n.pk for n in found if n.kind in (NodeKind.RULE, NodeKind.CITATION)]:
            noted = node_revisions(self._lens).filter(node__among=rules, detail__has_key=NOTED)
            for key, detail in noted.values_list("node", "detail"):
                self._as_given[key] = polygenea.node(*(detail or {})[NOTED])
            for form in OriginalForm.objects.filter(node__among=rules):
                self._as_given[form.node_id] = polygenea.node(form.kind, form.fields)
        if documents := [node.pk for node in found if node.kind == NodeKind.DOCUMENT]:
            for key, name in Document.objects.filter(pk__among=documents).values_list("pk", "name"):
                cited = {"title": name, "document": self._by_key[key].uuid.urn}
                self._as_given[key] = polygenea.node("Citation", cited)

    def _add_history(self, history: list[Version]) -> None:
        """Translate an arc's versions, and link them with `update-of` Connections.

        A step that is taken twice can be written only once, so the loop between is cut out.
        """
        path: list[UUID] = []
        steps: dict[tuple[UUID, UUID], int] = {}
        for uuid in filter(None, map(self._translate, history)):
            if path and path[-1] == uuid:
                continue
            if path and (place := steps.get((path[-1], uuid))):
                for step in pairwise(path[place:]):
                    del steps[step]
                del path[place + 1 :]
                continue
            if path:
                steps[path[-1], uuid] = len(path)
            path.append(uuid)
        for old, new in pairwise(path):
            self._keep(update_of(new, old))

    def _translate(self, start: Stored) -> UUID | None:
        """Translate a record or version and all that it refers to, and return its UUID.

        Depth first, without recursion: a chain of inferences can be of any length.
        """
        stack = [(start, False)]
        while stack:
            stored, ready = stack.pop()
            if ready:
                if made := self._node(stored):
                    self._done[stored] = self._keep(made)
                    if made.uuid not in self.stored or getattr(stored, "state", "") == "active":
                        self.stored[made.uuid] = stored
            elif stored not in self._done:
                self._done[stored] = None
                stack.append((stored, True))
                stack += [(part, False) for part in self._parts(stored) if part]
        return self._done[start]

    def _keep(self, node: polygenea.PolygeneaNode) -> UUID:
        return self.nodes.setdefault(node.uuid, node).uuid

    def _meant(self, node: Node | None, when: int | None = None) -> Stored | None:
        """Return the version that a handle stands for, or a plain node itself.

        An arc stands for its first version, which no later edit changes, or with `when` for the
        last one before that changeset.
        """
        if node is None or not node.is_handle:
            return node
        if node.kind == NodeKind.VERSION:
            return self._version_by_id.get(node.uuid)
        history = self.histories[node.arc_id or 0]
        before = [v for v in history if when and v.opened_id and v.opened_id < when]
        return before[-1] if before else next(iter(history), None)

    def _at(self, key: int | None) -> Stored | None:
        return self._meant(self._by_key.get(key or 0))

    def _grounds(self, node: Node) -> Iterator[Stored | None]:
        return (self._meant(self._by_id.get(id), node.created_id) for id in _grounds(node))

    def _parts(self, stored: Stored) -> Iterable[Stored | None]:
        if isinstance(stored, Version):
            return map(self._at, (stored.object_id, stored.subject_id, stored.source_id))
        return self._grounds(stored) if stored.kind in _SOURCES else [self._at(stored.source_id)]

    def _reference(self, stored: Stored | None) -> UUID | None:
        return self._done[stored] if stored else None

    def _source(self, key: int | None) -> UUID | None:
        return (self._reference(self._at(key)) or self._keep(WITHHELD)) if key else None

    def _node(self, stored: Stored) -> polygenea.PolygeneaNode | None:
        if isinstance(stored, Version):
            return self._statement(stored)
        content = stored.content
        if stored.pk in self._as_given:
            return self._as_given[stored.pk]
        if stored.kind == NodeKind.CITATION:
            return polygenea.node("Citation", content)
        if stored.kind == NodeKind.RULE:
            return their_rule(content)
        if stored.kind == NodeKind.DIGITISATION:
            held = {"contents": content.get("text"), "hash": content.get("sha256")}
            return polygenea.node("Digitisation", {"content-type": content["media_type"], **held})
        if stored.kind == NodeKind.INFERENCE:
            grounds = [self._reference(ground) for ground in self._grounds(stored)]
            if None in grounds:
                return None
            rule = grounds.pop() if "rule" in content else None
            return polygenea.node("Inference", {"antecedents": grounds, "rule": rule})
        source = self._source(stored.source_id)
        thing = polygenea.node("Thing", {"id": thing_id(stored), "source": source})
        # Two records that their files numbered alike must not become one.
        if stored.pk in self._by_site_id or (thing.uuid in self.stored and is_local(stored)):
            return polygenea.node("Thing", {"id": str(stored.uuid), "source": source})
        return thing

    def _statement(self, version: Version) -> polygenea.PolygeneaNode | None:
        of, target = (self._reference(self._at(k)) for k in (version.subject_id, version.object_id))
        predicate = self._by_key.get(version.predicate_id or 0)
        if not of or not predicate or (version.object_id and not target):
            return None
        source = self._source(version.source_id)
        if target and predicate.pk == Term.MATCH:
            return polygenea.node("Match", {"things": [of, target], "source": source})
        own_id = as_uuid(thing_id(predicate)) or predicate.uuid
        key = key_of_iri(predicate.iri) if predicate.iri else own_id.urn
        if target:
            said = {"label": key, "of": of, "source": source, "target": target}
            return polygenea.node("Connection", said)
        return polygenea.node(
            "Property", {"key": key, "of": of, "source": source, "value": version.text}
        )


_SOURCES = (NodeKind.CITATION, NodeKind.DIGITISATION, NodeKind.INFERENCE, NodeKind.RULE)


def _grounds(node: Node) -> list[str]:
    if node.kind != NodeKind.INFERENCE:
        return []
    return [*node.content["antecedents"], *filter(None, [node.content.get("rule")])]
