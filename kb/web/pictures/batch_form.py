"""The form for a batch of files: a caption for each, and one credit, rights and source for all."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy as lazy

from kb.lens import Lens
from kb.lens.records.file_notes import NOTE_TERMS
from kb.lens.records.references import as_uuid
from kb.models import FileDetails, Upload
from kb.moderation.drafting.typed_changes import ClaimAddition, NodeReference
from kb.web.editing.base_form import SendingForm
from kb.web.editing.sources import SourceInput
from kb.web.pictures.receiving import ReceivedFile, Unwanted

MAX_FILES = 100
MAX_NOTE_LENGTH = 2_000
# A file is in the batch if the form has a caption for it, even an empty one.
CAPTION, CLEARED, LEFT_OUT = "caption_", "cleared_", "leave_out_"
_KEEP, _PRIVATE, _OMIT = "keep", "private", "omit"


def note_field(label: Any, help_text: Any = "") -> forms.CharField:
    return forms.CharField(
        label=label,
        help_text=help_text,
        required=False,
        max_length=MAX_NOTE_LENGTH,
        widget=forms.TextInput({"dir": "auto"}),
    )


def credit_field() -> forms.CharField:
    return note_field(lazy("Credit"), lazy("Who made or lent it."))


def rights_field() -> forms.CharField:
    return note_field(lazy("Rights"), lazy("Such as “© The Society” or “CC BY 4.0”."))


def note_on(claim: NodeReference, name: str, text: str) -> ClaimAddition:
    """A caption or the like. It takes its audience from the claim that it is about."""
    return ClaimAddition(subject=claim, predicate=NOTE_TERMS[name], value={"text": text})


def data_for(file: ReceivedFile) -> dict[str, str]:
    """What puts a file into a form's batch."""
    id = file.upload.uuid
    return {f"{CAPTION}{id}": ""} | ({f"{CLEARED}{id}": "yes"} if file.was_cleared else {})


@dataclass(frozen=True)
class BatchRow:
    file: ReceivedFile
    caption: forms.BoundField

    @property
    def extension(self) -> str:
        return PurePosixPath(self.file.upload.name).suffix[1:6].upper()


class BatchForm(SendingForm):
    """`refusals` says why files were left out. `may_hide` offers to choose who can see them."""

    drop_position = forms.BooleanField(
        label=lazy("Remove the camera’s position from photographs"),
        help_text=lazy("Phones record where a picture was taken. Nothing else in it is changed."),
        required=False,
        initial=True,
    )
    credit = credit_field()
    rights = rights_field()

    def __init__(
        self, data: Mapping[str, str] | None, *, lens: Lens, unwanted: Unwanted, may_hide: bool
    ) -> None:
        super().__init__(data, lens=lens)
        self.sources = SourceInput(self)
        ways = {
            _PRIVATE: _("Add them so that only the owners can see them") if may_hide else "",
            _OMIT: _("Leave them out"),
            _KEEP: _("Add them as they are, with the position"),
        }
        self.fields["placed"] = forms.ChoiceField(
            label=_("Some of these files hold the camera’s position"),
            help_text=_("Anyone who can see one can download it and learn where it was made."),
            choices={way: words for way, words in ways.items() if words},
            widget=forms.RadioSelect,
            required=False,
        )
        self.refusals: list[str] = []
        self.rows = [self._row(file) for file in self._wanted(self._stored(), unwanted)]

    def _stored(self) -> list[ReceivedFile]:
        named = (name.removeprefix(CAPTION) for name in self.data if name.startswith(CAPTION))
        ids = [id for id in map(as_uuid, named) if id and not self.data.get(f"{LEFT_OUT}{id}")]
        if not ids:
            return []
        mine = Upload.objects.filter(uuid__among=ids, uploader=self.lens.reader.user_id)
        uploads = {upload.uuid: upload for upload in mine}
        details = FileDetails.objects.in_bulk({upload.digest for upload in mine})
        return [
            ReceivedFile(
                uploads[id],
                details.get(uploads[id].digest) or FileDetails(),
                bool(self.data.get(f"{CLEARED}{id}")),
            )
            for id in ids
            if id in uploads
        ]

    def _wanted(self, files: list[ReceivedFile], unwanted: Unwanted) -> list[ReceivedFile]:
        reasons = unwanted({file.upload.digest for file in files}) if files else {}
        wanted = []
        for file in files:
            if reason := reasons.get(file.upload.digest):
                self.refusals.append(reason % {"name": file.upload.name})
            else:
                wanted.append(file)
                reasons[file.upload.digest] = _("“%(name)s” is the same as another of these files.")
        return wanted

    def _row(self, file: ReceivedFile) -> BatchRow:
        name = f"{CAPTION}{file.upload.uuid}"
        label = _("Caption for %(name)s") % {"name": file.upload.name}
        self.fields[name] = field = note_field(label)
        field.widget.attrs |= {"placeholder": _("Caption"), "aria-label": label}
        return BatchRow(file, self[name])

    @property
    def more_is_open(self) -> bool:
        return any(self[name].value() for name in ("write", "comment") if name in self.fields)

    @property
    def chosen(self) -> list[BatchRow]:
        """The rows to add, once the form has been cleaned."""
        omit = self.cleaned_data.get("placed") == _OMIT
        return [row for row in self.rows if not (omit and row.file.details.holds_position)]

    def clean(self) -> None:
        self.sources.clean()
        if any(self.data.get(name) and name not in self.fields for name in ("read", "write")):
            self.add_error(None, _("Only an owner can say who may see or change a claim."))
        if not self.chosen:
            self.add_error(None, _("There is no file to add. Choose at least one."))
        elif len(self.rows) > MAX_FILES:
            message = _("Add at most %(limit)d files at a time. Leave some out for now.")
            self.add_error(None, message % {"limit": MAX_FILES})
        is_placed = any(row.file.details.holds_position for row in self.rows)
        if is_placed and not self.cleaned_data.get("placed") and "placed" not in self.errors:
            self.add_error("placed", _("Choose what to do with them."))

    def caption_of(self, row: BatchRow) -> str:
        return str(self.cleaned_data[row.caption.name])

    def audiences_of(self, row: BatchRow) -> dict[str, Any]:
        data = self.cleaned_data
        chosen = {name: data[name] for name in ("read", "write") if data.get(name)}
        is_private = row.file.details.holds_position and data["placed"] == _PRIVATE
        return chosen | ({"read": "nobody"} if is_private else {})
