"""The pages of groups. Anyone signed in may know a group's name, and only insiders more."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from accounts.groups import may_manage, members_of
from accounts.models import Group
from kb.errors import NotAllowed
from kb.lens.access.memberships import Memberships
from kb.lens.history.group_log import group_changes, open_groups, own_groups
from kb.lens.review.waiting_requests import waiting_requests
from kb.moderation.administration.groups import find_group
from kb.presentation.lenses import present_lens
from kb.presentation.people import shown_name
from kb.presentation.sharing.group_forms import GroupSettingsForm, MembersForm, NewGroupForm
from kb.web.sharing.long_lists import page_of
from kb.web.sharing.request_cards import request_cards

_CHANGES_A_PAGE = 20


@login_required
def groups(request: HttpRequest) -> HttpResponse:
    form = NewGroupForm(request)
    if form.attempt():
        messages.success(request, _("The group is made, and you are its manager."))
        return redirect("group", form.group.name)
    lens = form.lens
    everyone = "all" in request.GET
    listed = Group.objects.all() if everyone else own_groups(lens)
    page = page_of(request, listed.select_related("principal").order_by("principal__key"))
    managed = Group.objects.filter(managers__in=lens.reader.principal_ids)
    context = {
        "form": form,
        "page": page,
        "all": everyone,
        "mine": lens.reader.principal_ids,
        "managed": set(managed.values_list("pk", flat=True)),
        "open": set(
            open_groups(lens).filter(pk__in=[g.pk for g in page]).values_list("pk", flat=True)
        ),
    }
    return render(request, "sharing/groups.html", context)


@login_required
def group(request: HttpRequest, name: str) -> HttpResponse:
    lens, found = present_lens(request), find_group(name)
    manages = may_manage(lens.reader, found)
    if request.method == "POST" and not manages:
        raise NotAllowed(_("Only a manager of this group can change it."))
    if not open_groups(lens).filter(pk=found.pk).exists():
        return render(request, "sharing/group_closed.html", {"name": shown_name(found)})
    context: dict[str, object] = {}
    if manages:
        of_settings = "settings-seen" in request.POST
        members_form = MembersForm(request, found, bound=not of_settings)
        settings_form = GroupSettingsForm(request, found, bound=of_settings)
        form = settings_form if of_settings else members_form
        if form.attempt():
            form.report(request, _("The group is saved."))
            return redirect("group", found.name)
        context = {"members_form": members_form, "settings_form": settings_form}
    known = Memberships(lens)
    people = known.known_people(found.principal).count()
    closed = known.closed_within(found.principal)
    context |= {
        "group": found,
        "page": page_of(request, members_of(found).select_related("user")),
        "ticked": request.POST.getlist("remove"),
        "managers": list(found.managers.order_by("key")),
        "people": people,
        "requests": request_cards(lens, waiting_requests(lens).filter(group=found.principal)),
        "closed": [each.name for each in closed],
        "stuck": found.four_eyes and people < 2 and not closed,
        "inside": open_groups(lens).filter(memberships__member=found.principal).order_by("name"),
    }
    return render(request, "sharing/group.html", context)


@login_required
def group_log(request: HttpRequest, name: str) -> HttpResponse:
    lens, found = present_lens(request), find_group(name)
    if not open_groups(lens).filter(pk=found.pk).exists():
        raise NotAllowed(_("Only the members and managers of a group can see its changes."))
    asked = request.GET.get("page", "")
    number = max(int(asked), 1) if asked.isdecimal() and len(asked) < 9 else 1
    offset = (number - 1) * _CHANGES_A_PAGE
    changes = group_changes(lens, found, offset=offset, limit=_CHANGES_A_PAGE)
    context = {
        "group": found,
        "changes": changes,
        "previous_url": f"?page={number - 1}" if number > 1 else "",
        "next_url": f"?page={number + 1}" if changes and not changes[-1].is_first else "",
    }
    return render(request, "sharing/group_log.html", context)
