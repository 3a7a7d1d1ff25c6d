"""Comparing a file with its document, to find the claims to add, change and remove."""

from collections import defaultdict, deque
from collections.abc import Callable, Collection, Container, Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain

from kb.exchange.documents.blank_nodes import BlankGraph, Row, pair_blanks
from kb.exchange.documents.stored_statements import (
    EditState,
    StatementKeys,
    StoredStatement,
    held_statements,
)
from kb.exchange.statements import LITERAL, Statements
from kb.lens import Lens
from kb.models import Node
from kb.moderation.admission.term_nodes import TermNodes, citation_digest

# Terms that have no node yet are numbered from here, far above any key.
_UNSTORED = 2**48


@dataclass
class Difference:
    """What a put must change. Statements go by their place in the file, and versions by key.

    `changed` and `narrowed` lead from a statement to the version that it replaces. `closed` lists
    versions that get the put's narrower audience, and `restated` those that the file keeps.
    `spoken_of` leads from a statement that others speak of to the version that it stays or becomes.
    """

    added: list[int] = field(default_factory=list)
    changed: dict[int, int] = field(default_factory=dict)
    narrowed: dict[int, int] = field(default_factory=dict)
    removed: list[int] = field(default_factory=list)
    conflicts: list[StoredStatement] = field(default_factory=list)
    unchanged: int = 0
    closed: list[int] = field(default_factory=list)
    restated: set[int] = field(default_factory=set)
    spoken_of: dict[int, int] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self.added or self.changed or self.narrowed or self.removed or self.closed)

    def leave_out(self, statements: Statements, terms: Collection[int]) -> int:
        """Neither add nor change the statements that use these terms. Returns their number."""

        def is_free(place: int) -> bool:
            used = (
                statements.subjects[place],
                statements.predicates[place],
                statements.objects[place],
            )
            return all(term not in terms for term in (*used, statements.sources.get(place)))

        before = len(self.added) + len(self.changed)
        if terms:
            self.added = list(filter(is_free, self.added))
            self.changed = {place: key for place, key in self.changed.items() if is_free(place)}
        return before - len(self.added) - len(self.changed)

    def close(self, versions: Iterable[int]) -> None:
        """Mark versions to get the put's narrower audience.

        Versions that the put changes or removes are skipped, as they get it with that change.
        """
        going = {*self.changed.values(), *self.narrowed.values(), *self.removed}
        self.closed = [key for key in versions if key not in going]
        in_conflict = {one.version for one in self.conflicts}
        self.unchanged -= sum(key not in in_conflict for key in self.closed)


def emptying(lens: Lens, document: Node, *, but: Container[int] = ()) -> Difference:
    """Return a difference that removes a document's statements, except the versions in `but`."""
    difference = Difference()
    _drop(difference, (one for one in held_statements(lens, document) if one.version not in but))
    return difference


def compare(
    lens: Lens,
    document: Node,
    statements: Statements,
    nodes: TermNodes,
    *,
    private: int,
    unchosen: Container[int] = (),
) -> Difference:
    """Return the difference between a file's statements and what its document holds.

    Also tells `nodes` which stored nodes the file's blank ones are. `unchosen` has the versions
    that were opened with many others, and not by their owner's choice for that claim.
    """
    held = list(held_statements(lens, document))
    if aliases := nodes.aliases:
        held = [one._replace(said=_under_aliases(one.said, aliases)) for one in held]
    keys = [key or _UNSTORED + index for index, key in enumerate(nodes.stored_keys())]
    _recognise_blanks(held, statements, nodes, keys, document.pk)
    _guard_private_terms(statements, keys, private)
    # One that is in force wins over one that someone removed.
    held.sort(key=lambda one: one.standing)
    by_wording: dict[StatementKeys, StoredStatement] = {}
    gone = [one for one in held if by_wording.setdefault(one.said, one) is not one]
    difference, new = Difference(), dict[int, StatementKeys]()
    for place, said in enumerate(_sayings(statements, keys, document.pk)):
        if (one := by_wording.pop(said, None)) is None:
            new[place] = said
            continue
        difference.restated.add(one.version)
        if place in statements.claim_terms:
            difference.spoken_of[place] = one.version
        # One that was private and has been opened since was opened by its owner, on purpose.
        exposed = place in statements.private and (
            private not in (one.read, *one.earlier_reads) or one.version in unchosen
        )
        if exposed and one.standing != EditState.REMOVED:
            difference.narrowed[place] = one.version
        if one.standing >= EditState.EDITED:
            difference.conflicts.append(one)
        elif not exposed:
            difference.unchanged += 1
    gone += by_wording.values()
    # The file has caught up with someone's edit, so the claim is the document's again.
    for place, one in _take_pairs(new, gone, lambda said: said[:4], _caught_up):
        difference.changed[place] = one.version
    edited = _pair_changes(difference, new, gone) if statements.pair_changes else {}
    paired = difference.changed | edited
    difference.spoken_of |= {at: paired[at] for at in statements.claim_terms if at in paired}
    _drop(difference, gone)
    difference.added = list(new)
    return difference


