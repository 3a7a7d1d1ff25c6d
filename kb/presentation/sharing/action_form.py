"""`ActionForm`, the base of the forms that carry out an action on the pages and in the admin."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest
from django.utils.translation import gettext as _

from kb.errors import Conflict, Refusal
from kb.models import WaitingRequest
from kb.moderation.review.four_eyes import noting_request
from kb.presentation.lenses import member, present_lens
from kb.presentation.people import shown_name


class ActionForm(forms.Form):
    """Calls a domain function in `act`, and shows its refusal beside what was typed."""

    waiting: WaitingRequest | None = None

    def __init__(self, request: HttpRequest, *, bound: bool = True, **options: Any) -> None:
        posted = bound and request.method == "POST"
        super().__init__(request.POST.copy() if posted else None, **options)
        self.user = member(request)
        self.lens = present_lens(request)

    def act(self) -> None:
        raise NotImplementedError

    def attempt(self) -> bool:
        """Validate the form and call `act`. Return False if it is invalid or was refused."""
        if not self.is_valid():
            return False
        try:
            with noting_request(self.user) as asked:
                self.act()
        except Refusal as refusal:
            field = self.fields.get(refusal.field or "")
            self.add_error(
                refusal.field if field and not field.widget.is_hidden else None, str(refusal)
            )
            return False
        self.waiting = asked.request
        return True

    def report(self, request: HttpRequest, done: object) -> None:
        """After a successful attempt, show `done`, or say that a second member must confirm."""
        if self.waiting:
            messages.warning(request, waiting_text(self.waiting))
        else:
            messages.success(request, str(done))

    def ask_for_override(self, owner: object) -> None:
        """For a sysadmin, add the box that they must tick to act for `owner`."""
        if self.lens.reader.is_sysadmin:
            self.fields["override"] = forms.BooleanField(
                label=_("Act for %(owner)s as a sysadmin") % {"owner": owner},
                help_text=_("History will show this as an override."),
                error_messages={"required": _("This is not yours. Tick the box to override.")},
            )

    @property
    def override(self) -> bool:
        return self.cleaned_data.get("override", False)

    def remember(self, state: object) -> None:
        """Put the state that the form was filled from in a hidden field, for `check_unchanged`."""
        self.fields["seen"] = forms.CharField(widget=forms.HiddenInput, initial=str(state))

    def check_unchanged(self, state: object) -> None:
        """Raise `Conflict` if `state` is no longer what `remember` was given.

        An old form must not quietly undo what someone else has done since.
        """
        if self.cleaned_data["seen"] != str(state):
            self.data[self.add_prefix("seen")] = str(state)  # type: ignore[index]
            raise Conflict(
                _(
                    "Someone changed this after you opened the page, so nothing was saved."
                    " Check how it stands now. Saving again replaces their change with yours."
                )
            )


def waiting_text(request: WaitingRequest) -> str:
    """Return the message that says that a request waits for a second member of a group."""
    message = _(
        "Your request waits for another member of %(group)s to confirm it, because the group"
        " asks for four eyes. Any change that needs no second member is saved."
    )
    return message % {"group": shown_name(request.group)}
