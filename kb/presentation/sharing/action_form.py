"""Forms that do something. The site's pages and the admin share them."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest
from django.utils.translation import gettext as _

from kb.errors import Conflict, Refusal
from kb.models import WaitingRequest
from kb.moderation.review.four_eyes import noting_request
from kb.presentation.lenses import member, present_lens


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
        """After an attempt that worked: say that it is done, or that it waits for a second."""
        if self.waiting:
            messages.warning(request, waiting_text(self.waiting))
        else:
            messages.success(request, str(done))

    def ask_for_override(self, owner: object) -> None:
        """A sysadmin must say that they act for someone else."""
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
        """Send along what the form was filled from, for `check_unchanged`."""
        self.fields["seen"] = forms.CharField(widget=forms.HiddenInput, initial=str(state))

    def check_unchanged(self, state: object) -> None:
        """An old form must not quietly undo what someone else has done since."""
        if self.cleaned_data["seen"] != str(state):
            self.data[self.add_prefix("seen")] = str(state)  # type: ignore[index]
            raise Conflict(
                _(
                    "Someone changed this after you opened the page, so nothing was saved."
                    " Check how it stands now. Saving again replaces their change with yours."
                )
            )


def waiting_text(request: WaitingRequest) -> str:
    """What the asker is told in place of "saved"."""
    message = _(
        "Your request waits for another member of %(group)s to confirm it, because the group"
        " asks for four eyes. Any change that needs no second member is saved."
    )
    return message % {"group": request.group.name}
