"""Suggestions for a field that takes the names of people and groups."""

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, JsonResponse
from django.utils.translation import gettext as _

from accounts.display_names import display_name_of
from accounts.models import Principal
from kb.presentation.sharing.people_fields import completions, short_names


@login_required
def suggest_people(request: HttpRequest) -> JsonResponse:
    """Completes the last name in a list."""
    found = completions(request.GET.get("q", ""), request.GET.get("kind", ""))
    results = [
        {"id": str(each), "label": name, "hint": _hint(each)}
        for each, name in zip(found, short_names(found), strict=True)
    ]
    return JsonResponse({"results": results})


def _hint(who: Principal) -> str:
    kind = _("person") if who.user_id else _("group")
    return " · ".join(filter(None, [display_name_of(who.key), kind]))
