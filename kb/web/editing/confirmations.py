"""Removing a claim, restoring a version and reverting a changeset: each asks first."""

from contextlib import suppress
from typing import Any

from django import forms
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from kb.background.jobs import enqueue
from kb.errors import Conflict, Invalid, NotFound, Refusal, Stale
from kb.lens.history.changesets import (
    changesets,
    edited_since,
    standing_corrections,
    untouched_since,
)
from kb.lens.records.claims import claim_for, claims
from kb.lens.records.references import find_arc, find_version
from kb.models import ChangesetKind, Proposal
from kb.models.takedowns import TakedownKind
from kb.moderation.drafting import proposals, reverts
from kb.moderation.drafting.reverts import revert
from kb.moderation.drafting.typed_changes import ClaimChange, ClaimEdit, ClaimRemoval
from kb.moderation.review.four_eyes import noting_request
from kb.moderation.takedown.takedowns import take_down
from kb.presentation.sharing.action_form import waiting_text
from kb.storage.lock import rehearsal
from kb.web.editing.base_form import SendingForm
from kb.web.editing.claim_views import changeable_claim, last_said
from kb.web.editing.editor import Editor, page_of
from kb.web.editing.outcome import MAX_SHOWN, ProposalPreview, outcome_of, what_happened
from kb.web.editing.plan import EditPlan
from kb.web.editing.repeated_forms import Done
from kb.web.sharing.request_cards import page_of_target

_MAX_REVERTED_AT_ONCE = 500


class ConfirmationForm(SendingForm):
    replaces = forms.CharField(widget=forms.HiddenInput)


class RemovalForm(ConfirmationForm):
    why = forms.ChoiceField(
        label=gettext_lazy("Why should it go?"),
        required=False,
        widget=forms.RadioSelect,
        choices=(
            ("wrong", gettext_lazy("It is wrong. It stays in the history, and can be restored.")),
            ("private", gettext_lazy("It is private. Take it down at once, from the history too.")),
        ),
        help_text=gettext_lazy("If it is private, do not repeat it in the reason below."),
    )


class _AboutHead(Editor[ConfirmationForm]):
    """A page that confirms one change to a claim's latest version, as the author was shown it."""

    moved_on = False

    def load(self) -> None:
        self.head = changeable_claim(self.lens, self.kwargs["id"])
        self.subject, self.back = self.head.subject, page_of(self.head.subject)

    @property
    def version_seen(self) -> str:
        return str(self.form["replaces"].value())

    def change(self) -> ClaimEdit:
        raise NotImplementedError

    def make_form(self, data: dict[str, str] | None) -> ConfirmationForm:
        return ConfirmationForm(data, lens=self.lens, initial={"replaces": str(self.head.id)})

    def plan(self) -> EditPlan:
        return EditPlan([self.change()])

    def opening_outcome(self) -> ProposalPreview | None:
        with suppress(Refusal):
            return self.rehearse(self.plan())
        return None

    def refused(self, refusal: Refusal) -> None:
        if isinstance(refusal, Stale):
            self.moved_on = True
            self.form.show(replaces=str(self.head.id))
        else:
            super().refused(refusal)


class RemoveClaim(_AboutHead):
    template = "editing/remove.html"

    def load(self) -> None:
        super().load()
        if self.head.is_removal:
            raise Conflict(_("This claim has been removed already."))
        self.title = _("Remove a claim")

    def change(self) -> ClaimEdit:
        return ClaimRemoval(arc=self.head.arc, replaces=self.version_seen)

    def make_form(self, data: dict[str, str] | None) -> ConfirmationForm:
        initial = {"replaces": str(self.head.id), "why": "wrong"}
        return RemovalForm(data, lens=self.lens, initial=initial)

    def carry_out(self) -> Done | None:
        if self.form.cleaned_data["why"] != "private":
            return super().carry_out()
        if self.action == "draft":
            raise Invalid(_("Taking down happens at once, so it cannot wait in a draft."))
        arc, reason = str(self.head.arc), self.form.cleaned_data["comment"]
        if self.version_seen != str(self.head.id):
            raise Stale("", current=None)
        takedown = take_down(by=self.user, kind=TakedownKind.ARC, references=[arc], reason=reason)
        # A reviewer who owns neither end no longer sees the claim, and leaves it to its owners.
        with suppress(Refusal):
            removal = ClaimRemoval(arc=arc, replaces=find_arc(self.lens, arc).uuid)
            proposals.propose(by=self.user, changes=[removal], override=self.form.overriding)
        return Done(reverse("takedown", args=[takedown.uuid]), _("Taken down."))


