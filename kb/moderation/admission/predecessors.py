"""Hidden claims that a new claim may be taking the place of.

A file cannot say that its statement replaces another: a respelt value or a further citation just
looks new. So a claim that resembles a hidden one is hidden too, until an owner opens it.
"""

from collections import defaultdict
from collections.abc import Container, Hashable, Iterable, Iterator
from typing import NamedTuple

from django.db.models import Q, QuerySet

from accounts.models import EVERYONE
from kb.lens.sight import IS_LATEST
from kb.models import PUBLISHED, Node, Version
from kb.moderation.subtypes import namesakes

# An object's key, or a literal's text.
Target = int | str


class _Hidden(NamedTuple):
    key: int
    subject: int
    predicate: int
    object: int | None
    text: str
    read: int
    revision: int

    @property
    def target(self) -> Target:
        return self.object or self.text


def target_of(version: Version) -> Target:
    return version.object_id or version.text


class Predecessors:
    """For one proposal. `restated` holds the keys of the document's versions that the file keeps.

    | A hidden claim that | Limits a new claim with |
    |---|---|
    | is in the document, and the file keeps it | the same subject, predicate and value |
    | is or was in the document, and the file lacks it | the same subject and predicate |
    | this atomic proposal removes | the same subject, and the same predicate or value |
    | it removes, and that was hidden by hand | the same predicate and text, anywhere |

    Nodes that carry the same IRI count as one, as they do to a file, so store new ones first.
    """

    def __init__(self, document: Node | None = None, restated: Container[int] = ()) -> None:
        self._document, self._restated = document, restated
        self._limits: dict[Hashable, set[int]] = defaultdict(set)
        self._removed: list[int] = []
        self._looked_at: set[int] = set()
        self._oldest_namesake: dict[int, int] = {}

    def __bool__(self) -> bool:
        return bool(self._limits)

    def note_removals(self, replaced: Iterable[int]) -> None:
        """The keys of hidden versions that the proposal removes."""
        self._removed += replaced

    def load(self, subjects: Iterable[int]) -> None:
        """Call it before asking about claims on these subjects."""
        if removed := self._removed:
            self._removed = []
            for one in self._hidden(Version.objects.filter(pk__among=removed)):
                self._limits[one.subject, one.predicate].add(one.read)
                self._limits[one.subject, None, one.target].add(one.read)
                if one.revision > 1 and not one.object:
                    self._limits[None, one.predicate, one.target].add(one.read)
        if self._document and (fresh := set(subjects) - self._looked_at):
            self._looked_at |= fresh
            self._load_document(self._document, fresh.union(*namesakes(fresh).values()))

    def limits(self, subject: int, predicate: int, target: Target) -> set[int]:
        """The audiences that such a claim must stay within."""
        subject, predicate = self._alike(subject), self._alike(predicate)
        target = self._alike(target) if isinstance(target, int) else target
        likenesses = (
            (subject, predicate),
            (subject, predicate, target),
            (subject, None, target),
            (None, predicate, target),
        )
        return {read for likeness in likenesses for read in self._limits.get(likeness, ())}

    def _load_document(self, document: Node, subjects: set[int]) -> None:
        """Also those hidden from the sender, whose put would otherwise publish them again."""
        latest = Version.objects.filter(PUBLISHED, IS_LATEST, subject__among=subjects)
        # What left the document long ago counts only if it was more private than the document.
        stale = Q(predicate=None, read=document.read_id or EVERYONE)
        for one in self._hidden(latest.filter(arc__document=document).exclude(stale)):
            if one.key in self._restated:
                self._limits[one.subject, one.predicate, one.target].add(one.read)
            else:
                self._limits[one.subject, one.predicate].add(one.read)

    def _hidden(self, versions: QuerySet[Version]) -> Iterator[_Hidden]:
        fields = ("pk", "subject", "arc__predicate", "object", "text", "read", "revision")
        rows = list(versions.exclude(read=EVERYONE).values_list(*fields))
        if used := {key for row in rows for key in row[1:4] if key}:
            self._oldest_namesake |= {key: min(same) for key, same in namesakes(used).items()}
        for key, subject, predicate, object, *rest in rows:
            ends = self._alike(subject), self._alike(predicate), object and self._alike(object)
            yield _Hidden(key, *ends, *rest)

    def _alike(self, key: int) -> int:
        return self._oldest_namesake.get(key, key)
