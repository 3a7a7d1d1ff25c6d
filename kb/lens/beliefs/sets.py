"""Belief sets as a lens holds them, and which of them a reader may use."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple
from uuid import UUID

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from accounts.identity import Identity
from kb.errors import Invalid, NotFound
from kb.models.beliefs import BeliefKind, BeliefSet


class BeliefEntry(NamedTuple):
    """What one entry is about, by key. See the model `Belief`."""

    uuid: UUID
    node: int | None = None
    arc: int | None = None
    fact: int | None = None
    step: str = ""


class Disbelieved(NotFound):
    """Raised for something that the reader may read, but that the belief set in use leaves out."""

    code = "disbelieved"


@dataclass(frozen=True)
class Beliefs:
    """The belief set that a lens reads under, for one request.

    `stored` is the saved set, if any, and `supposed` is one more doubt that has not been saved.
    `verdicts` caches the filters that lenses have worked out from it.
    """

    stored: BeliefSet | None
    supposed: BeliefEntry | None = None
    verdicts: dict[Any, Any] = field(default_factory=dict, compare=False, repr=False)

    @property
    def only(self) -> bool:
        return self.stored is not None and self.stored.kind == BeliefKind.ONLY

    def check(self, reader: Identity) -> None:
        """Raise `Invalid` if the set is someone else's and is not published."""
        if self.stored and not self.stored.published and self.stored.user_id != reader.user_id:
            raise _no_such_set()


def step_text(rule: int, premises: tuple[int, ...]) -> str:
    """Name a derivation by its rule and premises, which stay the same if it is derived again."""
    return f"{rule}:{','.join(map(str, premises))}"


def belief_sets(reader: Identity) -> QuerySet[BeliefSet]:
    """The reader's own belief sets and the published ones. Sysadmins see no more than that."""
    usable = Q(published=True) | Q(user=reader.user_id or 0)
    return BeliefSet.objects.filter(usable).select_related("user").order_by("name", "pk")


def find_belief_set(reader: Identity, id: object) -> BeliefSet:
    if found := _with_id(belief_sets(reader), id):
        return found
    raise NotFound(_("There is no such belief set."))


def chosen_set(reader: Identity) -> BeliefSet | None:
    if reader.user_id is None:
        return None
    return next(iter(belief_sets(reader).filter(choices__user=reader.user_id)), None)


def beliefs_named(text: str) -> Beliefs | None:
    """Parse the query parameter `beliefs`: a set's id, or "none".

    The lens that is given the result checks who may use it.
    """
    if text.lower() == "none":
        return None
    if found := _with_id(BeliefSet.objects.select_related("user"), text):
        return Beliefs(found)
    raise _no_such_set()


def _with_id(sets: QuerySet[BeliefSet], id: object) -> BeliefSet | None:
    try:
        wanted = UUID(str(id))
    except ValueError:
        return None
    return sets.filter(uuid=wanted).first()


def _no_such_set() -> Invalid:
    return Invalid(_("There is no such belief set."), field="beliefs")
