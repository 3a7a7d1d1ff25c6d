"""Making a record of a type, and editing a whole record."""

from typing import Any, TypeVar
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.cache import patch_vary_headers
from django.utils.html import format_html
from django.utils.translation import gettext as _

from kb.errors import NotAllowed
from kb.lens.records.author_aids import usable_node
from kb.lens.records.claims import claims
from kb.lens.records.names import describe
from kb.lens.records.record_claims import my_waiting
from kb.lens.records.references import find_node
from kb.lens.review.proposals import versions_in
from kb.models import Proposal
from kb.presentation.lenses import present_lens
from kb.web.editing.editor import Editor, page_of
from kb.web.editing.outcome import ProposalPreview, what_happened
from kb.web.editing.picker import already_picked
from kb.web.editing.plan import EditPlan
from kb.web.editing.repeated_forms import Done, in_place
from kb.web.entry.creating_form import CreatingForm
from kb.web.entry.entry_form import EditingForm, EntryForm
from kb.web.entry.rows import FILE_SUFFIX, NAME

FormT = TypeVar("FormT", bound=EntryForm)
_KEPT = ("owner", "read", "write", "lang")


class _Entry(Editor[FormT]):
    template = "entry/form.html"
    takes_file = True

    def file_inputs(self, data: dict[str, Any]) -> dict[str, str]:
        rows = (name for name in self.request.FILES if name.endswith(FILE_SUFFIX))
        found = {name: name.removesuffix(FILE_SUFFIX) for name in rows}
        for row in found.values():
            data.pop(f"{row}_off", None)  # That was said of the file which this one replaces.
        return super().file_inputs(data) | found

    def plan(self) -> EditPlan:
        return self.form.plan()

    def preview(self) -> ProposalPreview | None:
        return None if self.form.more else super().preview()

    def carry_out(self) -> Done | None:
        return None if self.form.more else super().carry_out()

    def _page(self, outcome: ProposalPreview | None) -> HttpResponse:
        if in_place(self.request):
            return render(self.request, "entry/_new_row.html", {"form": self.form})
        return super()._page(outcome)


class NewOfType(_Entry[CreatingForm]):
    is_new = True

    def load(self) -> None:
        key = find_node(self.lens, self.kwargs["id"]).pk
        self.type = describe(self.lens, [key])[key]
        self.title = _("New %(type)s") % {"type": self.type.label}
        self.back = f"{reverse('browse')}?type={self.type.id}"

    def get(self, request: HttpRequest, **address: Any) -> HttpResponse:
        if not in_place(request):
            return super().get(request, **address)
        self.lens = present_lens(request)
        self.load()
        response = render(request, "entry/_look_alikes.html", {"form": self.make_form(None)})
        patch_vary_headers(response, ["HX-Request"])
        return response

    def make_form(self, data: dict[str, str] | None) -> CreatingForm:
        asked = self.request.GET
        initial = {name: asked[name] for name in (NAME, *_KEPT) if asked.get(name)}
        if asked.get("source") and (source := usable_node(self.lens, asked["source"])):
            initial |= already_picked("source", describe(self.lens, [source.pk])[source.pk])
        form = CreatingForm(data, lens=self.lens, type=self.type, initial=initial)
        form.fields[NAME].widget.attrs |= {
            "hx-get": self.request.path,
            "hx-trigger": "input changed delay:400ms",
            "hx-target": "#look-alikes",
            "hx-sync": "this:replace",
        }
        return form

    def preview(self) -> ProposalPreview | None:
        outcome = super().preview()
        return outcome and outcome.besides(each.node for each in self.form.look_alikes)

    def carry_out(self) -> Done | None:
        form = self.form
        if not form.more and form.cleaned_data["warned_of"] != form.typed_name and form.look_alikes:
            message = _("It may be here already. If yours is a different one, send the form again.")
            form.add_error(NAME, message)
            return None
        return super().carry_out()

    def sent(self, proposal: Proposal) -> Done:
        if self.action != "another":
            return super().sent(proposal)
        # The name comes first, and cites the source that was given for all.
        named = claims(self.lens, versions_in(self.lens, proposal).order_by("pk"), limit=1)[0]
        kept = {name: self.form.cleaned_data[name] for name in _KEPT}
        kept["source"] = named.source and named.source.id
        query = urlencode({name: value for name, value in kept.items() if value})
        record = named.subject
        link = page_of(record) if record.published else reverse("proposal", args=[proposal.uuid])
        message = what_happened(self.lens, proposal)
        message = format_html('<a href="{}">{}</a>: {}', link, self.form.typed_name, message)
        return Done(f"{self.request.path}?{query}", message)


class EditRecord(_Entry[EditingForm]):
    def load(self) -> None:
        self.node = find_node(self.lens, self.kwargs["id"])
        if not self.lens.policy.with_override_if_allowed().may_write_node(self.node):
            raise NotAllowed(_("You may not propose claims about this record."))
        self.subject = describe(self.lens, [self.node.pk])[self.node.pk]
        self.title, self.back = _("Edit this record"), page_of(self.subject)

    def make_form(self, data: dict[str, str] | None) -> EditingForm:
        return EditingForm(data, lens=self.lens, node=self.node)

    @property
    def has_waiting(self) -> bool:
        return bool(my_waiting(self.lens, self.node))
