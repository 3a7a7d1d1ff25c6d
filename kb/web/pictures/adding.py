"""Adding many files at once: to one record, or as a new Photograph record for each."""

from collections.abc import Collection
from pathlib import PurePosixPath
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from kb.errors import Refusal
from kb.exchange.uploads import MAX_UPLOAD_BYTES
from kb.lens.records.author_aids import possible_owners, usable_node
from kb.lens.records.file_holders import ABOUT, PHOTOGRAPH
from kb.lens.records.file_notes import NOTE_TERMS
from kb.lens.records.files import IMAGE
from kb.lens.records.names import describe
from kb.lens.records.repeated_files import digests_of_photographs, digests_on_record
from kb.models import Proposal
from kb.moderation.drafting.typed_changes import ClaimAddition, NodeAddition
from kb.presentation.lenses import member, present_lens
from kb.terms import Term
from kb.web.editing.candidates import NEW, Candidate
from kb.web.editing.editor import Editor, page_of, subject_to_write
from kb.web.editing.outcome import is_waiting, what_happened
from kb.web.editing.picker import Picker, already_picked
from kb.web.editing.plan import EditPlan
from kb.web.editing.records import owner_field
from kb.web.editing.repeated_forms import Done
from kb.web.pictures.batch_form import MAX_FILES, BatchForm, data_for, note_on
from kb.web.pictures.receiving import receive

_OTHER_MEDIA = "schema:associatedMedia"


class _BatchEditor(Editor[BatchForm]):
    """Files come with the form, or one at a time beforehand, when each is answered with its row."""

    template = "pictures/add.html"
    takes_file = True
    pictures_only = False
    max_files, max_bytes = MAX_FILES, MAX_UPLOAD_BYTES
    max_megabytes = MAX_UPLOAD_BYTES // 2**20
    _refused_now: tuple[str, ...] = ()

    def unwanted(self, digests: Collection[str]) -> dict[str, str]:
        """For each of these files that is there already, a message that takes its `name`."""
        raise NotImplementedError

    def post(self, request: HttpRequest, **address: Any) -> HttpResponse:
        if request.POST.get("action") != "upload":
            return super().post(request, **address)
        self.user, self.lens = member(request), present_lens(request)
        data: dict[str, Any] = {}
        self._receive(data)
        self.form = self.make_form(data)
        return render(request, "pictures/_rows.html", {"view": self, "form": self.form})

    @property
    def refusals(self) -> list[str]:
        return [*self._refused_now, *self.form.refusals]

    def carry_out(self) -> Done | None:
        done = super().carry_out()
        for refusal in self.refusals:
            messages.warning(self.request, _("Left out: %(reason)s") % {"reason": refusal})
        if cleared := sum(row.file.was_cleared for row in self.form.chosen):
            message = ngettext(
                "The camera’s position was removed from %(count)d picture.",
                "The camera’s position was removed from %(count)d pictures.",
                cleared,
            )
            messages.info(self.request, message % {"count": cleared})
        return done

    def _keep_upload(self, data: dict[str, Any]) -> Refusal | None:
        self._receive(data)
        return super()._keep_upload(data)

    def _receive(self, data: dict[str, Any]) -> None:
        self.load()  # Someone who may not add to the record stores nothing.
        for file in self.request.FILES.getlist("file"):
            try:
                received = receive(
                    file,
                    by=self.user,
                    drop_position=bool(self.request.POST.get("drop_position")),
                    pictures_only=self.pictures_only,
                    unwanted=self.unwanted,
                )
            except Refusal as refusal:
                self._refused_now += (str(refusal),)
            else:
                for name, value in data_for(received).items():
                    data.setdefault(name, value)


