"""Knowing what was erased by its keyed hash, so that no import or pull brings it back.

The key is kept with the tombstones, since a backup leaves out the site's secret key.
"""

import hashlib
import json
import secrets
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import TypeVar
from uuid import UUID

from accounts.models import EVERYONE
from kb.models import Arc, Document, Node, NodeKind, Upload, Version
from kb.models.erasure import ErasedHash, Erasure
from kb.models.graph import LITERAL_FIELDS
from kb.moderation.admission.drafts import LITERAL, DraftTable
from kb.moderation.drafting.digests import digest_of
from kb.terms import Term

_BATCH = 2_000
_BLANK = "_:"
_TEXT, _FOLDED = LITERAL_FIELDS.index("text"), LITERAL_FIELDS.index("folded")
_K = TypeVar("_K")

Mark = tuple[str, ...]


def site_key() -> str:
    return Erasure.objects.values_list("key", flat=True).first() or secrets.token_hex(32)


def erased_things() -> "ErasedThings | None":
    """None on a site that has erased nothing, which then has nothing to check."""
    key = Erasure.objects.values_list("key", flat=True).first()
    return ErasedThings(key) if key else None


class ErasedThings:
    def __init__(self, key: str) -> None:
        self._key = bytes.fromhex(key)

    def remember(
        self,
        target: Arc | Node,
        versions: Sequence[Version],
        records: Sequence[Node],
        uploads: Iterable[Upload],
        more: Iterable[Mark] = (),
    ) -> None:
        """Store the hashes of what is about to go, and of `more` marks of it."""
        marks: list[Mark] = [("file", upload.digest) for upload in uploads]
        marks += more
        arcs = Arc.objects.in_bulk({version.arc_id for version in versions})
        documents = Document.objects.select_related("node")
        homes = documents.in_bulk({arc.document_id for arc in arcs.values()} - {None})
        nodes = _ends_of(versions)
        for version in versions:
            arc = arcs[version.arc_id]
            marks += [("id", str(arc.uuid)), *_said(version, nodes, homes.get(arc.document_id))]
        # A field or type that merely fell out of use may be needed by a peer's later claims.
        terms = {v.predicate_id for v in versions}
        terms |= {v.object_id for v in versions if v.predicate_id == Term.TYPE}
        marks += [("id", str(n.uuid)) for n in records if n == target or n.pk not in terms]
        marks += [("told", str(arcs[v.arc_id].uuid)) for v in versions if v.opened_id]
        marks += [("told", str(node.uuid)) for node in records if _may_be_told(node)]
        if isinstance(target, Node):
            for home in (None, *homes.values()):
                marks += _node_marks(target, home)
        hashes = (ErasedHash(digest=self._hash(mark)) for mark in set(marks))
        ErasedHash.objects.bulk_create(hashes, batch_size=_BATCH, ignore_conflicts=True)

    def known(self, marked: Iterable[tuple[_K, Mark]]) -> set[_K]:
        """Those of these things that have the mark of something erased."""
        hashed = [(thing, self._hash(mark)) for thing, mark in marked]
        stored = ErasedHash.objects.filter(digest__among={digest for _thing, digest in hashed})
        found = set(stored.values_list("digest", flat=True))
        return {thing for thing, digest in hashed if digest in found}

    def has_file(self, digest: str) -> bool:
        return bool(self.known([(digest, ("file", digest))]))

    def among_ids(self, ids: Iterable[str]) -> set[str]:
        return self.known((id, ("id", id)) for id in ids)

    def to_tell(self, ids: Iterable[str]) -> set[str]:
        """Those of these ids of which a peer may learn that they were erased."""
        return self.known((id, ("told", id)) for id in ids)

    def among_nodes(self, nodes: Iterable[Node]) -> set[UUID]:
        return self.known((node.uuid, mark) for node in nodes for mark in _node_marks(node, None))

    def among_versions(self, versions: Sequence[Version]) -> set[UUID]:
        """The ids of those of these unsaved versions that say or use something erased."""
        nodes = _ends_of(versions)
        ids = self.among_nodes(nodes.values())
        gone = {key for key, node in nodes.items() if node.uuid in ids}
        found = self.known((v.uuid, mark) for v in versions for mark in _said(v, nodes, None))
        return found | {v.uuid for v in versions if not gone.isdisjoint(_used_by(v))}

    def among_terms(self, table: DraftTable, home: Document) -> set[int]:
        """The positions of the file's terms that are erased records or sources."""
        named = (
            (position, ("iri", name))
            for term, position in table.terms.items()
            for name in {term, _local(term, home)}
        )
        cited = (
            (position, ("content", digest_of(NodeKind.CITATION, citation)))
            for position, citation in table.citations.items()
        )
        return self.known(chain(named, cited))

    def among_statements(self, table: DraftTable, home: Document) -> set[int]:
        """The places of the file's statements that are erased claims."""
        names = [_BLANK if term.startswith(_BLANK) else term for term in table.terms]
        found, start = set[int](), 0
        for batch in table.literals():
            marked = []
            for at, literal in enumerate(batch, start):
                ends = names[table.subjects[at]], names[table.predicates[at]]
                link = "" if table.objects[at] == LITERAL else names[table.objects[at]]
                value = literal[_FOLDED] or literal[_TEXT]
                marked += [(at, mark) for mark in _claim_marks(*ends, link, value, home)]
            found |= self.known(marked)
            start += len(batch)
        return found

    def _hash(self, mark: Mark) -> str:
        return hashlib.blake2b(json.dumps(mark).encode(), key=self._key, digest_size=16).hexdigest()


def _may_be_told(node: Node) -> bool:
    """Anyone can work out the id that an IRI gives, so that of a hidden node stays unconfirmed."""
    is_public = node.read_id in (None, EVERYONE) and not node.implied
    return node.created_id is not None and (is_public or node.uuid.version != 5)


def _used_by(version: Version) -> tuple[int | None, ...]:
    return version.subject_id, version.predicate_id, version.object_id, version.source_id


def _ends_of(versions: Sequence[Version]) -> dict[int, Node]:
    keys = {key for version in versions for key in _used_by(version) if key}
    return {node.pk: node for node in Node.objects.filter(pk__among=keys)}


def _name(node: Node) -> str:
    return _BLANK if node.blank else node.iri or node.uuid.urn


def _local(name: str, home: Document | None) -> str:
    """A name made from a document's id goes by the document's name, which outlasts that id."""
    if home and name.startswith(base := home.node.uuid.urn):
        return f"{home.name} {name.removeprefix(base)}"
    return f"{home.name} {name}" if home and name == _BLANK else name


def _node_marks(node: Node, home: Document | None) -> Iterator[Mark]:
    if not node.blank and node.kind != NodeKind.DOCUMENT:
        yield "iri", _local(_name(node), home)
    if node.digest:
        yield "content", node.digest


def _said(version: Version, nodes: Mapping[int, Node], home: Document | None) -> set[Mark]:
    ends = [_name(nodes[key]) if key and key in nodes else "" for key in _used_by(version)[:3]]
    if version.is_removal:
        return set()
    return _claim_marks(ends[0], ends[1], ends[2], version.folded or version.text, home)


def _claim_marks(
    subject: str, predicate: str, link: str, value: str, home: Document | None
) -> set[Mark]:
    """A blank node is told from others only by a value that it has, within its document."""
    names = (subject, predicate, link)
    if link and _BLANK in names:
        return set()
    homes = (home,) if _BLANK in names else (home, None)
    return {("claim", *(_local(name, each) for name in names), value) for each in homes}
