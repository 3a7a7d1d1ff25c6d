"""Suggestions for a field that takes the names of people and groups."""

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, JsonResponse
from django.utils.translation import gettext as _

from kb.presentation.sharing.people_fields import completions, short_names


@login_required
def suggest_people(request: HttpRequest) -> JsonResponse:
    """Completes the last name in a list."""
    found = completions(request.GET.get("q", ""), request.GET.get("kind", ""))
    results = [
        {"id": str(each), "label": name, "hint": _("person") if each.user_id else _("group")}
        for each, name in zip(found, short_names(found), strict=True)
    ]
    return JsonResponse({"results": results})
