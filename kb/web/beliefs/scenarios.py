"""Listing, choosing, comparing and keeping belief sets, which pages call scenarios."""

from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.contrib.auth.views import redirect_to_login
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from kb.errors import Conflict, Invalid, OverLimit
from kb.evidence import beliefs
from kb.lens import Lens
from kb.lens.beliefs.entries import entries_of, tell
from kb.lens.beliefs.losses import SHOWN, losses, under
from kb.lens.beliefs.sets import belief_sets, chosen_set, find_belief_set
from kb.lens.review.takedowns import takedown_of
from kb.models.beliefs import BeliefSet
from kb.presentation.lenses import member, present_lens
from kb.web.beliefs.forms import NewScenario, ScenarioDetails
from kb.web.review.posts import is_local

PAGE_SIZE = 50


def next_page(request: HttpRequest) -> str:
    """Where the reader came from, if that is a page of this site."""
    path = request.POST.get("next") or request.GET.get("next", "")
    return path if is_local(path) else ""


def own_sets(lens: Lens) -> list[BeliefSet]:
    return list(belief_sets(lens.reader).filter(user=lens.reader.user_id or 0).order_by("pk"))


@require_http_methods(["GET", "HEAD", "POST"])
def listing(request: HttpRequest) -> HttpResponse:
    lens, form = present_lens(request), NewScenario()
    if request.method == "POST":
        if not request.user.is_authenticated:
            return redirect_to_login(request.path)
        if (form := NewScenario(request.POST)).is_valid():
            try:
                made = beliefs.create_set(by=member(request), **form.cleaned_data)
                return redirect("belief-set", made.uuid)
            except (Conflict, Invalid, OverLimit) as refusal:
                form.refuse(refusal)
    others = belief_sets(lens.reader).exclude(user=lens.reader.user_id or 0).order_by("name", "pk")
    page = Paginator(others, PAGE_SIZE).get_page(request.GET.get("page"))
    own = own_sets(lens)
    context = {
        "own": own,
        "page": page,
        "comparable": [*own, *page],
        "chosen": chosen_set(lens.reader),
        "form": form,
        "next": next_page(request),
    }
    return render(request, "beliefs/list.html", context)


@require_POST
@login_required
def choose(request: HttpRequest) -> HttpResponse:
    wanted = request.POST.get("set", "none")
    if not beliefs.choose_set(id=None if wanted == "none" else wanted, by=member(request)):
        messages.success(request, _("You are seeing everything that has been accepted."))
    return HttpResponseRedirect(next_page(request) or "/beliefs/")


@require_safe
def scenario(request: HttpRequest, id: UUID) -> HttpResponse:
    return _scenario_page(request, id, None)


def _scenario_page(request: HttpRequest, id: UUID, form: ScenarioDetails | None) -> HttpResponse:
    lens = present_lens(request)
    found = find_belief_set(lens.reader, id)
    entries = list(reversed(entries_of(lens, found).values()))
    page = Paginator(entries, PAGE_SIZE).get_page(request.GET.get("page"))
    details = {name: getattr(found, name) for name in ScenarioDetails.base_fields}
    context = {
        "scenario": found,
        "is_own": found.user_id == lens.reader.user_id,
        "takedown": takedown_of(lens, scenario=found),
        "chosen": chosen_set(lens.reader),
        "page": page,
        "entries": tell(lens, list(page)),
        "form": form or ScenarioDetails(initial=details),
    }
    return render(request, "beliefs/scenario.html", context)


@require_POST
@login_required
def change(request: HttpRequest, id: UUID) -> HttpResponse:
    user, action = member(request), request.POST.get("action")
    if action == "delete":
        beliefs.delete_set(id=id, by=user)
        messages.success(request, _("The scenario is deleted. No record or claim has changed."))
        return redirect("beliefs")
    if action == "copy":
        lens = present_lens(request)
        name = free_name(lens, find_belief_set(lens.reader, id).name)
        return redirect("belief-set", beliefs.create_set(by=user, name=name, copy_of=id).uuid)
    if entry := request.POST.get("remove"):
        beliefs.remove_entry(id=id, by=user, entry=entry)
        messages.success(request, _("Taken out of the scenario."))
        return redirect("belief-set", id)
    if takedown_of(present_lens(request), scenario=beliefs.own_set(id=id, by=user)):
        messages.error(request, _("Nothing has changed."))
        return redirect("belief-set", id)
    if (form := ScenarioDetails(request.POST)).is_valid():
        try:
            beliefs.update_set(id=id, by=user, **form.cleaned_data)
        except (Conflict, Invalid) as refusal:
            form.refuse(refusal)
        else:
            messages.success(request, _("Saved."))
            return redirect("belief-set", id)
    return _scenario_page(request, id, form)


def free_name(lens: Lens, name: str) -> str:
    """Return `name`, with a number added if the reader already has a scenario of that name."""
    taken = {each.name for each in own_sets(lens)}
    stem = name[: beliefs.MAX_NAME_LENGTH - 4].strip()
    names = (name, *(f"{stem} {number}" for number in range(2, len(taken) + 2)))
    return next(each for each in names if each not in taken)


@require_safe
def compare(request: HttpRequest) -> HttpResponse:
    lens = present_lens(request)
    wanted = (request.GET.get(name) or "none" for name in ("first", "second"))
    sets = [None if id == "none" else find_belief_set(lens.reader, id) for id in wanted]
    lenses = [under(lens, each) for each in sets]
    entries = [list(entries_of(lens, each).values()) if each else [] for each in sets]
    sides = []
    for here, there in ((0, 1), (1, 0)):
        alike = len({each.kind for each in sets if each}) == 1
        shared = set(entries[there]) if alike else set()
        own = [entry for entry in entries[here] if entry not in shared]
        sides.append(
            {
                "scenario": sets[here],
                "entries": tell(lens, own[:SHOWN]),
                "entry_count": len(own),
                "seen": losses(lenses[here], lenses[there]),
            }
        )
    return render(request, "beliefs/compare.html", {"sides": sides})
