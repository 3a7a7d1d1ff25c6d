"""Creating, changing and choosing belief sets. Only a set's own user may change it."""

from collections.abc import Sequence
from uuid import UUID

from django.utils.translation import gettext as _

from accounts.identity import identify
from accounts.models import User
from kb.errors import Conflict, Invalid, NotAllowed, NotFound, OverLimit
from kb.lens import Lens
from kb.lens.beliefs.entries import entries_of, find_entries
from kb.lens.beliefs.sets import BeliefEntry, find_belief_set
from kb.lens.records.references import id_or_nil
from kb.models.beliefs import Belief, BeliefChoice, BeliefKind, BeliefSet
from kb.models.fields import new_id
from kb.moderation.admission.holds import check_words_are_up
from kb.moderation.unreviewable import check_may_publish
from kb.storage.lock import write_lock
from kb.values.text import is_storable

MAX_SETS = 100
MAX_ENTRIES = 20_000
MAX_NAME_LENGTH = 100
MAX_DESCRIPTION_LENGTH = 2_000

_Id = UUID | str


def create_set(
    *,
    by: User,
    name: str,
    kind: str | None = None,
    description: str = "",
    published: bool = False,
    copy_of: _Id | None = None,
) -> BeliefSet:
    """Create a belief set, empty or as a copy of another.

    A copy has its original's kind, and those of its entries that the user can read.
    """
    with write_lock():
        if BeliefSet.objects.filter(user=by).count() >= MAX_SETS:
            message = _("You can keep at most %(limit)d belief sets. Delete one first.")
            raise OverLimit(message % {"limit": MAX_SETS})
        original = find_belief_set(identify(by), copy_of) if copy_of else None
        if original and kind not in (None, original.kind):
            raise Invalid(_("A copy is of the same kind as its original."), field="kind")
        kind = kind or (original.kind if original else BeliefKind.EXCEPT)
        if kind not in BeliefKind.values:
            raise Invalid(_("The kind must be “except” or “only”."), field="kind")
        made = BeliefSet(user=by, kind=kind, published=published)
        _word(made, name, description)
        _check_publishing(made, by)
        made.save()
        if original:
            _store(made, list(entries_of(Lens.of(by), original).values()))
    return made


def update_set(
    *,
    id: _Id,
    by: User,
    name: str | None = None,
    description: str | None = None,
    published: bool | None = None,
) -> BeliefSet:
    with write_lock():
        own = own_set(id=id, by=by)
        check_words_are_up(scenario=own)
        _word(
            own,
            own.name if name is None else name,
            own.description if description is None else description,
        )
        own.published = own.published if published is None else published
        _check_publishing(own, by)
        own.save()
        if not own.published:
            own.choices.exclude(user=by).delete()
    return own


def _check_publishing(own: BeliefSet, by: User) -> None:
    if own.published:
        instead = _("You can keep it unpublished, and use it yourself.")
        check_may_publish(Lens.of(by).policy, instead, field="published")


def delete_set(*, id: _Id, by: User) -> None:
    with write_lock():
        own_set(id=id, by=by).delete()


def own_set(*, id: _Id, by: User) -> BeliefSet:
    """Find a belief set to change. Raises `NotAllowed` if it is someone else's."""
    found = find_belief_set(identify(by), id)
    if found.user_id != by.pk:
        raise NotAllowed(_("Only its user can change a belief set. Make a copy of your own."))
    return found


def choose_set(*, id: _Id | None, by: User) -> BeliefSet | None:
    """Read the site's pages under this set from now on, or with None under no set."""
    with write_lock():
        chosen = None if id is None else find_belief_set(identify(by), id)
        BeliefChoice.objects.filter(user=by).delete()
        if chosen:
            BeliefChoice.objects.create(user=by, belief_set=chosen)
    return chosen


def add_entries(*, id: _Id, by: User, targets: Sequence[str]) -> list[BeliefEntry]:
    """Add the referenced things to a set, all or none. One that is there already is left alone."""
    own_set(id=id, by=by)
    found = find_entries(Lens.of(by), targets)
    with write_lock():
        own = own_set(id=id, by=by)
        entries = [_checked(own, entry, place) for place, entry in enumerate(found)]
        _store(own, entries)
    return entries


def remove_entry(*, id: _Id, by: User, entry: _Id) -> None:
    with write_lock():
        own = own_set(id=id, by=by)
        if not Belief.objects.filter(belief_set=own, uuid=id_or_nil(entry)).delete()[0]:
            raise NotFound(_("The belief set has no such entry."))
        _touch(own)


def holds(belief_set: BeliefSet, entry: BeliefEntry) -> bool:
    return Belief.objects.filter(belief_set=belief_set, uuid=entry.uuid).exists()


def _checked(own: BeliefSet, entry: BeliefEntry | None, place: int) -> BeliefEntry:
    if entry is None:
        raise Invalid(_("There is no such record or claim."), field=f"targets.{place}")
    if entry.fact and own.kind == BeliefKind.ONLY:
        message = _("To believe an inferred claim, believe its rule and the claims it rests on.")
        raise Invalid(message, field=f"targets.{place}")
    return entry


def _store(own: BeliefSet, entries: Sequence[BeliefEntry]) -> None:
    there = set(Belief.objects.filter(belief_set=own).values_list("uuid", flat=True))
    new = {entry.uuid: entry for entry in entries if entry.uuid not in there}
    if len(there) + len(new) > MAX_ENTRIES:
        message = _("A belief set holds at most %(limit)d entries. One source can stand for many.")
        raise OverLimit(message % {"limit": MAX_ENTRIES}, field="targets")
    rows = (
        Belief(belief_set=own, uuid=id, node_id=node, arc_id=arc, fact_id=fact, step=step)
        for id, node, arc, fact, step in new.values()
    )
    Belief.objects.bulk_create(rows, batch_size=2_000)
    _touch(own)


def _touch(own: BeliefSet) -> None:
    own.stamp = new_id()
    own.save(update_fields=["stamp"])


def _word(own: BeliefSet, name: str, description: str) -> None:
    """Validate the name and description, and put them on the set without saving it."""
    own.name, own.description = " ".join(name.split()), description.strip()
    if not own.name:
        raise Invalid(_("Give it a name."), field="name")
    limits = {"name": MAX_NAME_LENGTH, "description": MAX_DESCRIPTION_LENGTH}
    for field, limit in limits.items():
        text = getattr(own, field)
        if len(text) > limit or not is_storable(text):
            message = _("Give plain text of at most %(limit)d characters.")
            raise Invalid(message % {"limit": limit}, field=field)
    if BeliefSet.objects.filter(user=own.user_id, name=own.name).exclude(pk=own.pk or 0).exists():
        raise Conflict(_("You have a belief set with this name already."), field="name")
