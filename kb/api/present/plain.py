"""Times, node references, audiences and user names as JSON values."""

import datetime

from accounts.display_names import display_name_of
from accounts.models import Audience, Principal, User
from accounts.private_names import told_formula_text, told_name, told_reference
from kb.lens.records.names import Named


def instant(time: datetime.datetime | None) -> str | None:
    """Format a time in ISO 8601 with microseconds, so that it sorts as text and suits `as_of`."""
    return time.isoformat(timespec="microseconds").replace("+00:00", "Z") if time else None


def reference(node: Named | None) -> str | None:
    if node is None:
        return None
    return "restricted" if node.restricted else str(node.id)


def formula(audience: Audience | None) -> str | None:
    return told_formula_text(audience.reference) if audience else None


def display_name(user: User | None) -> str | None:
    return (display_name_of(f"user:{user.username}") or None) if user else None


def username(user: User | None) -> str | None:
    return account_name(user.username) if user else None


def account_name(name: str | None) -> str | None:
    return told_name(name) if name else None


def owner(principal: Principal | None) -> str:
    return told_reference(str(principal))
