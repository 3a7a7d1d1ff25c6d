"""Words that cannot wait in a queue, and so are not taken from a member whose work is reviewed."""

from django.utils.translation import gettext as _

from kb.errors import NotAllowed
from kb.lens.access.policy import Policy


def check_may_publish(policy: Policy, instead: str, *, field: str | None = None) -> None:
    """Refuse a member whose work is reviewed, and tell them what they can do `instead`."""
    if not policy.is_screened:
        return
    if policy.is_newcomer:
        reason = _("You are new here, so this has to wait until a reviewer trusts your account.")
    else:
        reason = _("On this site others read only what has been reviewed, and this cannot be.")
    raise NotAllowed(f"{reason} {instead}", field=field)
