"""Keeping and sharing questions. Sharing one shares no answers: each reader gets their own."""

from uuid import UUID

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from accounts.audiences import audience_for
from accounts.identity import passed
from accounts.models import User
from kb.errors import Invalid, NotAllowed, NotFound, OverLimit, blame
from kb.lens import Lens
from kb.lens.records.references import id_or_nil
from kb.models.asking import SavedQuery
from kb.moderation.admission.holds import check_words_are_up
from kb.moderation.unreviewable import check_may_publish
from kb.query.questions.question import Question, as_seen, read_question, settled
from kb.storage.lock import write_lock
from kb.values.text import is_storable

MAX_NAME_LENGTH = 150
MAX_SAVED = 1_000


def saved_queries(lens: Lens, *scope: Q) -> QuerySet[SavedQuery]:
    """Return the saved queries that the reader wrote or is in the audience of.

    Sysadmins get all.
    """
    queries = SavedQuery.objects.filter(*scope).select_related("author", "read")
    if lens.sight.blind:
        return queries.none()
    if lens.reader.is_sysadmin:
        return queries
    admitting = passed(lens.reader, queries.values_list("read", flat=True).distinct())
    return queries.filter(Q(read__among=admitting) | Q(author=lens.reader.user_id or 0))


def find_query(lens: Lens, id: str | UUID) -> SavedQuery:
    if found := saved_queries(lens, Q(uuid=id_or_nil(id))).first():
        return found
    raise NotFound(_("There is no such saved query."))


def question_in(lens: Lens, saved: SavedQuery) -> Question:
    return as_seen(lens, read_question(saved.question))


def may_change(lens: Lens, saved: SavedQuery) -> bool:
    return lens.reader.is_sysadmin or saved.author_id == lens.reader.user_id


@transaction.atomic
def save_query(*, by: User, name: str, question: Question, read: str = "nobody") -> SavedQuery:
    if SavedQuery.objects.filter(author=by).count() >= MAX_SAVED:
        message = _("You can keep %(limit)d queries. Delete one first.")
        raise OverLimit(message % {"limit": MAX_SAVED})
    return _store(SavedQuery(author=by), by, name, question, read)


def update_query(
    *,
    id: str | UUID,
    by: User,
    name: str | None = None,
    question: Question | None = None,
    read: str | None = None,
) -> SavedQuery:
    with write_lock():
        saved = _own(id, by)
        check_words_are_up(query=saved)
        return _store(saved, by, name, question, read)


def delete_query(*, id: str | UUID, by: User) -> None:
    _own(id, by).delete()


def _own(id: str | UUID, by: User) -> SavedQuery:
    lens = Lens.of(by)
    saved = find_query(lens, id)
    if not may_change(lens, saved):
        raise NotAllowed(_("Only its author can change a saved query. Save a copy of your own."))
    return saved


def _store(
    saved: SavedQuery, by: User, name: str | None, question: Question | None, read: str | None
) -> SavedQuery:
    if name is not None:
        saved.name = " ".join(name.split())
        if not 0 < len(saved.name) <= MAX_NAME_LENGTH or not is_storable(name):
            message = _("Give the query a name of 1 to %(limit)d characters.")
            raise Invalid(message % {"limit": MAX_NAME_LENGTH}, field="name")
    if question is not None:
        with blame("question"):
            saved.question = settled(Lens.of(by), question).to_json()
    if read is not None:
        with blame("read"):
            saved.read = audience_for(read)
    if saved.read.formula not in ("nobody", str(by.principal)):
        instead = _("You can save it for yourself alone.")
        check_may_publish(Lens.of(by).policy, instead, field="read")
    saved.save()
    return saved
