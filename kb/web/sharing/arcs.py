"""A claim's sharing page. A change is a new version, so the owners of both ends have a say."""

from uuid import UUID

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from accounts.models import Principal
from kb.errors import Conflict, Invalid, NotAllowed
from kb.lens.records.claims import Claim, claim_for
from kb.lens.records.references import find_arc
from kb.models import State
from kb.moderation.drafting.changes import MAX_COMMENT_LENGTH
from kb.moderation.drafting.proposals import is_waiting, propose
from kb.moderation.ownership import Ownership
from kb.presentation.field_names import FIELD_NAMES
from kb.presentation.lenses import present_lens
from kb.presentation.people import shown_name
from kb.presentation.sharing.action_form import ActionForm
from kb.presentation.sharing.audience_field import AudienceField
from kb.web.sharing.explanations import claim_verdict, people_asked_about


class ClaimAccessForm(ActionForm):
    comment = forms.CharField(label=_("Reason"), required=False, max_length=MAX_COMMENT_LENGTH)

    def __init__(self, request: HttpRequest, claim: Claim, owners: list[Principal]) -> None:
        assert claim.read and claim.write
        initial = {"read": claim.read.reference, "write": claim.write.reference}
        super().__init__(request, initial=initial)
        self.claim = claim
        self.fields["read"] = AudienceField(
            user=self.user,
            required=True,
            label=FIELD_NAMES["read"],
            help_text=_("They must also be able to see the records at both ends."),
        )
        self.fields["write"] = AudienceField(
            user=self.user, required=True, label=FIELD_NAMES["write"]
        )
        self.order_fields(["read", "write"])
        self.remember(claim.id)
        others = [shown_name(each) for each in owners if not self.lens.policy.owns([each.pk])]
        if others:
            self.ask_for_override(", ".join(others))
        if "override" in self.fields:
            self.fields["override"].required = len(others) == len(owners)

    def act(self) -> None:
        self.check_unchanged(self.claim.id)
        changed = {n: self.cleaned_data[n] for n in self.changed_data if n in self.initial}
        if not changed:
            raise Invalid(_("That is how it is shared already."))
        target = {"arc": str(self.claim.arc), "replaces": str(self.claim.id)}
        self.proposal = propose(
            by=self.user,
            changes=[{"op": "change", **target, **changed}],
            comment=self.cleaned_data["comment"],
            override=self.override,
        )


@login_required
def arc_sharing(request: HttpRequest, id: UUID) -> HttpResponse:
    lens = present_lens(request)
    version = find_arc(lens, id)
    claim = claim_for(lens, version)
    if claim.state != State.ACTIVE:
        if request.method == "POST":
            raise Conflict(_("Only a claim that stands can be shared differently."))
        return render(request, "sharing/claim.html", {"claim": claim})
    keys = Ownership().owners(version.subject_id, version.object_id)
    owners = list(Principal.objects.filter(pk__in=keys).order_by("key"))
    may_share = lens.policy.is_owner_or_sysadmin(keys)
    form = ClaimAccessForm(request, claim, owners) if may_share else None
    if form is None and request.method == "POST":
        raise NotAllowed(_("Only an owner can say who may see or change a claim."))
    if form and form.attempt():
        if is_waiting(form.proposal):
            messages.warning(request, _("Proposed. Until it is accepted, nothing changes."))
            return redirect(f"/proposals/{form.proposal.uuid}/")
        messages.success(request, _("Sharing is saved, and holds from now on."))
        return redirect("arc-sharing", id)
    person_form, people = people_asked_about(request, may_ask=may_share)
    context = {
        "claim": claim,
        "owners": owners,
        "form": form,
        "person_form": person_form,
        "verdicts": [claim_verdict(lens, claim, keys, person) for person in people],
    }
    return render(request, "sharing/claim.html", context)
