"""The admin's section for peers, the sites that this one pulls from. Only sysadmins see it."""

from typing import Any

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import URLPattern, path
from django.utils.translation import gettext_lazy as _

from accounts.site import chosen
from kb.admin.base import Facts, LensAdmin
from kb.admin.display import short
from kb.exchange.replication.peers import peers, save_peer
from kb.exchange.replication.pulls import queue_pull
from kb.lens import Lens
from kb.models.replication import Peer
from kb.presentation.lenses import present_lens
from kb.presentation.sharing.action_form import ActionForm


class PeerForm(ActionForm):
    """Adds or edits a peer.

    Its address cannot be edited, as that would send the stored token somewhere else.
    """

    url = forms.CharField(label=_("Address"), help_text=_("Of the other site's front page."))
    token = forms.CharField(
        label=_("Token"),
        required=False,
        widget=forms.PasswordInput(attrs={"autocomplete": "new-password"}),
        help_text=_("An API token of that site. It is never shown. Left empty, it stays as it is."),
    )
    forget_token = forms.BooleanField(label=_("Forget the token"), required=False)
    trusted = forms.BooleanField(
        label=_("Trusted"), required=False, help_text=_("Accept its changes without review.")
    )
    owner = forms.CharField(
        label=_("Owner of its records here"),
        initial="group:sysadmins",
        help_text=_("As user:NAME or group:NAME. The owner can read all that arrives."),
    )
    audience = forms.CharField(
        label=_("Who sees what is not public there"),
        initial="group:sysadmins",
        help_text=_("A formula, such as group:staff. It applies to what arrives from now on."),
    )
    interval_minutes = forms.IntegerField(
        label=_("Minutes between pulls"),
        required=False,
        min_value=1,
        help_text=_("Left empty, it is pulled only on request."),
    )
    pull_now = forms.BooleanField(label=_("Pull now"), required=False)

    def __init__(self, request: HttpRequest, peer: Peer | None = None) -> None:
        super().__init__(request)
        self.peer = peer
        del self.fields["url" if peer else "forget_token"]
        if peer:
            self.initial = {
                "trusted": peer.trusted,
                "owner": str(peer.owner),
                "audience": peer.audience.reference,
                "interval_minutes": peer.interval_minutes,
            }
        elif owner := chosen().default_owner:
            self.initial = {"owner": str(owner)}

    def act(self) -> None:
        given = self.cleaned_data
        peer = save_peer(
            lens=self.lens,
            url=self.peer.url if self.peer else given["url"],
            is_new=self.peer is None,
            token=given["token"] or ("" if given.get("forget_token") else None),
            trusted=given["trusted"],
            owner=given["owner"],
            audience=given["audience"],
            interval_minutes=given["interval_minutes"] or 0,
        )
        if given["pull_now"]:
            queue_pull(peer)


class PeerAdmin(LensAdmin):
    heading = _("Peers")
    summary = _("Other sites whose changes this one pulls.")
    actions = ("pull_now",)
    change_list_template = "admin/claimbook/peers.html"
    list_display = ("address", "trusted", "interval_minutes", "pulled", "last_result")
    ordering = ("url",)

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return super().has_view_permission(request) and present_lens(request).reader.is_sysadmin

    def visible(self, lens: Lens) -> QuerySet[Peer]:
        return peers(lens)

    def matching(self, lens: Lens, words: str) -> Q:
        return Q(url__icontains=words)

    @admin.display(description=_("address"))
    def address(self, row: Peer) -> str:
        return row.url

    @admin.display(description=_("last result"))
    def last_result(self, row: Peer) -> str:
        return short(row.result)

    def facts(self, lens: Lens, row: Peer) -> Facts:
        return [
            (_("Token"), _("stored") if row.token else _("none: it is read as a visitor")),
            (_("Last pull"), row.pulled),
            (_("Last result"), row.result),
            (_("Messages held"), row.parcels.values("message").distinct().count()),
        ]

    def action_forms(self, request: HttpRequest, lens: Lens, row: Peer) -> list[ActionForm]:
        return [PeerForm(request, row)]

    @admin.action(description=_("Pull now"))
    def pull_now(self, request: HttpRequest, rows: QuerySet[Peer]) -> None:
        self.for_each(request, rows, queue_pull)

    def get_urls(self) -> list[URLPattern]:
        add = path("new/", self.admin_site.admin_view(self.new_view), name="kb_peer_new")
        return [add, *super().get_urls()]

    def new_view(self, request: HttpRequest) -> HttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        form = PeerForm(request)
        if form.attempt():
            messages.success(request, _("Done."))
            return redirect(self.list_url)
        context = {**self.admin_site.each_context(request), "section": self, "forms": [form]}
        return render(request, "admin/claimbook/detail.html", {**context, "title": _("Add a peer")})
