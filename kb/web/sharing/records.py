"""A record's sharing page, and the page that hands it to a new owner."""

from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from accounts.identity import passes
from accounts.models import EVERYONE, Principal
from kb.errors import NotAllowed
from kb.lens import Lens
from kb.lens.access.memberships import Memberships
from kb.lens.access.named_audiences import pattern_audiences
from kb.lens.history.changesets import touching
from kb.lens.records.claims import claims
from kb.lens.records.names import describe
from kb.lens.records.references import find_node
from kb.lens.review.waiting_requests import waiting_requests
from kb.models import Node
from kb.moderation.administration.nodes import update_node
from kb.moderation.drafting.changes import MAX_COMMENT_LENGTH
from kb.moderation.review import four_eyes
from kb.presentation.lenses import present_lens
from kb.presentation.people import shown_name
from kb.presentation.sharing.access_form import AccessForm, may_share
from kb.presentation.sharing.action_form import ActionForm, waiting_text
from kb.presentation.sharing.people_fields import PersonField
from kb.web.sharing.explanations import people_asked_about, record_verdict
from kb.web.sharing.request_cards import request_cards

_CLAIMS_A_PAGE = 20


class NewOwnerForm(forms.Form):
    owner = PersonField(label=_("New owner"), help_text=_("A person or a group."))


class HandOnForm(ActionForm):
    comment = forms.CharField(
        label=_("Reason"),
        required=False,
        max_length=MAX_COMMENT_LENGTH,
        help_text=_("Shown in the record's history."),
    )

    def __init__(self, request: HttpRequest, node: Node, heir: Principal) -> None:
        super().__init__(request)
        self.node, self.heir = node, heir
        if node.owner and not self.lens.owns(node):
            self.ask_for_override(shown_name(node.owner))

    def act(self) -> None:
        update_node(
            node=self.node,
            by=self.user,
            fields={"owner": str(self.heir)},
            comment=self.cleaned_data["comment"],
            override=self.override,
        )


def _needs_second(lens: Lens, node: Node) -> bool:
    return lens.owns(node) and four_eyes.is_on(node.owner_id)


@login_required
def sharing(request: HttpRequest, id: UUID) -> HttpResponse:
    lens = present_lens(request)
    node = find_node(lens, id)
    form = AccessForm(request, node) if may_share(lens, node) else None
    if form is None and request.method == "POST":
        raise NotAllowed(_("Only the owner of a record can change how it is shared."))
    if form and form.attempt():
        form.report(request, _("Sharing is saved, and holds from now on."))
        return redirect("sharing", id)
    person_form, people = people_asked_about(request, may_ask=form is not None)
    context = {
        "node": node,
        "record": describe(lens, [node.pk])[node.pk],
        "form": form,
        "person_form": person_form,
        "verdicts": [record_verdict(lens, node, person) for person in people],
        "pattern_audiences": pattern_audiences(lens, node.pk),
        "requests": request_cards(lens, waiting_requests(lens).filter(node=node)),
        "needs_second": _needs_second(lens, node),
    }
    if form:
        context |= _narrower_claims(lens, node, request.GET.get("page"))
    return render(request, "sharing/record.html", context)


def _narrower_claims(lens: Lens, node: Node, number: str | None) -> dict[str, Any]:
    """Return a page of the record's claims that are not for everyone.

    Sharing the record more widely leaves them as they are, which an owner might not expect.
    """
    narrower = lens.arcs().filter(touching(node)).exclude(read=EVERYONE).order_by("pk")
    page = Paginator(narrower.values_list("pk", flat=True), _CLAIMS_A_PAGE).get_page(number)
    shown = lens.arcs().filter(pk__among=list(page)).order_by("pk")
    return {"page": page, "narrower": claims(lens, shown)}


def _is_unattended(lens: Lens, owner: Principal) -> bool:
    """Whether the reader can tell that `owner` has nobody in it.

    False if it includes a closed group: outsiders may not know that one is empty.
    """
    known = Memberships(lens)
    return not known.closed_within(owner) and not known.known_people(owner).exists()


@login_required
def hand_on(request: HttpRequest, id: UUID) -> HttpResponse:
    """Show what handing a record to `?owner=` would mean, and do it on a POST."""
    lens = present_lens(request)
    node = find_node(lens, id)
    if not may_share(lens, node):
        raise NotAllowed(_("Only the owner of a record can hand it on."))
    record = describe(lens, [node.pk])[node.pk]
    choice = NewOwnerForm(request.GET if "owner" in request.GET else None)
    if choice.is_valid() and choice.cleaned_data["owner"] == node.owner:
        choice.add_error("owner", _("That is the owner already."))
    context: dict[str, Any] = {"node": node, "record": record, "choice": choice}
    if choice.is_valid():
        heir = choice.cleaned_data["owner"]
        form = HandOnForm(request, node, heir)
        still_mine = lens.policy.owns([heir.pk])
        admitted = node.read_id is None or passes(lens.reader, node.read_id)
        still_seen = admitted or lens.policy.is_owner_or_sysadmin([heir.pk])
        if form.attempt():
            if form.waiting and "owner" in form.waiting.change:
                messages.warning(request, waiting_text(form.waiting))
                return redirect("sharing", id)
            message = _("“%(record)s” now belongs to %(owner)s.")
            messages.success(request, message % {"record": record, "owner": shown_name(heir)})
            return redirect("sharing", id) if still_seen else redirect("/")
        context |= {
            "form": form,
            "heir": heir,
            "claim_count": lens.arcs().filter(touching(node)).count(),
            "needs_second": _needs_second(lens, node),
            "still_mine": still_mine,
            "still_seen": still_seen,
            "unattended": _is_unattended(lens, heir),
            "has_pattern_audiences": pattern_audiences(lens, node.pk).exists(),
        }
    return render(request, "sharing/hand_on.html", context)
