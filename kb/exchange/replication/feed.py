"""What a reader may copy of this site: its log in pages, and a list of what they see today."""

import hashlib
import heapq
import json
import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from itertools import islice
from typing import Any, NamedTuple
from uuid import UUID

from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext as _

from accounts.models import MEMBERS
from kb.errors import Invalid, NotFound
from kb.evidence.sources import upload_of_source
from kb.exchange.replication.wire import ACCOUNT_KINDS, FORMAT, Json, derived_id
from kb.exchange.uploads import upload_of_version
from kb.lens import Lens
from kb.lens.access.sight import Condition, usually
from kb.lens.history.changesets import changesets, node_revisions
from kb.models import (
    Arc,
    Changeset,
    ChangesetKind,
    Document,
    Node,
    NodeKind,
    ProposalKind,
    Upload,
    Version,
)
from kb.models.replication import Rival, SightingKind
from kb.moderation.admission.shared_terms import is_shared_term
from kb.terms import Term, id_for_iri
from kb.values import Kind, Quality, format_price

PAGE_SIZE = 1_000
PAGE_BYTES = 4 * 2**20
INVENTORY_SIZE = 20_000
_ANCESTORS = 50
_NODES, _VERSIONS = 0, 1
_CURSOR = re.compile(r"([0-9]{1,15})\.([01])\.([0-9]{1,15})\.([0-9a-f]{8})")
_ACCOUNTS = ", ".join(str(int(kind)) for kind in ACCOUNT_KINDS)
# Without joins, so that PostgreSQL follows the log's order and stops when a page is full.
_VERSION_CROSSES = usually(f"""
(SELECT cp.kind FROM kb_proposal cp WHERE cp.id = {{proposal}}) <> '{ProposalKind.NOTE}'
AND (SELECT ca.predicate_id FROM kb_arc ca WHERE ca.id = {{arc}}) <> {int(Term.REVIEW_NOTE)}
AND (SELECT 1 FROM kb_node cn WHERE cn.id IN ({{subject}}, {{object}})
  AND cn.kind IN ({_ACCOUNTS}) LIMIT 1) IS NULL
AND (SELECT 1 FROM kb_footing cf JOIN kb_node cg ON cg.id = cf.ground_id
  WHERE cf.handle_id IN ({{subject}}, {{object}})
  AND (cg.id = {int(Term.REVIEW_NOTE)} OR cg.kind IN ({_ACCOUNTS})) LIMIT 1) IS NULL""")
_NODE_CROSSES = usually(f"""
(SELECT NOT cn.implied AND cn.kind NOT IN ({_ACCOUNTS}) FROM kb_node cn WHERE cn.id = {{node}})
AND (SELECT cc.kind IN ('{ChangesetKind.CLAIMS}', '{ChangesetKind.NODE}')
  AND (SELECT 1 FROM kb_proposal cp
    WHERE cp.id = cc.proposal_id AND cp.kind = '{ProposalKind.NOTE}') IS NULL
  FROM kb_changeset cc WHERE cc.number = {{changeset}})""")


class Place(NamedTuple):
    """A position in the feed.

    A changeset's nodes come before its versions, each in the order of their keys.
    """

    changeset: int
    part: int
    key: int


def feed_page(lens: Lens, after: str = "", limit: int = PAGE_SIZE) -> Json:
    """Return the page of the log that follows a cursor, as far as the lens shows it."""
    start, limit = _place(after), min(limit, PAGE_SIZE)
    revisions = node_revisions(lens).filter(Condition(_NODE_CROSSES, ("node", "changeset")))
    found = heapq.merge(
        _following(revisions, ("changeset_id", "node_id"), _NODES, start, limit + 1),
        _following(_crossing(lens), ("opened_id", "id"), _VERSIONS, start, limit + 1),
    )
    ahead = list(islice(found, limit + 1))
    items = _items(lens, ahead[:limit])
    messages = _messages(lens, {place.changeset for place in items}, start)
    for place, item in items.items():
        messages[place.changeset][("nodes", "versions")[place.part]].append(item)
    _add_implied_terms(lens, messages.values())
    return {
        "format": FORMAT,
        "messages": [messages[number] for number in sorted(messages)],
        "cursor": _cursor(max(items)) if items else after,
        "more": len(ahead) > len(items),
    }


def inventory_page(lens: Lens, kind: str, through: str, after: UUID | None = None) -> Json:
    """The ids that the reader can read today, of all that the log held up to a cursor.

    The feed says nothing of what is hidden, so this is how a copy learns of lost access.
    """
    last, visitor = _place(through).changeset, Lens.of(None)
    rows: QuerySet[Any]
    if kind == SightingKind.NODE:
        rows = lens.nodes().filter(
            created__lte=last, created__kind__in=(ChangesetKind.CLAIMS, ChangesetKind.NODE)
        )
        rows = rows.exclude(kind__in=ACCOUNT_KINDS).annotate(public=visitor.can_read("id"))
    else:
        seen = _crossing(lens).filter(arc=OuterRef("pk"), opened__lte=last)
        public = Exists(visitor.history().filter(arc=OuterRef("pk")))
        rows = Arc.objects.filter(Exists(seen)).annotate(public=public)
    rows = rows.filter(uuid__gt=after) if after else rows
    page = list(rows.order_by("uuid").values_list("uuid", "public")[:INVENTORY_SIZE])
    return {
        "public": [str(id) for id, public in page if public],
        "restricted": [str(id) for id, public in page if not public],
        "more": len(page) == INVENTORY_SIZE,
    }


