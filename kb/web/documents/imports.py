"""An import in three steps: upload, preview, and a job. A table may be mapped on the way."""

from typing import Any
from uuid import UUID

from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods

from accounts.audiences import describe_text
from kb.errors import Invalid, NotFound, Refusal
from kb.exchange.documents import pending_imports as waiting
from kb.exchange.documents.lookup import MAX_NAME_LENGTH, documents
from kb.exchange.registry import family_of, format_labels
from kb.exchange.uploads import name_from_form
from kb.lens import Lens
from kb.lens.records.author_aids import possible_owners, usual_owner
from kb.models.exchange import PendingImport
from kb.moderation.drafting.changes import clean_comment, plain_text
from kb.presentation.field_names import FIELD_NAMES
from kb.presentation.lenses import member, present_lens
from kb.presentation.people import shown_name
from kb.presentation.sharing.audience_field import AudienceField
from kb.web.documents.archive_mapping import ArchiveMappingForm, table_of
from kb.web.documents.column_mapping import MappingForm
from kb.web.documents.joins import Joins
from kb.web.documents.sheet_choice import SheetForm, sheets_to_choose_from
from kb.web.documents.table_steps import is_first_table, start_table, take_choices

# A refusal about one of these is no question that an option could answer.
_NOT_OPTIONS = (None, "document", "owner", "read", "format", "file", "iri", "message", "mapping")
_MAX_ANSWER_LENGTH = 2_000
_form_view = require_http_methods(["GET", "HEAD", "POST"])


class UploadForm(forms.Form):
    file = forms.FileField(
        label=_("File"),
        required=False,
        help_text=_(
            "A spreadsheet (CSV, TSV, XLSX), a family tree (GEDCOM), a ZIP of pictures and files, "
            "or RDF, up to 200 MB."
        ),
    )
    url = forms.CharField(
        label=_("Or its address on the web"), required=False, widget=forms.URLInput
    )
    document = forms.CharField(
        label=_("Name of the document"),
        required=False,
        max_length=MAX_NAME_LENGTH,
        help_text=_("The file's name, if left empty. An existing name updates that document."),
    )
    format = forms.ChoiceField(
        label=_("Format"),
        required=False,
        choices={"": _("Work it out"), **format_labels(to_import=True)},
    )

    def __init__(self, request: HttpRequest, lens: Lens, *, again: str) -> None:
        data, files = (request.POST, request.FILES) if request.method == "POST" else (None, None)
        super().__init__(data, files, initial={"document": again})
        if again:
            self.fields["document"].widget = forms.HiddenInput()
            return
        me, *groups = owners = possible_owners(lens)
        usual = usual_owner(owners)
        if groups:
            self.fields["owner"] = forms.ChoiceField(
                label=_("Owner of new records"),
                required=False,
                initial="" if usual == me else str(usual),
                choices=[
                    ("" if usual == me else str(me), _("Me")),
                    *((str(group), shown_name(group)) for group in groups),
                ],
            )
        self.fields["read"] = AudienceField(user=request.user, label=FIELD_NAMES["read"])

    def clean(self) -> None:
        data = self.cleaned_data
        if not self.errors and bool(data.get("file")) == bool(data.get("url")):
            self.add_error("file", _("Choose a file or give an address, but not both."))


class PolygeneaForm(forms.Form):
    mode = forms.ChoiceField(
        label=_("Claims of the document that the file lacks"),
        required=False,
        choices={"": _("Keep them"), "replace": _("Remove them")},
    )
    things = forms.ChoiceField(
        label=_("Things that another document numbers alike"),
        required=False,
        choices={
            "": _("Join them if the file repeats all that is said of them"),
            "join": _("They are the same records"),
            "apart": _("They are different records"),
        },
    )


class CameraPositionForm(forms.Form):
    position = forms.ChoiceField(
        label=_("If a picture holds the camera’s position"),
        required=False,
        choices={"": _("Remove the position"), "keep": _("Keep the position")},
    )


# What the preview lets the sender choose, by the family of the file's format.
_CHOICES: dict[str, type[forms.Form]] = {"polygenea": PolygeneaForm, "archive": CameraPositionForm}


@_form_view
@login_required
def upload(request: HttpRequest) -> HttpResponse:
    lens, name = present_lens(request), request.GET.get("document", "")
    again = name if name.isprintable() and documents(lens).filter(name=name).exists() else ""
    form = UploadForm(request, lens, again=again)
    if form.is_valid():
        given = {key: value for key, value in form.cleaned_data.items() if value}
        try:
            if file := given.pop("file", None):
                given |= {"name": name_from_form(file.name), "chunks": file.chunks()}
                pending = waiting.receive(by=member(request), **given)
            else:
                pending = waiting.receive_url(by=member(request), **given)
        except Refusal as refusal:
            form.add_error(refusal.field if refusal.field in form.fields else None, str(refusal))
        else:
            return _first_step(pending)
    context = {"form": form, "again": again}
    return render(request, "documents/upload.html", context, status=400 if form.errors else 200)


