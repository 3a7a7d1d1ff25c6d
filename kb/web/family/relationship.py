"""The page that names how two people are related."""

from uuid import UUID

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from kb.lens.records.family_relationships import MAX_GENERATIONS, relationships
from kb.presentation.lenses import carried
from kb.web.queries.picker import QueryPicker, picked
from kb.web.reading.pages import link, open_record


@require_safe
def relationship(request: HttpRequest, id: UUID) -> HttpResponse:
    opened = open_record(request, id)
    form = forms.Form(request.GET if "to" in request.GET else None)
    picker = QueryPicker.add(form, "to", "record", _("The other person"), carried(request))
    context = opened.context(request, "relationship", picker=picker)
    if form.is_valid() and (other := picker.pick(opened.lens)) and other.key:
        if other.key == opened.node.pk:
            form.add_error("to", _("That is this person. Choose another."))
        else:
            turned = reverse("relationship", args=[other.id])
            context |= {
                "other": other,
                "kinship": relationships(opened.lens, opened.node.pk, other.key),
                "searched": MAX_GENERATIONS,
                "turned_url": link(request, turned, **picked("to", opened.record)),
                "connection_url": link(
                    request, reverse("connection", args=[id]), **picked("to", other)
                ),
            }
    return render(request, "family/relationship.html", context)
