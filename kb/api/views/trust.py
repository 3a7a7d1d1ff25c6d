"""The endpoints with which reviewers trust and block accounts, and members name their own."""

from django.utils.translation import gettext as _
from rest_framework.request import Request

from accounts.models import User
from accounts.private_names import name_for_visitors
from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json
from kb.api.shapes import trust as shapes
from kb.errors import Invalid
from kb.lens import Lens
from kb.lens.review.authors import accepted_counts, find_account
from kb.lens.review.proposals import find_proposal
from kb.moderation.administration.trust import accept_and_trust, decline_all_and_block, set_trust
from kb.moderation.administration.users import choose_display_name


class OneAccount(Endpoint):
    members_only = True

    @operation("getUser", shapes.ACCOUNT)
    def get(self, request: Request, name: str) -> Json:
        """An account's standing. For the site's reviewers."""
        return _present(self.lens, find_account(self.lens, name))

    @operation("updateUser", shapes.ACCOUNT, body=shapes.ACCOUNT_EDIT)
    def patch(self, request: Request, name: str) -> Json:
        """Trust an account, or make it a newcomer again. What it has waiting goes on waiting.

        Or choose the name that your own account is shown by.
        """
        if len(self.body) != 1:
            raise Invalid(_("Give either “trusted” or “display_name”."))
        change = set_trust if "trusted" in self.body else choose_display_name
        return _present(self.lens, change(name=name, by=self.user, **self.body))


class Block(Endpoint):
    @operation("blockUser", shapes.ACCOUNT)
    def post(self, request: Request, name: str) -> Json:
        """Decline all that an account has waiting, and deactivate it."""
        return _present(self.lens, decline_all_and_block(name=name, by=self.user))


class AcceptAndTrust(Endpoint):
    @operation("acceptAndTrust", shapes.ACCOUNT, body=shapes.ACCEPTANCE)
    def post(self, request: Request, id: str) -> Json:
        """Accept a proposal and trust its author. A worker counts the vote on a large one."""
        accept_and_trust(proposal=id, by=self.user, **self.body)
        author = find_proposal(self.lens, id).author
        assert author is not None
        return _present(self.lens, author)


def _present(lens: Lens, account: User) -> Json:
    return {
        "name": account.username,
        "shown_to_visitors": name_for_visitors(account.username),
        "trusted": account.trusted,
        "active": account.is_active,
        "accepted": accepted_counts(lens, [account.pk]).get(account.pk, 0),
    }


ROUTES = [
    ("users/<str:name>/", OneAccount, "user"),
    ("users/<str:name>/block/", Block, "user-block"),
    ("proposals/<str:id>/trust/", AcceptAndTrust, "accept-and-trust"),
]
