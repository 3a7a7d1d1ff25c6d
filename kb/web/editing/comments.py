"""Commenting on a claim, or on one of its versions."""

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from kb.lens.records.claims import claim_for
from kb.lens.records.references import find_arc, id_or_nil
from kb.moderation.drafting.changes import MAX_COMMENT_LENGTH
from kb.terms import Term
from kb.web.editing.base_form import SendingForm, TextArea
from kb.web.editing.editor import Editor
from kb.web.editing.plan import EditPlan


class CommentForm(SendingForm):
    text = TextArea(label=gettext_lazy("Your comment"), max_length=MAX_COMMENT_LENGTH)
    about = forms.ChoiceField(
        label=gettext_lazy("It is about"),
        widget=forms.RadioSelect,
        choices={
            "claim": gettext_lazy("The claim, however it changes"),
            "version": gettext_lazy("This version only"),
        },
    )
    version = forms.CharField(widget=forms.HiddenInput, required=False)


class Comment(Editor[CommentForm]):
    template = "editing/comment.html"

    def load(self) -> None:
        versions, named = self.lens.versions(), self.kwargs["id"]
        version = versions.filter(uuid=named).first() or find_arc(self.lens, named)
        self.names_version = version.uuid == named
        # The comment belongs to the version that was on the screen, even if there is a newer one.
        shown = id_or_nil(self.request.POST.get("version"))
        version = versions.filter(arc=version.arc_id, uuid=shown).first() or version
        self.claim = claim_for(self.lens, version)
        self.subject = self.claim.subject
        self.title, self.back = _("Comment on a claim"), f"/arcs/{self.claim.arc}/"

    def make_form(self, data: dict[str, str] | None) -> CommentForm:
        about = "version" if self.names_version else "claim"
        return CommentForm(data, lens=self.lens, initial={"about": about, "version": self.claim.id})

    def plan(self) -> EditPlan:
        plan, data = EditPlan(), self.form.cleaned_data
        subject = self.claim.id if data["about"] == "version" else self.claim.arc
        plan.add(str(subject), Term.COMMENT, value={"text": data["text"]})
        return plan
