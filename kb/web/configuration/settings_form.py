"""`SettingsForm`, the base of the forms that each change some of the site's settings."""

import hashlib
from typing import Any

from django.http import HttpRequest

from kb.moderation.administration.site import check_may_configure, settings_in_force, update_site
from kb.presentation.sharing.action_form import ActionForm
from kb.storage.lock import write_lock


def digest_of(state: object) -> str:
    return hashlib.sha256(repr(state).encode()).hexdigest()


class SettingsForm(ActionForm):
    """A field that is named after a setting shows and saves it. Only sysadmins get the form."""

    def __init__(self, request: HttpRequest) -> None:
        super().__init__(request)
        check_may_configure(self.lens.policy)
        self.initial = self._stored()
        self.remember(digest_of(self.initial))

    def given(self) -> dict[str, Any]:
        """The settings to save."""
        return {name: self.cleaned_data[name] for name in self.initial}

    def save(self) -> None:
        """Called under the write lock, if nobody else has changed these settings meanwhile."""
        update_site(by=self.user, fields=self.given())

    def act(self) -> None:
        with write_lock():
            self.check_unchanged(digest_of(self._stored()))
            self.save()

    def _stored(self) -> dict[str, Any]:
        return {name: value for name, value in settings_in_force().items() if name in self.fields}
