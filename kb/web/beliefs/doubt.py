"""The page behind "I don't believe this": see what a doubt would hide, and add or undo it."""

from urllib.parse import urlencode

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from kb.evidence import beliefs
from kb.lens import Lens
from kb.lens.beliefs.entries import MAX_DERIVATIONS, derivations, find_entry, is_left_out, tell
from kb.lens.beliefs.losses import under, would_fall
from kb.lens.beliefs.sets import BeliefEntry, chosen_set
from kb.models.beliefs import BeliefKind, BeliefSet
from kb.presentation.lenses import member, present_lens
from kb.storage.lock import write_lock
from kb.web.beliefs.scenarios import free_name, own_sets

_NEW = "new"


@require_http_methods(["GET", "HEAD", "POST"])
@login_required
def doubt(request: HttpRequest, reference: str) -> HttpResponse:
    lens = present_lens(request)
    entry = find_entry(lens, reference)
    own = own_sets(lens)
    scenario = _scenario(request, lens, own)
    if request.method == "POST":
        return _decide(request, lens, scenario, reference, entry)
    believing = under(lens, scenario)
    held = bool(scenario and beliefs.holds(scenario, entry))
    only = bool(scenario and scenario.kind == BeliefKind.ONLY)
    told, *ways = tell(lens, [entry, *derivations(lens, entry)[:MAX_DERIVATIONS]])
    context = {
        "told": told,
        "ways": ways,
        "scenario": scenario,
        "own": own,
        "held": held,
        "only": only,
        "gone": not held and is_left_out(believing, reference),
        "falls": None if held or only else would_fall(believing, entry),
        "in_use": scenario is not None and scenario == chosen_set(lens.reader),
    }
    return render(request, "beliefs/doubt.html", context)


def _scenario(request: HttpRequest, lens: Lens, own: list[BeliefSet]) -> BeliefSet | None:
    """Choose the belief set to change, or return None if a new one is needed.

    It is the one asked for, or else the reader's own in use, or else their latest unpublished set
    of doubts.
    """
    if wanted := request.POST.get("set") or request.GET.get("set"):
        return None if wanted == _NEW else beliefs.own_set(id=wanted, by=member(request))
    if (chosen := chosen_set(lens.reader)) in own:
        return chosen
    unpublished = (s for s in reversed(own) if s.kind == BeliefKind.EXCEPT and not s.published)
    return next(unpublished, None)


def _decide(
    request: HttpRequest, lens: Lens, scenario: BeliefSet | None, reference: str, entry: BeliefEntry
) -> HttpResponse:
    user = member(request)
    with write_lock():
        scenario = scenario or beliefs.create_set(by=user, name=free_name(lens, _("My doubts")))
        if request.POST.get("action") != "remove":
            beliefs.add_entries(id=scenario.uuid, by=user, targets=[reference])
            beliefs.choose_set(id=scenario.uuid, by=user)
        elif beliefs.holds(scenario, entry):
            beliefs.remove_entry(id=scenario.uuid, by=user, entry=entry.uuid)
    messages.success(request, _("Your scenario is saved. The site's own claims have not changed."))
    query = urlencode({"set": scenario.uuid})
    return HttpResponseRedirect(f"{reverse('doubt', args=[reference])}?{query}")
