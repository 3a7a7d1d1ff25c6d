"""What the next version of a claim may change, and what it must keep."""

from collections.abc import Callable

from django.utils.translation import gettext as _

from kb.errors import Invalid
from kb.models import Node, Version
from kb.moderation.drafting.version_fields import TARGET, part


def check_continues(version: Version, earlier: Version) -> None:
    """Refuse a version that is another claim: it must keep the predicate and one of the ends."""
    if version.predicate_id != earlier.predicate_id:
        message = _("A claim keeps its field. Remove it and add another, in one atomic proposal.")
        raise Invalid(message, field="predicate")
    if version.subject_id != earlier.subject_id and part(version, TARGET) != part(earlier, TARGET):
        message = _("Change the subject or the value of a claim, but not both at once.")
        raise Invalid(message, field="subject")


def check_no_move_onto_claim(
    version: Version, earlier: Version, node: Callable[[int], Node]
) -> None:
    """Refuse a version that moves an end of its arc onto a claim.

    What a claim is about is thus always older than it, so claims about claims form no cycle.
    """
    for field in ("subject", "object"):
        key = getattr(version, f"{field}_id")
        if key and key != getattr(earlier, f"{field}_id") and node(key).is_handle:
            message = _("A claim cannot be moved onto another claim. Add a new one there.")
            raise Invalid(message, field=field)
