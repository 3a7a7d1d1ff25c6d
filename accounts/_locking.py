"""The lock that makes changes to groups and audiences take turns."""

from accounts.models import SYSADMINS_PRINCIPAL, Principal


def lock_access_tables() -> None:
    """Queue behind other changes to derived access rows, until the transaction ends.

    SQLite has one writer anyway. `no_key` lets rows that point at the locked one be written.
    """
    Principal.objects.select_for_update(no_key=True).get(pk=SYSADMINS_PRINCIPAL)