@_form_view
@login_required
def preview(request: HttpRequest, id: UUID) -> HttpResponse:
    pending = waiting.find_pending(member(request), id)
    if waiting.is_sent(pending):
        assert pending.job is not None
        return redirect("job", pending.job.uuid)
    seen = pending.preview or {}
    question = None if seen.get("field") in _NOT_OPTIONS else seen["field"]
    joins, context = Joins(pending, present_lens(request)), dict[str, Any]()
    family = _family_of(pending)
    choices = _CHOICES.get(family)
    if request.method == "POST":
        if "discard" in request.POST:
            waiting.discard(pending)
            return redirect("import")
        if question:
            answer = plain_text(request.POST.get("answer", ""), _MAX_ANSWER_LENGTH).strip()
            return _previewed(pending, {question: answer})
        if "choose" in request.POST and choices and (form := choices(request.POST)).is_valid():
            return _previewed(pending, form.cleaned_data)
        if not seen or "refusal" in seen:
            return _previewed(pending)
        comment = clean_comment(request.POST.get("comment", ""))
        try:
            changed = joins.choose(request.POST)
        except Invalid as refusal:
            context["join_error"] = str(refusal)
        else:
            if not (changed or "join" in request.POST):
                return redirect("job", waiting.send(pending, comment=comment).uuid)
            # Joining can change who must agree, so the sender sees the preview again.
            pending.arguments["comment"] = comment
            messages.info(request, _("The preview now has your choices. Check it, then import."))
            return _previewed(pending, changed)
    context |= {
        "joins": joins,
        "readers": _readers(seen.get("read", "")),
        "is_open": seen.get("read") == "everyone" and not settings.CLAIMBOOK_CLOSED,
        "pending": pending,
        "seen": seen,
        "is_newcomer": present_lens(request).policy.is_newcomer,
        "question": question,
        "table": _is_table(pending),
    }
    if family == "archive":
        context["choices"] = CameraPositionForm(initial=waiting.format_and_options(pending)[1])
    elif family == "polygenea":
        context["choices"] = PolygeneaForm(initial=pending.arguments.get("options", {}))
    if "changed" in seen:
        context["counts"] = {key: seen[key] - seen["changed"] for key in ("added", "removed")}
    if "audiences" in seen:
        context["shows_living"] = waiting.format_and_options(pending)[1].get("living") == "public"
    status = 400 if "join_error" in context else 200
    return render(request, "documents/preview.html", context, status=status)


@_form_view
@login_required
def mapping(request: HttpRequest, id: UUID) -> HttpResponse:
    pending = waiting.find_pending(member(request), id)
    if not _is_table(pending):
        raise NotFound(_("Only a table has columns to map."))
    data = request.POST if request.method == "POST" else None
    if sheets := sheets_to_choose_from(pending):
        return _ask_for_sheet(request, pending, SheetForm(data, sheets))
    form = _mapping_form(request, pending, data)
    if form.is_valid() and "again" not in request.POST:
        take_choices(pending, form.options())
        return _previewed(pending)
    context = {"form": form, "pending": pending, "name": pending.name}
    return render(request, "documents/columns.html", context, status=400 if form.errors else 200)


def _mapping_form(request: HttpRequest, pending: PendingImport, data: Any) -> MappingForm:
    given: dict[str, Any] = {"name": pending.name, "lens": present_lens(request)}
    given["options"] = waiting.format_and_options(pending)[1]
    with table_of(pending) as table:
        assert table is not None
        if table.files is None:
            return MappingForm(data, path=table.path, **given)
        return ArchiveMappingForm(data, path=table.path, index=table.files, **given)


def _ask_for_sheet(request: HttpRequest, pending: PendingImport, form: SheetForm) -> HttpResponse:
    if form.is_valid():
        take_choices(pending, form.cleaned_data)
        if is_first_table(pending):
            return redirect("import-mapping", pending.uuid)
        return _previewed(pending)
    context = {"form": form, "pending": pending}
    return render(request, "documents/sheets.html", context, status=400 if form.errors else 200)


def _first_step(pending: PendingImport) -> HttpResponse:
    if not (_is_table(pending) and start_table(pending)):
        return _previewed(pending)
    if not waiting.is_previewed_by_a_job(pending):
        # Say at once what no choice could mend, such as a name that is taken.
        waiting.prepare(pending)
        seen = pending.preview or {}
        if "refusal" in seen and seen["field"] in _NOT_OPTIONS[1:]:
            return redirect("import-preview", pending.uuid)
    return redirect("import-mapping", pending.uuid)


def _readers(read: str) -> str:
    """An import's audience in words."""
    if read == "nobody":
        return str(_("Only the owners"))
    is_closed = read == "everyone" and settings.CLAIMBOOK_CLOSED
    return read and describe_text("members" if is_closed else read)


def _previewed(pending: PendingImport, options: dict[str, Any] | None = None) -> HttpResponse:
    job = waiting.prepare(pending, options)
    if job:
        return redirect("job", job.uuid)
    # A table's questions are easier to answer beside its columns.
    asks = (pending.preview or {}).get("field") not in _NOT_OPTIONS
    return redirect(
        "import-mapping" if asks and _is_table(pending) else "import-preview", pending.uuid
    )


def _is_table(pending: PendingImport) -> bool:
    with table_of(pending) as table:
        return table is not None


def _family_of(pending: PendingImport) -> str:
    try:
        return family_of(waiting.format_and_options(pending)[0])
    except Refusal:
        return ""
