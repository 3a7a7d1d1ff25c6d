"""What a way in hands to admission: drafts one by one, or a file's new claims as columns."""

from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

from kb.models import Version

# In a table's `objects`, for a statement that has a literal. As an index it is a list's last place.
LITERAL = -1


class Wishes(NamedTuple):
    """The audiences that a draft asks for, by key. Admission decides what it gets.

    `read` and `write` were chosen for this one claim, which only an owner may do, and go before
    everything else. `import_read` is given to a whole file: it takes the place of what a new
    claim's ends would give, but never widens a pattern or a claim that it replaces. It needs an
    owner too, unless it is `inherited` from the document. Whatever else is decided, nobody outside
    `at_most` reads the claim. `usual_write` stands in for the site's default.
    """

    read: int | None = None
    write: int | None = None
    import_read: int | None = None
    inherited: bool = False
    at_most: int | None = None
    usual_write: int | None = None

    @property
    def asked_read(self) -> int | None:
        """The file's audience, if its sender named one."""
        return None if self.inherited else self.import_read


NO_WISHES = Wishes()


@dataclass(slots=True)
class Draft:
    """An unsaved version with its arc, ends and wording, but no audiences yet.

    `place` is whatever lets its maker say where a refusal belongs, such as a change's position.
    """

    version: Version
    wishes: Wishes = NO_WISHES
    place: Any = None


class DraftTable(Protocol):
    """A file's new claims, as columns of positions in `terms`: too many to be objects.

    A term is an IRI, or `_:` and a blank node's name. `sources` and `private` go by a claim's
    place in the columns, `citations` and `private_terms` by a term's position.
    """

    @property
    def terms(self) -> Mapping[str, int]: ...
    @property
    def subjects(self) -> Sequence[int]: ...
    @property
    def predicates(self) -> Sequence[int]: ...
    @property
    def objects(self) -> Sequence[int]: ...
    @property
    def sources(self) -> Mapping[int, int]: ...
    @property
    def private(self) -> Set[int]: ...
    @property
    def citations(self) -> Mapping[int, dict[str, str]]: ...
    @property
    def private_terms(self) -> Set[int]: ...

    def __len__(self) -> int: ...

    def literals(self) -> Iterator[list[tuple[Any, ...]]]:
        """In batches, the fields of each claim's literal, or empty fields if it has none."""

    def vocabulary(self) -> set[int]:
        """The terms used as predicates or as types, or declared to be such."""
