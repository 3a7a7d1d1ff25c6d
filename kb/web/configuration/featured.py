"""The page on which sysadmins choose and order the records of the front page."""

from django import forms
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts import request_memory
from accounts.identity import VISITOR
from kb.errors import Invalid
from kb.lens import Lens
from kb.lens.records.featured import featured_records
from kb.lens.records.summaries import summaries
from kb.moderation.administration.site import MAX_FEATURED, check_may_configure, update_site
from kb.presentation.sharing.action_form import ActionForm
from kb.query.search import MAX_QUERY_LENGTH
from kb.query.suggestions import suggest
from kb.storage.lock import write_lock
from kb.values import fold

_MOVES = {"up": -1, "down": 1}


class FeaturedForm(ActionForm):
    """Adds the record that `name` or `add` means, or moves or removes one that is featured.

    `picked` is filled by the list of suggestions, and `add` by a button among `choices`.
    """

    name = forms.CharField(label=_("Add a record, by its name"), max_length=MAX_QUERY_LENGTH)
    picked = forms.CharField(required=False, widget=forms.HiddenInput)
    add = forms.CharField(required=False, widget=forms.HiddenInput)
    up = forms.CharField(required=False, widget=forms.HiddenInput)
    down = forms.CharField(required=False, widget=forms.HiddenInput)
    remove = forms.CharField(required=False, widget=forms.HiddenInput)

    def __init__(self, request: HttpRequest) -> None:
        super().__init__(request)
        check_may_configure(self.lens.policy)
        self.choices: list[int] = []
        self.fields["name"].required = not any(map(self.data.get, ("add", "remove", *_MOVES)))
        attrs = {"data-suggest": reverse("suggest"), "data-target": "picked", "dir": "auto"}
        self.fields["name"].widget.attrs |= attrs

    def act(self) -> None:
        data = self.cleaned_data
        rearranges = any(data[action] for action in ("remove", *_MOVES))
        added = [] if rearranges else [data["add"] or data["picked"] or self._meant(data["name"])]
        with write_lock():
            request_memory.forget()
            ids = [str(id) for id in featured_records(self.lens).values()]
            for move, step in _MOVES.items():
                if data[move] in ids:
                    ids.insert(max(ids.index(data[move]) + step, 0), ids.pop(ids.index(data[move])))
            ids = [id for id in (*ids, *added) if id != data["remove"]]
            update_site(by=self.user, fields={"featured": ids})

    def _meant(self, name: str) -> str:
        found = suggest(self.lens, name, typos=True)
        if len(exact := [one for one in found if fold(one.label) == fold(name)]) == 1:
            return exact[0].id
        self.choices = [one.node.key for one in found if one.node and one.node.key]
        if not self.choices:
            raise Invalid(_("No record has this name. Check the spelling."), field="name")
        raise Invalid(_("Which one do you mean? Choose below."), field="name")


@login_required
def featured(request: HttpRequest) -> HttpResponse:
    form = FeaturedForm(request)
    if form.attempt():
        return redirect("site-featured")
    keys = list(featured_records(form.lens))
    summed_up = summaries(form.lens, [*keys, *form.choices])
    public = featured_records(Lens(VISITOR))
    context = {
        "form": form,
        "featured": [(summed_up[key], key in public) for key in keys],
        "choices": [summed_up[key] for key in form.choices],
        "limit": MAX_FEATURED,
    }
    return render(request, "configuration/featured.html", context)
