"""Replacing the short name of a closed account or a taken-down group. No rights change."""

import secrets

from accounts import request_memory
from accounts._locking import lock_access_tables
from accounts._parts import digest_of
from accounts.formulas import AudienceTerm, parse_stored, substitute
from accounts.models import Audience, Group, Principal, RetiredName


def take_name_away(group: Principal) -> None:
    """The name stays reserved, so that no new group gets what is meant for this one."""
    RetiredName.objects.create(digest=RetiredName.digest_of(group.key), principal=group)
    _rename(group, f"taken-down-{secrets.token_hex(4)}")


def give_name_back(group: Principal, name: str) -> None:
    RetiredName.objects.filter(principal=group).delete()
    _rename(group, name)


def _rename(group: Principal, name: str) -> None:
    lock_access_tables()
    rename_in_audiences(AudienceTerm("group", group.name), AudienceTerm("group", name))
    group.name, group.key = name, f"group:{name.lower()}"
    group.save(update_fields=["name", "key"])
    Group.objects.filter(principal=group).update(name=name)
    request_memory.forget()


def rename_in_audiences(old: AudienceTerm, new: AudienceTerm) -> None:
    """Only the spelling changes. Grants go by key, so each audience admits whom it did."""
    for audience in Audience.objects.filter(formula__contains=str(old)):
        formula = parse_stored(audience.formula)
        text = str(substitute(formula, lambda term: new if term == old else term))
        digest = None if audience.is_named else digest_of(text)
        Audience.objects.filter(pk=audience.pk).update(formula=text, digest=digest)