def _under_aliases(said: StatementKeys, aliases: dict[int, int]) -> StatementKeys:
    """Replace each key by its alias, since nodes that share an IRI are the same to a file."""
    subject, predicate, target = (aliases.get(key, key) for key in said[:3])
    return said._replace(subject=subject, predicate=predicate, object=target)


def _drop(difference: Difference, gone: Iterable[StoredStatement]) -> None:
    for one in gone:
        if one.standing <= EditState.SHARED:
            difference.removed.append(one.version)
        elif one.standing != EditState.REMOVED:
            difference.conflicts.append(one)


def _caught_up(one: StoredStatement) -> StatementKeys | None:
    return one.reworded if one.reworded and not one.reworded.source else None


def _pair_changes(
    difference: Difference, new: dict[int, StatementKeys], gone: list[StoredStatement]
) -> dict[int, int]:
    """Pair what is new with what is gone. Returns the pairs that someone's edit keeps apart."""

    def untouched(one: StoredStatement) -> StatementKeys | None:
        return one.said if one.standing <= EditState.SHARED else None

    def touched(one: StoredStatement) -> StatementKeys | None:
        return one.said if one.standing in (EditState.ANNOTATED, EditState.EDITED) else None

    likenesses: tuple[Callable[[StatementKeys], Hashable], ...] = (
        lambda said: said[:4],
        lambda said: (said[:2], said.source),
        lambda said: said[:2],
    )
    edited = {}
    for likeness in likenesses:
        for place, one in _take_pairs(new, gone, likeness, untouched):
            difference.changed[place] = one.version
        for place, one in _take_pairs(new, gone, likeness, touched):
            difference.conflicts.append(one)
            edited[place] = one.version
    return edited


def _take_pairs(
    new: dict[int, StatementKeys],
    gone: list[StoredStatement],
    likeness: Callable[[StatementKeys], Hashable],
    wording: Callable[[StoredStatement], StatementKeys | None],
) -> list[tuple[int, StoredStatement]]:
    """Pair new and gone statements of equal `likeness`, and take them out of both lists."""
    waiting: dict[Hashable, deque[StoredStatement]] = defaultdict(deque)
    for one in gone:
        if said := wording(one):
            waiting[likeness(said)].append(one)
    if not waiting:
        return []
    pairs = [
        (place, alike.popleft())
        for place, said in new.items()
        if (alike := waiting.get(likeness(said)))
    ]
    for place, _one in pairs:
        del new[place]
    taken = {one.version for _place, one in pairs}
    gone[:] = [one for one in gone if one.version not in taken]
    return pairs


def _sayings(statements: Statements, keys: list[int], document: int) -> Iterator[StatementKeys]:
    columns = (statements.subjects, statements.predicates, statements.objects)
    rows = zip(*columns, chain.from_iterable(statements.literals()), strict=True)
    for place, (start, link, end, literal) in enumerate(rows):
        origin = statements.sources.get(place)
        source = document if origin is None else keys[origin]
        if end == LITERAL:
            yield StatementKeys(keys[start], keys[link], 0, hash(literal[1:6]), source)
        else:
            yield StatementKeys(keys[start], keys[link], keys[end], 0, source)


def _recognise_blanks(
    held: list[StoredStatement],
    statements: Statements,
    nodes: TermNodes,
    keys: list[int],
    document: int,
) -> None:
    new = {
        keys[index]: citation_digest(statements.citations.get(index))
        for term, index in statements.terms.items()
        if term[0] == "_"
    }
    if not new:
        return
    ends = {key for one in held for key in (one.said.subject, one.said.object, one.said.source)}
    stored = list(
        Node.objects.filter(pk__among=ends, blank=True).values_list("pk", "uuid", "content")
    )
    old = {key: citation_digest(content) for key, _uuid, content in stored}
    pairs = pair_blanks(
        BlankGraph(_rows_with(new, _sayings(statements, keys, document)), new),
        BlankGraph(_rows_with(old, (one.said for one in held)), old),
    )
    ids = {key: uuid for key, uuid, _content in stored}
    for number, key in pairs.items():
        keys[number - _UNSTORED] = key
        nodes.identify(number - _UNSTORED, ids[key])


def _rows_with(blanks: dict[int, str], sayings: Iterable[StatementKeys]) -> Iterator[Row]:
    for subject, predicate, target, value, source in sayings:
        if subject in blanks or target in blanks or source in blanks:
            yield subject, target, source, hash((predicate, value))


def _guard_private_terms(statements: Statements, keys: list[int], private: int) -> None:
    """Make private the statements about any stored node that the file wants private.

    Where a put could not close the node itself, it closes the claims around it instead.
    """
    if not (wanted := {keys[index]: index for index in statements.private_terms}):
        return
    # A node that was made private and opened since was opened by its owner, on purpose.
    never_closed = Node.objects.filter(pk__among=wanted).exclude(revisions__read=private)
    exposed = {wanted[key] for key in never_closed.values_list("pk", flat=True)}
    for place, ends in enumerate(zip(statements.subjects, statements.objects, strict=True)):
        if not exposed.isdisjoint(ends):
            statements.private.add(place)
