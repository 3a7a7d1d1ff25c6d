"""The approval queue. Each vote carries the round that its voter was shown."""

from collections.abc import Iterator, Sequence
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.contrib.admin.helpers import ActionForm as BulkForm
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from kb.admin.base import Facts, LensAdmin
from kb.admin.display import (
    author_of,
    details_of,
    first_of,
    lines,
    sentence,
    short,
    votes_on,
)
from kb.errors import Conflict
from kb.lens import Lens
from kb.lens.records.claims import claims, notes_on
from kb.lens.review import proposals as queues
from kb.models import Proposal, ReviewState
from kb.moderation.drafting.changes import MAX_COMMENT_LENGTH
from kb.moderation.review.ballots import Ballot, hand_in
from kb.presentation.lenses import member, present_lens
from kb.presentation.sharing.action_form import ActionForm

_IN_A_ROW = 3
_ON_A_PAGE = 100
_VOTES = ((1, _("Accept")), (-1, _("Decline")), (0, _("Abstain")))


class ApprovalFilter(admin.SimpleListFilter):
    title = _("queue")
    parameter_name = "show"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        views = [("others", _("Waiting for others")), ("declined", _("Declined"))]
        if member(request).is_superuser:
            views.append(("anyone", _("Every owner's queue")))
        return views

    def choices(self, changelist: Any) -> Iterator[Any]:
        default, *others = super().choices(changelist)
        yield from ({**default, "display": _("Waiting for me")}, *others)

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        lens = present_lens(request)
        if self.value() == "anyone" and lens.reader.is_sysadmin:
            undecided = Q(reviews__state__in=[ReviewState.WAITING, ReviewState.DECLINED])
            return queryset.filter(pk__in=queryset.filter(undecided).values("pk"))
        views = {"others": queues.waiting_for_others, "declined": queues.declined}
        return queryset.filter(
            pk__in=views.get(self.value() or "", queues.queue)(lens).values("pk")
        )


class BulkVoteForm(BulkForm):
    note = forms.CharField(label=_("Note:"), required=False, max_length=MAX_COMMENT_LENGTH)


class VoteForm(ActionForm):
    vote = forms.TypedChoiceField(
        label=_("Your vote"), choices=_VOTES, coerce=int, widget=forms.RadioSelect
    )
    note = forms.CharField(label=_("Note for the author"), required=False)
    round = forms.IntegerField(widget=forms.HiddenInput)

    def __init__(self, request: HttpRequest, proposal: Proposal) -> None:
        super().__init__(request, initial={"round": proposal.round})
        self.request, self.proposal = request, proposal
        self.ask_for_override(_("every owner"))
        if "override" in self.fields:
            self.fields["override"].required = False

    def act(self) -> None:
        # A page that reports a refusal shows today's round, so the next vote is on that.
        self.data["round"] = str(self.proposal.round)  # type: ignore[index]
        _cast(self.request, Ballot(str(self.proposal.uuid), revise=True, **self.cleaned_data))


