"""The `Actor`, who is writing, and `acting`, which opens a write by taking the write lock."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from django.utils.functional import cached_property
from django.utils.translation import gettext as _

from accounts.identity import OPERATOR, Identity, identify
from accounts.models import User
from kb.errors import NotAllowed
from kb.lens import Lens
from kb.lens.access.policy import Policy
from kb.storage.lock import write_lock


@dataclass(frozen=True)
class Actor:
    """Who is writing. With `override`, a sysadmin acts for every owner, and history says so."""

    user: User | None
    identity: Identity
    override: bool = False

    @cached_property
    def lens(self) -> Lens:
        return Lens(self.identity)

    @cached_property
    def policy(self) -> Policy:
        return Policy(self.identity, self.override)

    def owns_any(self, *owners: int | None) -> bool:
        return self.policy.owns(owners)

    def speaks_for(self, *owners: int | None) -> bool:
        return self.policy.speaks_for(owners)

    def passes(self, audience_id: int) -> bool:
        return self.policy.passes(audience_id)


@contextmanager
def acting(user: User, *, override: bool = False) -> Iterator[Actor]:
    """Take the write lock, and only then read the user's rights, so that they cannot be stale."""
    with write_lock():
        identity = identify(user)
        if identity.user_id is None:
            raise NotAllowed(_("Sign in to do this."))
        if override and not identity.is_sysadmin:
            raise NotAllowed(_("Only a sysadmin can act for another owner."), field="override")
        yield Actor(user, identity, override)


@contextmanager
def acting_as_operator() -> Iterator[Actor]:
    """Take the write lock as the operator, who runs commands on the server and acts for all."""
    with write_lock():
        yield Actor(None, OPERATOR, override=True)
