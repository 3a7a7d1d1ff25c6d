"""What pages call a person or a group."""

from accounts.display_names import display_name_of, name_in_words
from accounts.models import Group, Principal, User
from accounts.private_names import answering_a_visitor, name_for_visitors


def shown_name(who: Principal | User | Group | str | None) -> str:
    """The display name if there is one to show, or else the ASCII name. Text names a user.

    Members see a person's ASCII name beside it, which nobody else can have. Visitors never see
    one that is private.
    """
    if not who:
        return ""
    if isinstance(who, Group) or (isinstance(who, Principal) and who.group_id):
        return name_in_words("group", who.name)
    name = who.name if isinstance(who, Principal) else str(who)
    name = name_in_words("user", name)
    if answering_a_visitor():
        return name_for_visitors(name)
    display = display_name_of(f"user:{name}")
    return f"{display} ({name})" if display else name