class QueueAdmin(LensAdmin):
    heading = _("Approval queue")
    summary = _("Proposals that wait for your vote.")
    action_form = BulkVoteForm
    actions = ("accept", "decline", "abstain", "accept_for_all", "decline_for_all")
    list_display = ("proposal", "changes", "sent_by", "submitted")
    list_filter = (ApprovalFilter,)
    list_per_page = 25
    ordering = ("pk",)
    search_help_text = _("Words from the comment, or the author's name.")

    def visible(self, lens: Lens) -> QuerySet[Proposal]:
        return queues.proposals(lens).filter(round__gt=0).select_related("author")

    def matching(self, lens: Lens, words: str) -> Q:
        return Q(comment__icontains=words) | Q(author__username__iexact=words)

    def prepare(self, lens: Lens, rows: Sequence[Any]) -> None:
        firsts = {
            row.pk: list(_sent(lens, row).values_list("pk", flat=True)[:_IN_A_ROW]) for row in rows
        }
        wanted = [key for keys in firsts.values() for key in keys]
        presented = claims(lens, queues.versions_in(lens, *rows).filter(pk__among=wanted))
        by_key = {claim.key: claim for claim in presented}
        sizes = list(queues.reviews_in(lens, *rows).values_list("proposal", "size"))
        for row in rows:
            row.first = [sentence(by_key[key]) for key in firsts[row.pk] if key in by_key]
            row.size = sum(size for proposal, size in sizes if proposal == row.pk)

    def title_of(self, row: Proposal) -> str:
        return short(row.comment) or str(_("A proposal without a comment"))

    def page_on_site(self, row: Proposal) -> str:
        return f"/proposals/{row.uuid}/"

    @admin.display(description=_("proposal"))
    def proposal(self, row: Proposal) -> str:
        return self.title_of(row)

    @admin.display(description=_("changes"))
    def changes(self, row: Any) -> str:
        seen = format_html('<input type="hidden" name="round-{}" value="{}">', row.uuid, row.round)
        return first_of(row.first, row.size) + seen

    @admin.display(description=_("author"))
    def sent_by(self, row: Proposal) -> str:
        return author_of(row.author)

    def facts(self, lens: Lens, row: Any) -> Facts:
        shown = claims(lens, _sent(lens, row), limit=_ON_A_PAGE, votes=True)
        replaced = lens.history().filter(uuid__among={c.replaces for c in shown if c.replaces})
        earlier = {claim.id: claim for claim in claims(lens, replaced)}
        notes = notes_on(lens, [claim.id for claim in shown])
        facts: Facts = [
            (_("Author"), author_of(row.author)),
            (_("Comment"), row.comment),
            (_("Sent"), row.submitted),
            (_("Round"), row.round),
            (_("All or nothing"), _("yes") if row.atomic else _("no")),
        ]
        for number, claim in enumerate(shown, start=1):
            before = earlier.get(claim.replaces) if claim.replaces else None
            remarks = [f"{note.by}: {note.text}" for note in notes.get(claim.id, ())]
            details = lines([*details_of(claim, before), *votes_on(claim), *remarks])
            facts.append((_("Change %(number)d") % {"number": number}, details))
        if row.size > len(shown):
            more = _("%(count)d further changes. Your vote covers them too.")
            facts.append((_("Not shown"), more % {"count": row.size - len(shown)}))
        return facts

    def action_forms(self, request: HttpRequest, lens: Lens, row: Any) -> list[ActionForm]:
        undecided = queues.reviews_in(lens, row).exclude(state=ReviewState.ACCEPTED)
        mine = queues.my_sides(lens).filter(review__proposal=row)
        may_vote = undecided.exists() if lens.reader.is_sysadmin else mine.exists()
        return [VoteForm(request, row)] if may_vote or request.method == "POST" else []

    def has_override_permission(self, request: HttpRequest) -> bool:
        return member(request).is_superuser

    @admin.action(description=_("Accept"))
    def accept(self, request: HttpRequest, rows: QuerySet[Proposal]) -> None:
        self._vote(request, rows, 1)

    @admin.action(description=_("Decline"))
    def decline(self, request: HttpRequest, rows: QuerySet[Proposal]) -> None:
        self._vote(request, rows, -1)

    @admin.action(description=_("Abstain"))
    def abstain(self, request: HttpRequest, rows: QuerySet[Proposal]) -> None:
        self._vote(request, rows, 0)

    @admin.action(description=_("Override: accept for every owner"), permissions=["override"])
    def accept_for_all(self, request: HttpRequest, rows: QuerySet[Proposal]) -> None:
        self._vote(request, rows, 1, override=True)

    @admin.action(description=_("Override: decline for every owner"), permissions=["override"])
    def decline_for_all(self, request: HttpRequest, rows: QuerySet[Proposal]) -> None:
        self._vote(request, rows, -1, override=True)

    def _vote(
        self, request: HttpRequest, rows: QuerySet[Proposal], value: int, override: bool = False
    ) -> None:
        def cast(proposal: Proposal) -> None:
            seen = request.POST.get(f"round-{proposal.uuid}", "")
            if not seen.isdecimal() or len(seen) > 9:
                raise Conflict(_("It was not on the page that you voted from."))
            ballot = Ballot(
                proposal=str(proposal.uuid),
                round=int(seen),
                vote=value,
                note=request.POST.get("note", ""),
                # Outside "waiting for me", a vote can only be meant to replace an earlier one.
                revise=ApprovalFilter.parameter_name in request.GET,
                override=override,
            )
            _cast(request, ballot)

        self.for_each(request, rows, cast)


def _cast(request: HttpRequest, ballot: Ballot) -> None:
    if hand_in(ballot=ballot, by=member(request)):
        messages.info(request, _("A large proposal is accepted in the background. See Jobs."))


def _sent(lens: Lens, proposal: Proposal) -> QuerySet[Any]:
    return queues.versions_in(lens, proposal).filter(review__isnull=False)
