"""The approval queue. Each vote carries the round that its voter was shown."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.contrib import admin
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import reverse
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
from kb.admin.vote_forms import BulkVoteForm, VoteForm, cast_ballot
from kb.errors import Conflict
from kb.lens import Lens
from kb.lens.records.claims import claims
from kb.lens.review import proposals as queues
from kb.lens.review.conversations import conversation
from kb.lens.review.overviews import overviews
from kb.lens.review.proposed_changes import ProposedChange, changes
from kb.lens.review.scans import scans_behind
from kb.lens.warnings.codes import TITLES
from kb.lens.warnings.proposed import flags_on
from kb.models import Proposal, ReviewState
from kb.moderation.drafting.corrections import MAX_CORRECTIONS
from kb.moderation.review.ballots import Ballot
from kb.presentation.lenses import member, present_lens
from kb.presentation.reply_form import ReplyForm
from kb.presentation.sharing.action_form import ActionForm

_IN_A_ROW = 3
_ON_A_PAGE = 100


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


class QueueAdmin(LensAdmin):
    heading = _("Approval queue")
    summary = _("Proposals that wait for your vote.")
    action_form = BulkVoteForm
    actions = ("accept", "decline", "abstain", "accept_for_all", "decline_for_all")
    list_display = ("proposal", "changes", "warnings", "sent_by", "submitted")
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
        flags = flags_on(lens, [row.pk for row in rows])
        for row in rows:
            row.flags = flags[row.pk]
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

    @admin.display(description=_("warnings"))
    def warnings(self, row: Any) -> str:
        codes = {finding.code for finding in row.flags.found}
        titles = [title for code, title in TITLES.items() if code in codes]
        return lines([*titles, _("Too large to check in full")] if row.flags.is_partial else titles)

    @admin.display(description=_("author"))
    def sent_by(self, row: Proposal) -> str:
        return author_of(row.author)

    def facts(self, lens: Lens, row: Any) -> Facts:
        shown = _shown(lens, row)
        scans = scans_behind(lens, (each.after.source for each in shown if each.after.source))
        facts: Facts = [
            (_("Author"), author_of(row.author)),
            (_("Comment"), row.comment),
            (_("Sent"), row.submitted),
            (_("Round"), row.round),
            (_("All or nothing"), _("yes") if row.atomic else _("no")),
            (_("Warnings"), self.warnings(row)),
        ]
        for number, change in enumerate(shown, start=1):
            claim = change.after
            details = [*details_of(claim, change.before), *votes_on(claim, row.author_id)]
            if not all(change.notes == other.notes for other in shown):
                details += (f"{note.by}: {note.text}" for note in change.notes[-1:])
            if change.warnings:
                context = {"warnings": change.warnings}
                details.append(render_to_string("review/parts/warnings.html", context))
            if cited := claim.source and scans.get(claim.source.key):
                details.append(render_to_string("review/parts/scans.html", {"scans": cited}))
            facts.append((_numbered(number), lines(details)))
        if row.size > len(shown):
            more = _("%(count)d further changes. Your vote covers them too.")
            facts.append((_("Not shown"), more % {"count": row.size - len(shown)}))
        said = (f"{author_of(each.by)}: {each.text}" for each in conversation(lens, row))
        facts.append((_("Notes and replies"), lines(said)))
        if row.size <= MAX_CORRECTIONS and queues.my_sides(lens).filter(review__proposal=row):
            path = reverse("correct-proposal", args=[row.uuid])
            link = format_html('<a href="{}">{}</a>', path, _("Correct and accept"))
            facts.append((_("Found a slip?"), link))
        return facts

    def action_forms(self, request: HttpRequest, lens: Lens, row: Any) -> list[ActionForm]:
        [overview] = overviews(lens, [row], override=True)
        single = [
            (str(change.after.id), f"{_numbered(number)}: {sentence(change.after)}")
            for number, change in enumerate(_shown(lens, row), start=1)
            if change.review_key in overview.votable
        ]
        is_reply = "text" in request.POST
        voting = VoteForm(request, row, single, bound=not is_reply)
        replying = ReplyForm(request, overview, bound=is_reply)
        offered = ((voting, overview.offered), (replying, replying.is_offered))
        return [form for form, is_offered in offered if is_offered or form.is_bound]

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
            cast_ballot(request, ballot)

        self.for_each(request, rows, cast)


def _numbered(number: int) -> str:
    return _("Change %(number)d") % {"number": number}


def _shown(lens: Lens, row: Any) -> list[ProposedChange]:
    """The changes on a proposal's page, read once for both its facts and its form."""
    if not hasattr(row, "shown"):
        row.shown = changes(lens, list(_sent(lens, row).values_list("pk", flat=True)[:_ON_A_PAGE]))
    return row.shown


def _sent(lens: Lens, proposal: Proposal) -> QuerySet[Any]:
    return queues.versions_in(lens, proposal).filter(review__isnull=False)
