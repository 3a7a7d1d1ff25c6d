from collections.abc import Sequence

from django.db.models import Prefetch, prefetch_related_objects
from django.utils.translation import gettext as _
from rest_framework.request import Request

from accounts.models import Group, Membership, Principal
from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json
from kb.api.shapes import answers, queries, requests
from kb.errors import Invalid
from kb.moderation.groups import create_group, find_group, update_group


class Groups(Endpoint):
    @operation("listGroups", answers.GROUPS, query=queries.PAGED)
    def get(self, request: Request) -> Json:
        """All groups. Visitors are not told who is in them."""
        return self.pager.page(Group.objects.all(), lambda groups: _present(request, groups))

    @operation("createGroup", answers.GROUP, body=requests.NEW_GROUP, status=201)
    def post(self, request: Request) -> Json:
        """Found a group. The caller manages it, unless `managers` names others."""
        return _present(request, [create_group(by=self.user, **self.body)])[0]


class OneGroup(Endpoint):
    @operation("getGroup", answers.GROUP)
    def get(self, request: Request, name: str) -> Json:
        """One group."""
        return _present(request, [find_group(name)])[0]

    @operation("updateGroup", answers.GROUP, body=requests.GROUP_EDIT)
    def patch(self, request: Request, name: str) -> Json:
        """Replace each field that is given. For the group's managers and sysadmins."""
        if self.body.pop("name", name).lower() != name.lower():
            raise Invalid(_("A group cannot be renamed."), field="name")
        return _present(request, [update_group(by=self.user, name=name, **self.body)])[0]


def _present(request: Request, groups: Sequence[Group]) -> list[Json]:
    told = request.user.is_authenticated
    if told:
        memberships = Membership.objects.select_related("member").order_by("member__key")
        prefetch_related_objects(
            groups,
            Prefetch("memberships", memberships),
            Prefetch("managers", Principal.objects.order_by("key")),
        )
    return [
        {
            "id": str(group.uuid),
            "name": group.name,
            "description": group.description,
            "four_eyes": group.four_eyes,
            "members": [str(row.member) for row in group.memberships.all()] if told else None,
            "managers": [str(manager) for manager in group.managers.all()] if told else None,
        }
        for group in groups
    ]
