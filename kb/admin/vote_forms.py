"""The forms for voting in the approval queue."""

from collections.abc import Sequence

from django import forms
from django.contrib import messages
from django.contrib.admin.helpers import ActionForm as BulkForm
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from kb.lens.review.introductions import introductions
from kb.models import Proposal
from kb.moderation.drafting.changes import MAX_COMMENT_LENGTH
from kb.moderation.review.ballots import Ballot, hand_in
from kb.moderation.review.votes import vote
from kb.presentation.lenses import member, present_lens
from kb.presentation.sharing.action_form import ActionForm

_VOTES = ((1, _("Accept")), (-1, _("Decline")), (0, _("Abstain")))


class BulkVoteForm(BulkForm):
    note = forms.CharField(label=_("Note:"), required=False, max_length=MAX_COMMENT_LENGTH)


class VoteForm(ActionForm):
    vote = forms.TypedChoiceField(
        label=_("Your vote"), choices=_VOTES, coerce=int, widget=forms.RadioSelect
    )
    versions = forms.MultipleChoiceField(
        label=_("Only on these changes"),
        help_text=_("With none ticked, your vote covers the whole proposal."),
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    note = forms.CharField(label=_("Note for the author"), required=False)
    round = forms.IntegerField(widget=forms.HiddenInput)

    def __init__(
        self,
        request: HttpRequest,
        proposal: Proposal,
        single: Sequence[tuple[str, str]] = (),
        *,
        bound: bool = True,
    ) -> None:
        """`single` holds the id and label of each change that can have a vote of its own."""
        super().__init__(request, bound=bound, initial={"round": proposal.round})
        self.request, self.proposal = request, proposal
        self.fields["versions"].choices = single  # type: ignore[attr-defined]
        # A tick on a change that no longer waits must be refused, not taken for the whole.
        if len(single) < 2 and "versions" not in self.data:
            del self.fields["versions"]
        self.ask_for_override(_("every owner"))
        if "override" in self.fields:
            self.fields["override"].required = False

    def act(self) -> None:
        # A page that reports a refusal shows today's round, so the next vote is on that.
        self.data["round"] = str(self.proposal.round)  # type: ignore[index]
        given = dict(self.cleaned_data)
        if versions := given.pop("versions", None):
            along = self._along(versions) if given["vote"] == 1 else ()
            vote(proposal=self.proposal, by=self.user, versions=[*versions, *along], **given)
            if along:
                said = _("The name or type of each new record was accepted with what you ticked.")
                messages.info(self.request, said)
        else:
            cast_ballot(self.request, Ballot(str(self.proposal.uuid), revise=True, **given))

    def _along(self, versions: Sequence[str]) -> tuple[str, ...]:
        override = bool(self.cleaned_data.get("override"))
        lens = present_lens(self.request)
        return introductions(lens, str(self.proposal.uuid), versions, override=override)


def cast_ballot(request: HttpRequest, ballot: Ballot) -> None:
    if hand_in(ballot=ballot, by=member(request)):
        messages.info(request, _("A large proposal is accepted in the background. See Jobs."))