class AddPictures(_BatchEditor):
    def load(self) -> None:
        node = subject_to_write(self.lens, self.kwargs["id"])
        self.node, self.subject = node, describe(self.lens, [node.pk])[node.pk]
        self.title, self.back = _("Add pictures"), page_of(self.subject)
        self._digests: set[str] | None = None

    def unwanted(self, digests: Collection[str]) -> dict[str, str]:
        if self._digests is None:
            self._digests = digests_on_record(self.lens, self.node.pk)
        message = _("“%(name)s” is on this record already, or you have proposed it before.")
        return dict.fromkeys(self._digests.intersection(digests), message)

    def make_form(self, data: dict[str, str] | None) -> BatchForm:
        is_owner = self.lens.policy.is_owner_or_sysadmin([self.node.owner_id])
        form = BatchForm(data, lens=self.lens, unwanted=self.unwanted, may_hide=is_owner)
        if is_owner:
            form.offer_audiences(_("As for the record"))
        return form

    def plan(self) -> EditPlan:
        plan, form = EditPlan(), self.form
        source = form.sources.write(plan)
        files, notes = [], []
        for place, row in enumerate(form.chosen):
            words = {name: form.cleaned_data[name] for name in ("credit", "rights")}
            words = {"caption": form.caption_of(row), **words}
            claim = ClaimAddition(
                subject=self.node.uuid,
                predicate=IMAGE if row.file.details.has_picture else _OTHER_MEDIA,
                value={"file": str(row.file.upload.uuid)},
                **source,
                **form.audiences_of(row),
            )
            if any(words.values()):
                claim.ref = ref = f"_:file{place}"
                notes += [note_on(ref, name, text) for name, text in words.items() if text]
            files.append(claim)
        # The files come first, which is what a reviewer's card shows.
        plan.changes[:0] = [*files, *notes]
        return plan


class PhotographsForm(BatchForm):
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, may_hide=True, **options)
        self.fields["owner"] = owner_field(possible_owners(self.lens))
        self.offer_audiences(_("The site's default"))
        about = _("A person, place or thing that they all show. They will appear on its page too.")
        self.shows_picker = Picker(self, "shows", "record", _("What they show"), about, False)
        self.shown: Candidate | None = None

    def clean(self) -> None:
        self.shown = self.shows_picker.pick()
        super().clean()


class NewPhotographs(_BatchEditor):
    form: PhotographsForm
    pictures_only = True

    def load(self) -> None:
        self.title, self.back = _("New photographs"), reverse("new-record")

    def unwanted(self, digests: Collection[str]) -> dict[str, str]:
        message = _("“%(name)s” has a Photograph record already, or you have proposed one.")
        return dict.fromkeys(digests_of_photographs(self.lens, digests), message)

    def make_form(self, data: dict[str, str] | None) -> PhotographsForm:
        form = PhotographsForm(data, lens=self.lens, unwanted=self.unwanted)
        wanted = self.request.GET.get("shows")
        if wanted and (node := usable_node(self.lens, wanted)):
            form.initial.update(already_picked("shows", describe(self.lens, [node.pk])[node.pk]))
        return form

    def plan(self) -> EditPlan:
        form, data = self.form, self.form.cleaned_data
        plan, sources = EditPlan(), EditPlan()
        source = form.sources.write(sources)
        shown = form.shown and form.shown.id
        if form.shown and shown == NEW:
            name = {"text": form.shown.label}
            access = {field: data[field] for field in ("owner", "read", "write") if data[field]}
            shown = sources.new_record("shown", name, "record", **access)
        for place, row in enumerate(form.chosen):
            upload, record, ref = row.file.upload, f"_:photograph{place}", f"_:file{place}"
            plan.nodes[record] = NodeAddition(owner=data["owner"], **form.audiences_of(row))
            title = form.caption_of(row) or PurePosixPath(upload.name).stem.replace("_", " ")
            said: list[tuple[str, dict[str, Any]]] = [
                (Term.LABEL.iri, {"value": {"text": title.strip() or upload.name}}),
                (Term.TYPE.iri, {"object": PHOTOGRAPH}),
                (IMAGE, {"value": {"file": str(upload.uuid)}}),
            ]
            if data["credit"]:
                said[-1][1]["ref"] = ref
            if data["rights"]:
                said.append((NOTE_TERMS["rights"], {"value": {"text": data["rights"]}}))
            if shown:
                said.append((ABOUT, {"object": shown}))
            plan.changes += [
                ClaimAddition(subject=record, predicate=field, **parts, **source)
                for field, parts in said
            ]
            if data["credit"]:
                plan.changes.append(note_on(ref, "credit", data["credit"]))
        return EditPlan(plan.changes + sources.changes, plan.nodes | sources.nodes)

    def sent(self, proposal: Proposal) -> Done:
        message, link = (
            what_happened(self.lens, proposal),
            reverse("proposal", args=[proposal.uuid]),
        )
        if is_waiting(self.lens, proposal) or not (type := usable_node(self.lens, PHOTOGRAPH)):
            return Done(link, message)
        message = format_html('{} <a href="{}">{}</a>', message, link, _("See what you added"))
        return Done(f"{reverse('browse')}?type={type.uuid}", message)
