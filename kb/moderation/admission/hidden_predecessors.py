"""Hidden claims and records that a new one may be taking the place of.

A file cannot say that its statement replaces another: a respelt value, a further citation or a
renumbered record just looks new. So what resembles something hidden is hidden too, until an owner
opens it.

| A hidden claim that | Limits a new claim with |
|---|---|
| is in the document, and the file keeps it | the same subject, predicate and value |
| is or was in the document, and the file lacks it | the same subject and predicate |
| is a link in the document, and was hidden later | the same two ends |
| this atomic proposal removes | the same subject, and the same predicate or value |
| was hidden by hand, and the file lacks it | the same text, or its predicate on a successor |

A *successor* is a record that gains a telling statement which another record loses. If the other
was hidden by hand, so is its successor. A type or a sex tells nothing, and nor does a bare death.
"""

from collections import defaultdict
from collections.abc import Callable, Container, Hashable, Iterable, Iterator
from typing import NamedTuple

from django.db.models import Q, QuerySet
from django.utils.functional import cached_property

from accounts.models import EVERYONE
from kb.lens.access.sight import IS_LATEST
from kb.models import ACTIVE, PUBLISHED, Node, Version
from kb.moderation.admission.subtypes import namesakes
from kb.terms import Term

# An object's key, or a literal's text.
Target = int | str
Statement = tuple[int, int, Target]
# A statement that more records than this gain at once tells nothing about which is which.
_MOST_SUCCESSORS = 3
_UNTELLING = {"male", "female", "m", "f", "other", "unknown", "deat y"}


class _Stored(NamedTuple):
    key: int
    subject: int
    predicate: int
    object: int | None
    text: str
    read: int

    @property
    def statement(self) -> Statement:
        return self.subject, self.predicate, self.object or self.text


def statement_of(version: Version) -> Statement:
    return version.subject_id, version.predicate_id or 0, version.object_id or version.text


