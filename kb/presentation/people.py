"""What pages call a person or a group."""

from accounts.display_names import display_name_of
from accounts.models import Group, Principal, User
from accounts.request_memory import current_request


def shown_name(who: Principal | User | Group | str | None) -> str:
    """The display name if there is one to show, or else the ASCII name. Text names a user.

    Members see a person's ASCII name beside it, which nobody else can have.
    """
    if not who:
        return ""
    if isinstance(who, Group) or (isinstance(who, Principal) and who.group_id):
        return display_name_of(f"group:{who.name}") or who.name
    name = who.name if isinstance(who, Principal) else str(who)
    if not (display := display_name_of(f"user:{name}")):
        return name
    request = current_request()
    if request and request.user.is_authenticated and request.GET.get("preview") != "visitor":
        return f"{display} ({name})"
    return display
