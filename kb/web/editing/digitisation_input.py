"""The part of a form that takes a scan or a transcript."""

from typing import Any

from django import forms
from django.utils.functional import cached_property
from django.utils.translation import gettext as _

from kb.lens.records.references import id_or_nil
from kb.models import Upload
from kb.moderation.drafting.changes import MAX_TRANSCRIPT_LENGTH
from kb.web.editing.base_form import SendingForm, TextArea

DIGITISING_FIELDS = ("scan_upload", "transcript")


class Digitising:
    """Adds the fields for a scan and a transcript to a form.

    The editor stores a chosen file at once and puts its id in `scan_upload`.
    """

    def __init__(self, form: SendingForm) -> None:
        self.form = form
        form.fields["scan"] = forms.FileField(label=_("A scan or photograph"), required=False)
        form.fields["scan_upload"] = forms.CharField(widget=forms.HiddenInput, required=False)
        form.fields["scan_off"] = forms.BooleanField(label=_("Leave this file out"), required=False)
        form.fields["transcript"] = TextArea(
            label=_("What it says"),
            help_text=_("Paste or type the words as they stand in the source."),
            required=False,
            max_length=MAX_TRANSCRIPT_LENGTH,
        )

    @cached_property
    def upload(self) -> Upload | None:
        if not (wanted := self.form["scan_upload"].value()) or self.form["scan_off"].value():
            return None
        mine = Upload.objects.filter(uploader=self.form.lens.reader.user_id)
        return mine.filter(uuid=id_or_nil(wanted)).first()

    @property
    def is_used(self) -> bool:
        return bool(self.upload or self.form["transcript"].value() or self.form["scan"].errors)

    def nodes(self) -> list[dict[str, Any]]:
        """The new digitisations, each made from the one before it."""
        given = [{"file": str(self.upload.uuid)}] if self.upload else []
        if text := self.form.cleaned_data.get("transcript"):
            given.append({"media_type": "text/plain", "text": text})
        return [{"digitisation": each} for each in given]
