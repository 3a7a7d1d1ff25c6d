"""A member closes their own account. What they published and what they own stays."""

from django.contrib.admin.models import LogEntry
from django.utils.translation import gettext as _

from accounts import closing
from accounts.models import FORMER_MEMBER, SYSADMINS_PRINCIPAL, User
from accounts.principals import users_in
from kb.errors import Conflict
from kb.models import Digest, Notice, Reply, WaitingRequest, Watch
from kb.models.asking import SavedQuery
from kb.models.beliefs import BeliefChoice, BeliefSet
from kb.models.takedowns import TakenWords
from kb.moderation.actor import acting


def check_may_close(user: User) -> None:
    if list(users_in([SYSADMINS_PRINCIPAL]).values_list("pk", flat=True)[:2]) == [user.pk]:
        raise Conflict(_("You are the last sysadmin. Make someone else a sysadmin first."))


def close_account(*, by: User) -> None:
    """Close it for good. The caller has confirmed that this is the account's holder.

    Its records keep their owner, so nobody gains a right to them, and sysadmins act for it.
    """
    with acting(by):
        check_may_close(by)
        closing.close(by)
        for model in (Watch, Digest, Notice, Reply, BeliefChoice):
            model._default_manager.filter(user=by).delete()
        BeliefSet.objects.filter(user=by, published=False).delete()
        SavedQuery.objects.filter(author=by, read__formula="nobody", read__owner=None).delete()
        TakenWords.objects.filter(person__user=by).delete()
        WaitingRequest.objects.filter(author=by).delete()
        about = LogEntry.objects.filter(content_type__model="user", object_id=str(by.pk))
        about.update(object_repr=FORMER_MEMBER)
    closing.end_sessions(by)
