"""The endpoints for groups."""

from collections.abc import Sequence

from django.db.models import Prefetch, prefetch_related_objects
from django.http import HttpResponse
from django.utils.translation import gettext as _
from rest_framework.request import Request

from accounts.display_names import display_name_of
from accounts.models import Group, Membership, Principal, User
from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json
from kb.api.present.waiting_requests import with_request
from kb.api.shapes import answers, queries, requests, waiting_requests
from kb.errors import Invalid
from kb.lens import Lens
from kb.lens.history.group_log import open_groups
from kb.moderation.administration.groups import create_group, find_group, update_group
from kb.moderation.review.four_eyes import noting_request

_WITHHELD = dict.fromkeys(("description", "four_eyes", "members", "managers"))


class Groups(Endpoint):
    @operation("listGroups", answers.GROUPS, query=queries.PAGED)
    def get(self, request: Request) -> Json:
        """All groups. Only its members, its managers and sysadmins see more than a group's name."""
        return self.pager.page(Group.objects.all(), lambda groups: _present(self.lens, groups))

    @operation("createGroup", answers.GROUP, body=requests.NEW_GROUP, status=201)
    def post(self, request: Request) -> Json:
        """Found a group. The caller manages it, unless `managers` names others."""
        return _after_writing(self.user, create_group(by=self.user, **self.body))


class OneGroup(Endpoint):
    @operation("getGroup", answers.GROUP)
    def get(self, request: Request, name: str) -> Json:
        """One group."""
        return _present(self.lens, [find_group(name)])[0]

    @operation(
        "updateGroup",
        answers.GROUP,
        body=requests.GROUP_EDIT,
        other_answers={202: waiting_requests.GROUP},
    )
    def patch(self, request: Request, name: str) -> Json | HttpResponse:
        """Replace each field that is given. For the group's managers and sysadmins."""
        if self.body.pop("name", name).lower() != name.lower():
            raise Invalid(_("A group cannot be renamed."), field="name")
        with noting_request(self.user) as asked:
            group = update_group(by=self.user, name=name, **self.body)
        return with_request(_after_writing(self.user, group), asked.request)


def _after_writing(by: User, group: Group) -> Json:
    """Present a group through a fresh lens, as the write may have changed what its author sees."""
    return _present(Lens.of(User.objects.get(pk=by.pk)), [group])[0]


def _present(lens: Lens, groups: Sequence[Group]) -> list[Json]:
    listed = open_groups(lens).filter(pk__in=[group.pk for group in groups])
    open_ids = set(listed.values_list("pk", flat=True))
    memberships = Membership.objects.select_related("member").order_by("member__key")
    prefetch_related_objects(
        [group for group in groups if group.pk in open_ids],
        Prefetch("memberships", memberships),
        Prefetch("managers", Principal.objects.order_by("key")),
    )
    return [
        {
            "id": str(group.uuid),
            "name": group.name,
            "display_name": display_name_of(f"group:{group.name}") or None,
            **(_insides(group) if group.pk in open_ids else _WITHHELD),
        }
        for group in groups
    ]


def _insides(group: Group) -> Json:
    return {
        "description": group.description,
        "four_eyes": group.four_eyes,
        "members": [str(row.member) for row in group.memberships.all()],
        "managers": [str(manager) for manager in group.managers.all()],
    }
