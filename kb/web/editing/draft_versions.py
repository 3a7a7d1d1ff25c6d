"""One change in a draft: editing it, deleting it, and settling a conflict."""

from django.urls import reverse
from django.utils.translation import gettext as _

from kb.errors import Conflict, Invalid, NotAllowed, NotFound, Refusal, Stale
from kb.lens.records.author_aids import own_unpublished
from kb.lens.records.claims import Claim, claim_for
from kb.lens.review.proposals import drafts
from kb.models import State, Version
from kb.moderation.drafting.draft_edits import delete_draft, edit_draft
from kb.storage.lock import rehearsal
from kb.web.editing.base_form import SendingForm
from kb.web.editing.claim_form import ClaimForm
from kb.web.editing.claim_views import form_for, latest_claim
from kb.web.editing.confirmations import ConfirmationForm
from kb.web.editing.editor import Editor, FormT
from kb.web.editing.plan import EditPlan
from kb.web.editing.repeated_forms import Done


class _AboutDraft(Editor[FormT]):
    def load(self) -> None:
        version = own_unpublished(self.lens).filter(uuid=self.kwargs["id"]).first()
        if version is None:
            raise NotFound(_("There is no such draft."))
        if version.state != State.DRAFT:
            raise Conflict(_("This has been sent for review. Withdraw it first."))
        self.version, self.proposal = version, version.proposal
        self.claim = claim_for(self.lens, version)
        self.subject = self.claim.subject
        self.back = reverse("draft", args=[self.proposal.uuid])

    def delete_it(self) -> Done:
        delete_draft(version=self.version, by=self.user)
        some_left = drafts(self.lens).filter(pk=self.proposal.pk).exists()
        message = _("The change has been taken out of your draft.")
        return Done(self.back if some_left else reverse("drafts"), message)


class DeleteDraft(_AboutDraft[SendingForm]):
    template = "editing/delete_draft.html"

    def load(self) -> None:
        super().load()
        self.title = _("Take a change out of your draft")

    def make_form(self, data: dict[str, str] | None) -> SendingForm:
        return SendingForm(data, lens=self.lens)

    def preview(self) -> None:
        return None

    def carry_out(self) -> Done:
        return self.delete_it()


class EditDraft(_AboutDraft[ClaimForm]):
    template = "editing/edit_draft.html"
    takes_file = True

    def load(self) -> None:
        super().load()
        if self.claim.is_removal:
            raise Conflict(_("A removal has nothing to edit. You can take it out of the draft."))
        if self.claim.object and self.claim.object.restricted:
            raise NotAllowed(_("You can no longer see the record that this draft links to."))
        self.title = _("Edit a change in your draft")

    def make_form(self, data: dict[str, str] | None) -> ClaimForm:
        form = form_for(self.lens, self.claim, data)
        for name in ("comment", "override"):
            form.fields.pop(name, None)
        return form

    def preview(self) -> None:
        """Give no preview: the draft's own page says who must approve it."""

    def carry_out(self) -> Done:
        plan = EditPlan()
        if not (fields := self.form.write(plan)):
            raise Invalid(_("This changes nothing: the draft says that already."))
        edit_draft(
            version=self.version,
            by=self.user,
            fields=fields,
            nodes=plan.nodes,
            changes=plan.changes,
        )
        return Done(self.back, _("Saved. Nothing has been sent yet."))


class ResolveConflict(_AboutDraft[ConfirmationForm]):
    template = "editing/conflict.html"
    moved_on = False

    def load(self) -> None:
        super().load()
        self.title = _("Two versions of a claim")
        self.head = latest_claim(self.lens, self.claim.arc) if self.claim.replaces else None
        self.is_settled = self.head is None or self.head.id == self.claim.replaces
        self.yours, self.obstacle = self._merged()

    def _merged(self) -> tuple[Claim, str]:
        """The draft as it would read on top of the current version, or why it cannot."""
        if self.is_settled or self.head is None:
            return self.claim, ""
        try:
            with rehearsal():
                return claim_for(self.lens, self._rebase(str(self.head.id))), ""
        except Refusal as refusal:
            return self.claim, str(refusal)

    def _rebase(self, onto: str) -> Version:
        return edit_draft(version=self.version, by=self.user, fields={"replaces": onto})

    def make_form(self, data: dict[str, str] | None) -> ConfirmationForm:
        return ConfirmationForm(
            data, lens=self.lens, initial={"replaces": self.head and self.head.id}
        )

    def preview(self) -> None:
        return None

    def carry_out(self) -> Done:
        if self.action == "theirs":
            return self.delete_it()
        self._rebase(self.form.cleaned_data["replaces"])
        return Done(self.back, _("Your change now builds on the current version. Send it again."))

    def refused(self, refusal: Refusal) -> None:
        if isinstance(refusal, Stale) and self.head:
            self.moved_on = True
            self.form.show(replaces=str(self.head.id))
        else:
            super().refused(refusal)
