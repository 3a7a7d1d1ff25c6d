"""Handing on or sharing the records that were ticked in a list, given as `?node=`."""

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from kb.errors import NotAllowed
from kb.lens.records.names import describe
from kb.moderation.administration.many_nodes import find_nodes, update_nodes
from kb.presentation.field_names import field_name
from kb.presentation.sharing.access_form import may_share
from kb.presentation.sharing.action_form import ActionForm
from kb.presentation.sharing.audience_field import AudienceField
from kb.presentation.sharing.people_fields import PersonField


class TickedRecordsForm(ActionForm):
    """Gives all the records a new `owner`, or a new `read` audience."""

    def __init__(self, request: HttpRequest, name: str) -> None:
        super().__init__(request)
        self.name, self.nodes = name, find_nodes(self.lens, request.GET.getlist("node"))
        if not all(may_share(self.lens, node) for node in self.nodes):
            raise NotAllowed(_("Some of these records are not yours. Tick only your own."))
        if name == "owner":
            self.fields[name] = PersonField(label=_("New owner"))
        else:
            self.fields[name] = AudienceField(
                user=self.user,
                label=field_name(name),
                empty_label=_("The site's default (everyone)"),
                help_text=_("Claims that have a narrower audience of their own keep it."),
            )
        if not all(self.lens.owns(node) for node in self.nodes):
            self.ask_for_override(_("their owners"))

    def act(self) -> None:
        value = self.cleaned_data[self.name]
        fields = {self.name: str(value) if self.name == "owner" else value}
        update_nodes(nodes=self.nodes, by=self.user, fields=fields, override=self.override)


@login_required
def hand_on(request: HttpRequest) -> HttpResponse:
    return _page(request, "owner", _("Hand on these records"), _("The records are handed on."))


@login_required
def share(request: HttpRequest) -> HttpResponse:
    return _page(request, "read", _("Share these records"), _("Sharing is saved."))


def _page(request: HttpRequest, name: str, title: str, done: str) -> HttpResponse:
    form = TickedRecordsForm(request, name)
    if form.attempt():
        form.report(request, done)
        return redirect("browse")
    records = list(describe(form.lens, (node.pk for node in form.nodes)).values())
    context = {"form": form, "title": title, "records": records}
    return render(request, "takedown/ticked.html", context)