def file_of(lens: Lens, id: str) -> Upload:
    """The file of a version or of a digitisation."""
    try:
        return upload_of_version(lens, id)
    except NotFound:
        return upload_of_source(lens, id)


def _crossing(lens: Lens) -> QuerySet[Version]:
    """Return the versions that may be copied to another site.

    That is history without the site's own notes, claims on accounts, and what is said of either.
    """
    return lens.history().filter(
        Condition(_VERSION_CROSSES, ("subject", "object", "proposal", "arc"))
    )


def _seal(number: int) -> str:
    message = Changeset.objects.filter(number=number).values_list("message", flat=True).first()
    return hashlib.sha256(message.bytes).hexdigest()[:8] if message else ""


def _cursor(place: Place) -> str:
    return ".".join([*map(str, place), _seal(place.changeset)])


def _place(cursor: str) -> Place:
    if not cursor:
        return Place(0, _VERSIONS, 0)
    if not (parts := _CURSOR.fullmatch(cursor)):
        raise Invalid(_("Use the cursor as it was given."), field="cursor")
    if parts[4] != _seal(int(parts[1])):
        raise Invalid(_("This cursor is from another history. Start again."), field="cursor")
    return Place(*map(int, parts.groups()[:3]))


def _following(
    rows: QuerySet[Any], order: tuple[str, str], part: int, start: Place, limit: int
) -> list[Place]:
    number, key = order
    rows = rows.order_by(*order).values_list(*order)
    found: list[tuple[int, int]] = []
    if part >= start.part:
        passed = start.key if part == start.part else 0
        found += rows.filter(**{number: start.changeset, f"{key}__gt": passed})[:limit]
    if len(found) < limit:
        found += rows.filter(**{f"{number}__gt": start.changeset})[: limit - len(found)]
    return [Place(changeset, part, key) for changeset, key in found]


def _items(lens: Lens, places: list[Place]) -> dict[Place, Json]:
    """Serialise the nodes and versions at these places, until the page is full.

    They are read a few at a time, so that long texts end the page before they fill the memory.
    """
    items, size = {}, 0
    for first in range(0, len(places), 200):
        batch = places[first : first + 200]
        nodes = _nodes(lens, [place.key for place in batch if place.part == _NODES])
        versions = _versions(lens, [place.key for place in batch if place.part == _VERSIONS])
        for place in batch:
            items[place] = (nodes, versions)[place.part][place.key]
            if (size := size + len(json.dumps(items[place]))) > PAGE_BYTES:
                return items
    return items


def _messages(lens: Lens, numbers: set[int], start: Place) -> dict[int, Json]:
    seen: QuerySet[Any] = changesets(lens).filter(number__among=numbers)
    shown = set(seen.values_list("number", flat=True))
    # Who may read a comment depends on the whole changeset, so it goes with the first page alone.
    comments = dict(seen.exclude(number=start.changeset).values_list("number", "shown_comment"))
    rows = Changeset.objects.filter(number__among=numbers).values_list("number", "message", "kind")
    return {
        number: {
            "id": str(id if number in shown else derived_id("unseen", id)),
            "kind": kind,
            "comment": comments.get(number, ""),
            "nodes": [],
            "versions": [],
        }
        for number, id, kind in rows
    }


def _add_implied_terms(lens: Lens, messages: Collection[Json]) -> None:
    """Add each implied term to every message that uses it.

    The term's own place in the log may be a hidden one.
    """
    used = [_ids_in(message) for message in messages]
    implied = Node.objects.filter(uuid__among=set().union(*used), implied=True)
    terms = _nodes(lens, list(implied.values_list("pk", flat=True))).values()
    by_id = {term["id"]: term for term in terms}
    for message, ids in zip(messages, used, strict=True):
        message["nodes"] += [by_id[id] for id in sorted(ids & by_id.keys())]


def _ids_in(message: Json) -> set[str]:
    parts = ("subject", "predicate", "object", "source")
    ids = {version[part] for version in message["versions"] for part in parts}
    for node in message["nodes"]:
        grounds = node["content"]["antecedents"] if node["kind"] == NodeKind.INFERENCE else ()
        ids.update((node["source"], *grounds))
    return ids - {None}


def _ids(lens: Lens, keys: Iterable[int | None]) -> dict[int | None, str]:
    nodes = Node.objects.filter(lens.can_read("id"), pk__among={key for key in keys if key})
    rows = nodes.exclude(kind__in=ACCOUNT_KINDS).values_list("pk", "uuid")
    return {key: str(id) for key, id in rows}


