"""`SendingForm`, the base of editing forms: a reason, an override and a token against repeats."""

import secrets
from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.models import User
from kb.errors import Refusal, Stale
from kb.lens import Lens
from kb.moderation.drafting.changes import MAX_COMMENT_LENGTH
from kb.presentation.field_names import field_name
from kb.presentation.sharing.audience_field import AudienceField


class TextArea(forms.CharField):
    """A text area that turns a browser's CR LF into LF, so untouched text does not look edited."""

    widget = forms.Textarea(attrs={"rows": 2, "dir": "auto"})

    def to_python(self, value: Any) -> str | None:
        return super().to_python(value.replace("\r\n", "\n") if value else value)


class SendingForm(forms.Form):
    once = forms.CharField(widget=forms.HiddenInput, required=False)
    comment = TextArea(
        label=gettext_lazy("Reason for the change"),
        required=False,
        max_length=MAX_COMMENT_LENGTH,
        help_text=gettext_lazy("Reviewers see it, and so does anyone who reads the history."),
    )
    override = forms.BooleanField(
        label=gettext_lazy("Act for the owners, as a sysadmin"),
        required=False,
        help_text=gettext_lazy("This skips their review. The history will show it as an override."),
    )

    def __init__(self, data: Mapping[str, Any] | None = None, *, lens: Lens, **options: Any):
        # Several forms can be open on one page, so their ids must differ.
        self.prefix_of_ids = f"f{secrets.token_hex(3)}"
        super().__init__(
            None if data is None else dict(data.items()),
            auto_id=f"{self.prefix_of_ids}-%s",
            use_required_attribute=False,
            **options,
        )
        self.lens = lens
        self.unsettled_names: list[str] = []
        self.initial["once"] = secrets.token_urlsafe(12)
        if not lens.reader.is_sysadmin:
            del self.fields["override"]

    def offer_audiences(self, if_left_alone: str) -> None:
        user = User.objects.get(pk=self.lens.reader.user_id or 0)
        for name in ("read", "write"):
            self.fields[name] = AudienceField(
                user=user, label=field_name(name), empty_label=if_left_alone
            )

    def show(self, **values: str) -> None:
        """Change the values that a submitted form displays when it is shown again."""
        self.data = {**self.data, **values}

    @property
    def overriding(self) -> bool:
        return bool(self.cleaned_data.get("override"))

    def field_at_fault(self, refusal: Refusal) -> str | None:
        name = (refusal.field or "").rpartition(".")[2]
        return name if name in self.fields and not self[name].is_hidden else None

    def refuse(self, refusal: Refusal) -> None:
        if isinstance(refusal, Stale):
            self.add_error(None, _("A claim here has changed again since. Nothing was sent."))
        else:
            self.add_error(self.field_at_fault(refusal), str(refusal))
