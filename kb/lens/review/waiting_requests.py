"""The requests that wait for a second member of a four-eyes group, as a reader may see them."""

from uuid import UUID

from django.db.models import F, Q, QuerySet
from django.utils.translation import gettext as _

from accounts.models import Group
from kb.errors import NotFound
from kb.lens.lens import Lens
from kb.lens.records.references import id_or_nil
from kb.models import RequestKind, WaitingRequest


def waiting_requests(lens: Lens) -> QuerySet[WaitingRequest]:
    """The requests in the reader's groups that have not lapsed. Sysadmins see all.

    A group's manager also sees their own requests to change that group.
    """
    current = WaitingRequest.objects.filter(revision=F("node__revision"))
    current = current.select_related("node", "group", "author")
    if lens.reader.is_sysadmin:
        return current
    mine = lens.reader.principal_ids
    managed = Group.objects.filter(managers__in=mine).values("principal")
    as_manager = Q(kind=RequestKind.GROUP, author=lens.reader.user_id or 0, group__in=managed)
    return current.filter(Q(group__in=mine) | as_manager)


def requests_to_confirm(lens: Lens) -> QuerySet[WaitingRequest]:
    """Other people's requests that the reader can confirm as the second member."""
    of_my_groups = waiting_requests(lens).filter(group__in=lens.reader.principal_ids)
    return of_my_groups.exclude(author=lens.reader.user_id or 0)


def own_requests(lens: Lens) -> QuerySet[WaitingRequest]:
    return waiting_requests(lens).filter(author=lens.reader.user_id or 0)


def find_request(lens: Lens, id: str | UUID) -> WaitingRequest:
    if found := waiting_requests(lens).filter(uuid=id_or_nil(id)).first():
        return found
    raise NotFound(_("There is no such request. It may have been decided, replaced or overtaken."))
