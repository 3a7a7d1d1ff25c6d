"""The form for replying on a proposal, which its page and the admin share."""

from django import forms
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from kb.lens.review.overviews import Overview
from kb.moderation.review.replies import MAX_REPLY_LENGTH, reply
from kb.presentation.sharing.action_form import ActionForm


class ReplyForm(ActionForm):
    button = _("Send reply")
    text = forms.CharField(
        label=_("Your reply"),
        help_text=_("Only the author and the reviewers can read it. It is not a vote."),
        widget=forms.Textarea({"rows": 2, "dir": "auto", "maxlength": MAX_REPLY_LENGTH}),
    )

    def __init__(self, request: HttpRequest, overview: Overview, *, bound: bool = True) -> None:
        super().__init__(request, bound=bound)
        self.overview = overview

    @property
    def is_offered(self) -> bool:
        """Whether anyone else takes part, and the reader may speak to them."""
        if not self.overview.is_mine:
            return bool(self.overview.reviews) and not self.lens.policy.is_newcomer
        me = self.user.pk
        return any(
            (side.owner.user_id != me and (side.waiting or side.voter_id != me)) or side.override
            for side in self.overview.sides
        )

    def act(self) -> None:
        text = self.cleaned_data["text"].replace("\r\n", "\n")
        reply(proposal=self.overview.proposal, by=self.user, text=text)