def _files(ids: Iterable[str]) -> dict[str, Json]:
    return {
        str(upload.uuid): {"id": str(upload.uuid), "name": upload.name, "sha256": upload.digest}
        for upload in Upload.objects.filter(uuid__among={UUID(id) for id in ids})
    }


def _nodes(lens: Lens, keys: list[int]) -> dict[int, Json]:
    if not keys:
        return {}
    nodes = list(Node.objects.filter(pk__among=keys))
    public = set(Lens.of(None).readable_nodes().filter(pk__among=keys).values_list("pk", flat=True))
    sources = _ids(lens, (node.source_id for node in nodes))
    held = {n.pk: n.content.get("file") for n in nodes if n.kind == NodeKind.DIGITISATION}
    files = _files(filter(None, held.values()))
    documents = Document.objects.filter(node__among=keys).values("node", "name", "format")
    named = {row["node"]: {"name": row["name"], "format": row["format"]} for row in documents}
    return {
        node.pk: {
            "id": str(node.uuid),
            "kind": node.kind,
            # A reader checks that `iri` belongs to the id, which a separate record's does not.
            "iri": node.iri if _has_id_of_iri(node) else None,
            "shared_iri": None if _has_id_of_iri(node) else node.iri,
            "shared_term": is_shared_term(node),
            "blank": node.blank,
            "content": _masked(lens, node) if node.kind == NodeKind.INFERENCE else node.content,
            "file": files.get(held.get(node.pk) or ""),
            "document": named.get(node.pk),
            "source": sources.get(node.source_id),
            "open_to_links": node.open_to_links,
            "implied": node.implied,
            "public": node.pk in public,
            "writable": node.write_id in (None, MEMBERS),
        }
        for node in nodes
    }


def _has_id_of_iri(node: Node) -> bool:
    return not node.iri or id_for_iri(node.iri) == node.uuid


def _masked(lens: Lens, inference: Node) -> Json:
    """Return an inference's content, with each hidden premise given an id that leads nowhere."""
    grounds, rule = inference.content["antecedents"], inference.content.get("rule")
    named = {UUID(id) for id in (*grounds, rule) if id}
    readable = Node.objects.filter(lens.can_read("id"), uuid__among=named)
    shown = set(map(str, readable.exclude(kind__in=ACCOUNT_KINDS).values_list("uuid", flat=True)))
    antecedents = [
        id if id in shown else str(derived_id("premise", inference.uuid, place))
        for place, id in enumerate(grounds)
    ]
    return {"antecedents": antecedents, **({"rule": rule} if rule in shown else {})}


def _versions(lens: Lens, keys: list[int]) -> dict[int, Json]:
    if not keys:
        return {}
    versions = list(Version.objects.filter(pk__among=keys).select_related("arc"))
    public = set(Lens.of(None).history().filter(pk__among=keys).values_list("pk", flat=True))
    ends = {
        v.pk: (v.subject_id, v.arc.predicate_id, v.object_id, v.source_id, v.arc.document_id)
        for v in versions
    }
    ids = _ids(lens, (key for used in ends.values() for key in used))
    files = _files(version.text for version in versions if version.kind == Kind.FILE)
    ancestors = _ancestors(lens, [version for version in versions if version.replaces_id])
    names = ("subject", "predicate", "object", "source", "document")
    return {
        v.pk: {
            "id": str(v.uuid),
            "arc": str(v.arc.uuid),
            "after": ancestors.get(v.uuid, []),
            "removal": v.is_removal,
            **dict(zip(names, map(ids.get, ends[v.pk]), strict=True)),
            "in_document": v.in_document and v.arc.document_id in ids,
            "value": {"kind": v.kind, "text": v.text, "lang": v.lang, "datatype": v.datatype}
            if v.kind
            else None,
            "file": files.get(v.text) if v.kind == Kind.FILE else None,
            "name": v.name,
            "valid_from": v.valid_from,
            "valid_to": v.valid_to,
            "quality": Quality(v.quality).name.lower() if v.quality else None,
            "price": None if v.price is None else format_price(v.price),
            "public": v.pk in public,
            "writable": v.write_id == MEMBERS,
        }
        for v in versions
    }


def _ancestors(lens: Lens, versions: list[Version]) -> dict[UUID | None, list[str]]:
    """List for each version the ids of its arc's earlier versions, and of rivals it settled."""
    earlier = _crossing(lens).filter(arc__among={version.arc_id for version in versions})
    by_arc = defaultdict(list)
    for arc, revision, id in earlier.order_by("revision").values_list("arc", "revision", "uuid"):
        by_arc[arc].append((revision or 0, str(id)))
    found: dict[UUID | None, list[str]] = {
        v.uuid: [id for revision, id in by_arc[v.arc_id] if revision < (v.revision or 0)][
            -_ANCESTORS:
        ]
        for v in versions
    }
    for rival in Rival.objects.filter(settled_by__among=list(found)).order_by("pk"):
        found[rival.settled_by].insert(0, str(rival.version))
    return found
