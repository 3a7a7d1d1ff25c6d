"""Works out who owns an arc and whose consent a version needs, from its ends' present owners."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from accounts.models import SYSADMINS_PRINCIPAL
from kb.ledger.handles import meanings, meant_by
from kb.models import Node, Role, Version
from kb.terms import Term, drives_inference

Needed = frozenset[tuple[str, int]]


class Ends(NamedTuple):
    subject: int
    predicate: int | None
    object: int | None

    @classmethod
    def of(cls, version: Version) -> "Ends":
        return cls(version.subject_id, version.predicate_id, version.object_id)

    def left_by(self, replaced: "Ends") -> tuple[int | None, int | None]:
        """The subject and the object that a move from `replaced` to these ends leaves behind."""
        return (
            replaced.subject if replaced.subject != self.subject else None,
            replaced.object if replaced.object != self.object else None,
        )


class Ownership:
    """Answers questions about the owners of nodes, following handles down to plain nodes.

    It caches the nodes that it has read, so use one only while the write lock is held.
    """

    def __init__(self, nodes: Iterable[Node] = ()) -> None:
        self.nodes = {node.pk: node for node in nodes}
        self._meant: dict[int, Version | None] = {}

    def load(self, keys: Iterable[int | None]) -> None:
        """Fetch these nodes and all beneath those that are handles, a level at a time."""
        level = {key for key in keys if key}
        while level:
            if unknown := level - self.nodes.keys():
                self.nodes |= {node.pk: node for node in Node.objects.filter(pk__among=unknown)}
            fresh = (self.nodes[key] for key in level if key not in self._meant)
            handles = [node for node in fresh if node.is_handle]
            meant = meanings(handles)
            self._meant |= {handle.pk: meant.get(handle.pk) for handle in handles}
            level = {end for v in meant.values() for end in (v.subject_id, v.object_id) if end}

    def node(self, key: int) -> Node:
        if key not in self.nodes:
            self.load([key])
        return self.nodes[key]

    def meant(self, handle: Node) -> Version | None:
        """The version that a handle stands for, or None if there is none."""
        if handle.pk not in self._meant:
            self._meant[handle.pk] = meant_by(handle)
        return self._meant[handle.pk]

    def stand_for(self, handle: Node, draft: Version) -> None:
        """Register a handle for a draft that is not stored yet."""
        self.nodes[handle.pk], self._meant[handle.pk] = handle, draft

    def first_plain(self, key: int) -> Node:
        """The node itself or, for a handle, the plain node at the bottom of its subjects."""
        node = self.node(key)
        while node.is_handle and (version := self.meant(node)):
            node = self.node(version.subject_id)
        return node

    def owners(self, *ends: int | None) -> set[int]:
        """The keys of the principals who own these nodes, or the plain nodes beneath a handle."""
        return set(self.each_owner(*ends))

    def each_owner(self, *ends: int | None) -> Iterator[int]:
        """As `owners`, but nothing is looked up until it is read."""
        return (owner for owner, _consents in self._beneath(ends))

    def depth(self, *ends: int | None) -> int:
        """How many arcs deep these ends go before they reach plain nodes."""
        level, depth = {end for end in ends if end}, 0
        while meant := [self.meant(node) for node in map(self.node, level) if node.is_handle]:
            level = {end for v in meant if v for end in (v.subject_id, v.object_id) if end}
            depth += 1
        return depth

    def needed(self, ends: Ends, replaced: Ends | None = None) -> Needed:
        """The sides, as (role, owner), that must agree to a version with these ends."""
        if any(e and e.predicate == Term.MATCH for e in (ends, replaced)):
            return self.concerned(ends, replaced)  # Being open to links is not being open to this.
        needed = {(Role.SUBJECT, owner) for owner in self._consenting(ends.subject, None)}
        needed |= {(Role.OBJECT, owner) for owner in self._consenting(None, ends.object)}
        if replaced:
            left = self._consenting(*ends.left_by(replaced))
            needed |= {(Role.FORMER, owner) for owner in left}
        if any(drives_inference(e.predicate, e.object) for e in (ends, replaced) if e):
            needed.add((Role.INFERENCE, SYSADMINS_PRINCIPAL))
        return frozenset(needed)

    def concerned(self, ends: Ends, replaced: Ends | None = None) -> Needed:
        """The sides that would be needed if no node were open to links."""
        sides = {(Role.SUBJECT, owner) for owner in self.owners(ends.subject)}
        sides |= {(Role.OBJECT, owner) for owner in self.owners(ends.object)}
        if replaced:
            sides |= {(Role.FORMER, owner) for owner in self.owners(*ends.left_by(replaced))}
        return frozenset(sides)

    def _consenting(self, subject: int | None, object: int | None) -> set[int]:
        """The owners to ask. An object that is open to links has agreed in advance."""
        return {owner for owner, consents in self._beneath((subject, object)) if not consents}

    def _beneath(self, ends: Iterable[int | None]) -> Iterator[tuple[int, bool]]:
        """The owner of each plain node under a subject and an object, and if they have agreed."""
        frontier = [(end, place == 1) for place, end in enumerate(ends) if end]
        seen = set(frontier)
        while frontier:
            key, as_object = frontier.pop()
            node = self.node(key)
            if node.owner_id:
                yield node.owner_id, as_object and node.open_to_links
            elif version := self.meant(node):
                below = {(version.subject_id, False), (version.object_id or 0, True)} - seen
                seen |= below
                frontier += [step for step in below if step[0]]
            else:
                # A note outlives the draft that it was about, and someone must answer for it.
                yield SYSADMINS_PRINCIPAL, False