class Restore(_AboutHead):
    template = "editing/restore.html"

    def load(self) -> None:
        version = claim_for(self.lens, find_version(self.lens, self.kwargs["id"]))
        super().load()
        self.wanted = last_said(self.lens, version)
        if self.wanted.revision is None:
            raise Conflict(_("Only a version that was once published can be restored."))
        if self.wanted.id == self.head.id:
            raise Conflict(_("This is the current version, so there is nothing to restore."))
        self.title = _("Restore an earlier version")

    def change(self) -> ClaimEdit:
        return ClaimChange(arc=self.head.arc, replaces=self.version_seen, restore=self.wanted.id)


class RevertEditor(Editor[SendingForm]):
    template = "editing/revert.html"
    obstacle = ""

    def load(self) -> None:
        self.number = self.kwargs["number"]
        changeset = changesets(self.lens).filter(number=self.number).first()
        if changeset is None:
            raise NotFound(_("There is no such changeset."))
        self.of_claims = changeset.kind == ChangesetKind.CLAIMS
        made = untouched_since(self.lens, changeset).order_by("pk")
        self.made = claims(self.lens, made, limit=MAX_SHOWN)
        self.size = made[: _MAX_REVERTED_AT_ONCE + 1].count()
        self.was_corrected = bool(standing_corrections(self.lens, changeset))
        edited = edited_since(self.lens, changeset).order_by("pk")
        self.left = claims(self.lens, edited, limit=MAX_SHOWN)
        self.left_in_words = reverts.left_in_words(self.lens, self.number) if self.left else ""
        self.lasting = reverts.lasting_in_words(changeset) if self.of_claims else ""
        self.title = _("Revert change %(number)d") % {"number": self.number}
        self.back = f"/changes/{self.number}/"

    def make_form(self, data: dict[str, str] | None) -> SendingForm:
        return SendingForm(data, lens=self.lens)

    @property
    def can_preview(self) -> bool:
        """Whether this reverts claims, and few enough to preview.

        A rehearsal holds up other writers, so a long one is not made just for a look.
        """
        return self.of_claims and self.size <= MAX_SHOWN

    def opening_outcome(self) -> ProposalPreview | None:
        try:
            return self._rehearse(override=False)
        except Refusal as refusal:
            self.obstacle = str(refusal)
            return None

    def preview(self) -> ProposalPreview | None:
        return self._rehearse(override=self.form.overriding)

    def _rehearse(self, *, override: bool) -> ProposalPreview | None:
        if self.size > MAX_SHOWN:
            return None
        with rehearsal():
            if proposal := self._revert(submit=False, override=override):
                with proposals.preview_draft(proposal=proposal, by=self.user, override=override):
                    return outcome_of(self.lens, proposal)
        return None

    def carry_out(self) -> Done:
        comment = self.form.cleaned_data["comment"]
        if self.size > _MAX_REVERTED_AT_ONCE:
            job = enqueue(
                reverts.JOB_KIND,
                user=self.user,
                number=self.number,
                comment=comment,
                override=self.form.overriding,
                partial=True,
            )
            return Done(f"/jobs/{job.uuid}/", _("This is a long change, so it takes a while."))
        with noting_request(self.user) as asked:
            proposal = self._revert(comment=comment, override=self.form.overriding)
        if asked.request:
            return Done(page_of_target(asked.request), waiting_text(asked.request))
        if proposal is None:
            return Done("/changes/", _("Put back as it was."))
        message = f"{what_happened(self.lens, proposal)} {self.left_in_words}".strip()
        return Done(f"/proposals/{proposal.uuid}/", message)

    def _revert(self, **options: Any) -> Proposal | None:
        return revert(number=self.number, by=self.user, partial=True, **options)
