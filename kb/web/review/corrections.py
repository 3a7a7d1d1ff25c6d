"""The page on which a reviewer corrects slips in a proposal and accepts it."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from kb.errors import NotAllowed, OverLimit, Refusal
from kb.lens.records.claims import Claim
from kb.lens.review.overviews import overviews, versions_of
from kb.lens.review.proposals import find_proposal
from kb.lens.review.proposed_changes import changes
from kb.moderation.drafting.changes import MAX_COMMENT_LENGTH
from kb.moderation.drafting.corrections import MAX_CORRECTIONS, OthersNeeded, correct_and_accept
from kb.presentation.lenses import present_lens
from kb.presentation.sharing.action_form import ActionForm
from kb.values import literal_to_json
from kb.web.review.cards import Card, cards

_ONE_LINE = 80


class CorrectionForm(ActionForm):
    """A box for each typed value among the card's changes. `seen` says what the page showed."""

    seen = forms.CharField(widget=forms.HiddenInput)
    needs_others = False

    def __init__(self, request: HttpRequest, card: Card, *, override: bool) -> None:
        self.card, self.overriding = card, override
        self.ids = [item.change.after.id for item in card.changes]
        self.shown = " ".join(map(str, [card.proposal.round, *self.ids]))
        super().__init__(request, initial={"seen": self.shown})
        self.claims = {
            f"value-{place}": item.change.after
            for place, item in enumerate(card.changes)
            if item.can_correct
        }
        for name, claim in self.claims.items():
            self.fields[name] = _box(claim)

    @property
    def is_outdated(self) -> bool:
        return self.is_bound and self.data.get("seen") != self.shown

    def rows(self) -> Iterator[tuple[Any, Any]]:
        for place, item in enumerate(self.card.changes):
            yield item, self[f"value-{place}"] if item.can_correct else None

    def retyped(self) -> dict[str, str]:
        """By box, the texts that differ by more than what a browser does to line ends."""
        return {
            name: typed
            for name, claim in self.claims.items()
            if (typed := _tidy(self.data.get(name, ""))) != _tidy(_text(claim))
        }

    def suggestion(self) -> str:
        """The corrections in words, as a note for the author."""
        wording = _("Please change %(field)s of %(record)s to: %(text)s")
        claims = self.claims
        return "\n".join(
            wording
            % {"field": claims[name].predicate, "record": claims[name].subject, "text": text}
            for name, text in self.retyped().items()
        )

    def act(self) -> None:
        retyped = self.retyped()
        try:
            correct_and_accept(
                proposal=self.card.proposal,
                by=self.user,
                round=self.card.proposal.round,
                corrections=[_correction(self.claims[name], t) for name, t in retyped.items()],
                versions=self.ids,
                override=self.overriding,
            )
        except Refusal as refusal:
            self.needs_others = isinstance(refusal, OthersNeeded)
            if refusal.change is not None:
                refusal.field = list(retyped)[refusal.change]
            raise


def _text(claim: Claim) -> str:
    return claim.value.text if claim.value else ""


def _tidy(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n").strip()


def _box(claim: Claim) -> forms.CharField:
    text = _text(claim)
    is_long = len(text) > _ONE_LINE or "\n" in _tidy(text)
    return forms.CharField(
        label=_("Corrected %(field)s") % {"field": claim.predicate.label},
        initial=text,
        widget=forms.Textarea({"rows": 6, "dir": "auto"}) if is_long else forms.TextInput,
    )


def _correction(claim: Claim, text: str) -> dict[str, Any]:
    assert claim.value is not None
    return {"version": claim.id, "value": literal_to_json(claim.value) | {claim.value.kind: text}}


@require_http_methods(["GET", "HEAD", "POST"])
@login_required
def correct(request: HttpRequest, proposal_id: str) -> HttpResponse:
    lens = present_lens(request)
    proposal = find_proposal(lens, proposal_id)
    override = lens.reader.is_sysadmin and request.GET.get("override") == "1"
    [overview] = overviews(lens, [proposal], override=override)
    if not overview.votable:
        raise NotAllowed(_("Nothing in this proposal is waiting for your vote."))
    if overview.unfinished > MAX_CORRECTIONS:
        message = _("A proposal of more than %(limit)d changes cannot be corrected here.")
        raise OverLimit(message % {"limit": MAX_CORRECTIONS})
    votable = versions_of(overview).filter(review__among=overview.votable)
    overview.changes = changes(lens, list(votable.values_list("pk", flat=True)))
    form = CorrectionForm(request, cards(lens, [overview])[0], override=override)
    if form.is_outdated:
        problem = _("This proposal changed after you opened it, so nothing was accepted.")
        messages.warning(request, problem)
        return redirect(request.get_full_path())
    if form.attempt():
        messages.success(request, _("Corrected and accepted. The author has been told."))
        return redirect("proposal", proposal.uuid)
    suggestion = form.suggestion() if form.needs_others else ""
    context = {
        "card": form.card,
        "form": form,
        "override": override,
        "correcting": True,
        "suggestion": suggestion if len(suggestion) <= MAX_COMMENT_LENGTH else "",
    }
    return render(request, "review/correct.html", context)
