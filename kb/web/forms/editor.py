"""The page on which a type's form is edited, and sent as one atomic proposal."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from kb.errors import Invalid
from kb.lens.records.author_aids import possible_owners
from kb.lens.records.form_claims import RECORD
from kb.lens.records.names import describe
from kb.lens.records.type_forms import TypeForm, forms_for
from kb.moderation.drafting.proposals import propose
from kb.moderation.forms.form_proposals import changes_to_form, find_type
from kb.moderation.forms.wanted_fields import WantedField
from kb.presentation.lenses import member, present_lens
from kb.values import Kind, fold
from kb.web.editing.candidates import NEW, Candidate
from kb.web.editing.editor import Editor
from kb.web.editing.outcome import is_waiting, what_happened
from kb.web.editing.plan import EditPlan
from kb.web.editing.repeated_forms import Done
from kb.web.forms.field_rows import FieldsForm, data_of, rearrange, row_of, rows_in


class EditForm(Editor[FieldsForm]):
    template = "forms/editor.html"
    focus: int | None = None

    def load(self) -> None:
        node = find_type(self.lens, str(self.kwargs["id"]))
        self.subject = describe(self.lens, [node.pk])[node.pk]
        self.present = forms_for(self.lens, [node.pk]).get(node.pk) or TypeForm(self.subject, ())
        self.title, self.back = _("Edit the form"), reverse("record", args=[node.uuid])

    def make_form(self, data: dict[str, str] | None) -> FieldsForm:
        rows = [row_of(field) for field in self.present.fields] or [{"kind": Kind.TEXT.value}]
        initial = data_of(rows) | {"version": self.present.version}
        return FieldsForm(data, lens=self.lens, initial=initial)

    def post(self, request: HttpRequest, **address: Any) -> HttpResponse:
        if "arrange" not in request.POST:
            return super().post(request, **address)
        self.user, self.lens = member(request), present_lens(request)
        self.load()
        data: dict[str, Any] = request.POST.dict()
        rows = rows_in(data)
        self.focus = rearrange(rows, data["arrange"])
        kept = {name: data.get(name, "") for name in ("version", "comment", "override")}
        self.form = FieldsForm(None, lens=self.lens, initial=data_of(rows) | kept)
        return self._page(None)

    def plan(self) -> EditPlan:
        plan, fields = EditPlan(), []
        for row, predicate, link_type in self.form.filled:
            answers = row.answers
            answers["choices"] = answers["choices"].splitlines() * (answers["kind"] == Kind.TEXT)
            if link_type and answers["kind"] == RECORD:
                answers["link_type"] = self._refer(plan, link_type, "type")
            fields.append(WantedField(self._refer(plan, predicate, "predicate"), **answers))
        version = self.form.cleaned_data["version"]
        plan.changes[:0] = changes_to_form(self.lens, str(self.subject.id), fields, version)
        if not plan.changes:
            raise Invalid(_("Nothing in the form has been changed."))
        return plan

    def _refer(self, plan: EditPlan, picked: Candidate, kind: str) -> str:
        if picked.id != NEW:
            return picked.id
        if f"_:{(local := f'{kind} {fold(picked.label)}')}" not in plan.nodes:
            owner = str(possible_owners(self.lens)[0])
            plan.new_record(local, {"text": picked.label}, kind, owner=owner)
        return f"_:{local}"

    def carry_out(self) -> Done | None:
        if self.action != "send":
            return None
        plan = self.plan()
        proposal = propose(
            by=self.user,
            changes=plan.changes,
            nodes=plan.nodes,
            comment=self.form.cleaned_data["comment"],
            atomic=True,
            override=self.form.overriding,
        )
        waits = is_waiting(self.lens, proposal)
        target = f"/proposals/{proposal.uuid}/" if waits else self.back
        return Done(target, what_happened(self.lens, proposal))
