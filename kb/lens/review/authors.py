"""What someone who reviews may know about an author."""

from collections.abc import Collection

from django.db.models import Count, Exists, OuterRef
from django.utils.translation import gettext as _

from accounts.models import User
from accounts.names import NAME
from kb.errors import NotAllowed, NotFound
from kb.lens.lens import Lens
from kb.lens.review.proposals import proposals
from kb.models import Review, ReviewState


def check_reviewer(lens: Lens) -> None:
    if not lens.policy.is_reviewer:
        raise NotAllowed(_("Only the site's reviewers can do this."))


def find_account(lens: Lens, name: str) -> User:
    """The account of this name, for a reviewer."""
    check_reviewer(lens)
    named = User.objects.filter(principal__key=f"user:{name}".lower())
    if NAME.match(name) and (found := named.first()):
        return found
    raise NotFound(_("There is no such account."))


def accepted_counts(lens: Lens, authors: Collection[int]) -> dict[int, int]:
    """By author, how many proposals were accepted, of those that the reader has had a vote on.

    Counting the others would tell of hidden work. A sysadmin's count covers all.
    """
    accepted = Review.objects.filter(proposal=OuterRef("pk"), state=ReviewState.ACCEPTED)
    if not lens.reader.is_sysadmin:
        accepted = accepted.filter(sides__owner__in=lens.reader.principal_ids)
    theirs = proposals(lens).filter(Exists(accepted), author__in=authors)
    return dict(theirs.values_list("author").annotate(Count("pk")).order_by())
