"""Replacing a group's short name while it is taken down. Its members and rights do not change."""

import secrets

from accounts import request_memory
from accounts._locking import lock_access_tables
from accounts.closing import _rename_in_audiences
from accounts.formulas import AudienceTerm
from accounts.models import Group, Principal, RetiredName


def take_name_away(group: Principal) -> None:
    """The name stays reserved, so that no new group gets what is meant for this one."""
    RetiredName.objects.create(digest=RetiredName.digest_of(group.key), principal=group)
    _rename(group, f"taken-down-{secrets.token_hex(4)}")


def give_name_back(group: Principal, name: str) -> None:
    RetiredName.objects.filter(principal=group).delete()
    _rename(group, name)


def _rename(group: Principal, name: str) -> None:
    lock_access_tables()
    _rename_in_audiences(AudienceTerm("group", group.name), AudienceTerm("group", name))
    group.name, group.key = name, f"group:{name.lower()}"
    group.save(update_fields=["name", "key"])
    Group.objects.filter(principal=group).update(name=name)
    request_memory.forget()