class Predecessors:
    """Finds the hidden claims and records that one proposal's new ones may be replacing.

    `restated` holds the keys of the document's versions that the file keeps. `hidden_records`
    gathers the new records that must be hidden, by key, with their audiences. Nodes that carry the
    same IRI count as one, as they do to a file, so store new ones first.
    """

    def __init__(self, document: Node | None = None, restated: Container[int] = ()) -> None:
        self._document, self._restated = document, restated
        self._limits: dict[Hashable, set[int]] = defaultdict(set)
        self._removed: list[int] = []
        self._looked_at: set[int] = set()
        self._oldest_namesake: dict[int, int] = {}
        self.hidden_records: dict[int, set[int]] = defaultdict(set)

    def __bool__(self) -> bool:
        return bool(self._limits)

    def note_removals(self, replaced: Iterable[int]) -> None:
        """Note the keys of hidden versions that the proposal removes, for the next `load`."""
        self._removed += replaced

    def load(self, subjects: Iterable[int], statements: Callable[[], Iterable[Statement]]) -> None:
        """Read the hidden claims that may limit these new statements. Call it before `limits`.

        `statements` is called only if it is needed.
        """
        if removed := self._removed:
            self._removed = []
            for one, said in self._hidden(Version.objects.filter(pk__among=removed)):
                self._limits[said[:2]].add(one.read)
                self._limits[said[0], None, said[2]].add(one.read)
        if self._document:
            self._load_claims_on(set(subjects) - self._looked_at, self._document)
            if self._leaving:
                self._find_successors(statements())

    def limits(self, subject: int, predicate: int, target: Target) -> set[int]:
        """The audiences that such a claim must stay within."""
        subject, predicate, target = self._by_iri((subject, predicate, target))
        likenesses = (
            (subject, predicate),
            (subject, predicate, target),
            (subject, None, target),
            (subject, None, None),
            (None, None, target),
        )
        return {read for likeness in likenesses for read in self._limits.get(likeness, ())}

    def _load_claims_on(self, subjects: set[int], document: Node) -> None:
        """Note the limits that the document's hidden claims on these subjects set.

        Claims hidden from the sender count too, or the import would publish them again.
        """
        self._looked_at |= subjects
        subjects = subjects.union(*namesakes(subjects).values()) if subjects else subjects
        latest = Version.objects.filter(PUBLISHED, IS_LATEST, subject__among=subjects)
        # What left the document long ago counts only if it was more private than the document.
        stale = Q(predicate=None, read=document.read_id or EVERYONE)
        for one, said in self._hidden(latest.filter(arc__document=document).exclude(stale)):
            self._limits[said if one.key in self._restated else said[:2]].add(one.read)
        links = latest.filter(arc__document=document, revision__gt=1, object__isnull=False)
        for one, said in self._hidden(links.exclude(read=document.read_id or EVERYONE)):
            self._limits[said[0], None, said[2]].add(one.read)

    def _hidden(self, versions: QuerySet[Version]) -> list[tuple[_Stored, Statement]]:
        rows = list(_rows(versions.exclude(read=EVERYONE)))
        self._load_namesakes(rows)
        return [(row, self._by_iri(row.statement)) for row in rows]

    def _load_namesakes(self, rows: Iterable[_Stored]) -> None:
        if used := {key for row in rows for key in (row.subject, row.predicate, row.object) if key}:
            for same in namesakes(used).values():
                self._oldest_namesake |= dict.fromkeys(same, min(same))

    def _features_by_iri(self, statement: Statement) -> Iterator[tuple[int, Hashable]]:
        """Each end as the node that it is, with what is said of it in terms of IRIs."""
        features = zip(_features(statement), _features(self._by_iri(statement)), strict=False)
        return ((record, feature) for (record, _), (_, feature) in features)

    def _by_iri(self, statement: Statement) -> Statement:
        """The statement with one node for all that share an IRI."""
        subject, predicate, target = statement
        oldest = self._oldest_namesake.get
        target = oldest(target, target) if isinstance(target, int) else target
        return oldest(subject, subject), oldest(predicate, predicate), target

    @cached_property
    def _leaving(self) -> dict[Hashable, set[tuple[int | None, int]]]:
        """What was hidden by hand on records, indexed by each statement that the record loses.

        Each entry is a predicate (None for the whole record) and an audience.
        """
        assert self._document is not None
        usual = (EVERYONE, self._document.read_id or EVERYONE)
        stated = Version.objects.filter(ACTIVE, arc__document=self._document)
        hidden: dict[int, set[tuple[int | None, int]]] = defaultdict(set)
        for one in self._lacking(stated.filter(revision__gt=1).exclude(read__in=usual)):
            hidden[one.subject].add((one.predicate, one.read))
            if not one.object:
                self._limits[None, None, one.text].add(one.read)
        revised = stated.filter(subject__revision__gt=1, subject__read__isnull=False)
        closed = revised.exclude(subject__read__in=usual).values_list("subject", "subject__read")
        for subject, read in closed.distinct():
            hidden[subject].add((None, read))
        leaving: dict[Hashable, set[tuple[int | None, int]]] = defaultdict(set)
        for end in ("subject", "object") if hidden else ():
            lost = list(self._lacking(stated.filter(**{f"{end}__among": list(hidden)})))
            self._load_namesakes(lost)
            for one in lost:
                for record, feature in self._features_by_iri(one.statement):
                    leaving[feature] |= hidden.get(record, set())
        return {feature: what for feature, what in leaving.items() if what}

    def _lacking(self, versions: QuerySet[Version]) -> Iterator[_Stored]:
        return (one for one in _rows(versions) if one.key not in self._restated)

    def _find_successors(self, statements: Iterable[Statement]) -> None:
        gainers: dict[Hashable, set[int]] = defaultdict(set)
        for record, feature in (
            each for said in statements for each in self._features_by_iri(said)
        ):
            if feature in self._leaving:
                gainers[feature].add(record)
        successors = [
            (record, *what)
            for feature, records in gainers.items()
            if len(records) <= _MOST_SUCCESSORS
            for record in records
            for what in self._leaving[feature]
        ]
        stored = Node.objects.filter(pk__among={each[0] for each in successors})
        # A record that exists already keeps its audience, so its new claims are hidden instead.
        settled = set(
            stored.filter(Q(created__isnull=False) | Q(implied=True)).values_list("pk", flat=True)
        )
        for record, predicate, read in successors:
            likeness = self._by_iri((record, predicate or 0, ""))
            if predicate:
                self._limits[likeness[:2]].add(read)
            elif record in settled:
                self._limits[likeness[0], None, None].add(read)
            else:
                self.hidden_records[record].add(read)


def _features(statement: Statement) -> Iterator[tuple[int, Hashable]]:
    """Each end of the statement, with what the statement says of it."""
    subject, predicate, target = statement
    if predicate != Term.TYPE and str(target).lower() not in _UNTELLING:
        yield subject, target if isinstance(target, str) else (predicate, target)
        if isinstance(target, int):
            yield target, (subject, predicate, None)


def _rows(versions: QuerySet[Version]) -> Iterator[_Stored]:
    fields = ("pk", "subject", "arc__predicate", "object", "text", "read")
    return map(_Stored._make, versions.values_list(*fields))
