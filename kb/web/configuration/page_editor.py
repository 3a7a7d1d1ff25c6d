"""The pages on which sysadmins write, order and delete the site's own pages."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from accounts.models import PagePlace, SitePage
from accounts.site import about_page, own_pages
from kb.errors import Invalid
from kb.moderation.administration.site import check_may_configure
from kb.moderation.administration.site_pages import (
    MAX_TITLE_LENGTH,
    create_page,
    delete_page,
    find_page,
    update_page,
)
from kb.presentation.lenses import member, present_lens
from kb.presentation.long_text import long_text
from kb.presentation.sharing.action_form import ActionForm
from kb.storage.lock import write_lock
from kb.web.configuration.settings_form import digest_of


class SitePageForm(ActionForm):
    title = forms.CharField(label=_("Title"), max_length=MAX_TITLE_LENGTH)
    text = forms.CharField(
        label=_("Text"),
        required=False,
        widget=forms.Textarea({"rows": 16}),
        help_text=_(
            "Leave an empty line between paragraphs. Write ## before a heading, - before each"
            " item of a list, **bold**, [words](https://example.org) for a link, and"
            " [[a record's name]] to link to that record."
        ),
    )
    place = forms.ChoiceField(
        label=_("Where it is linked"), choices=PagePlace.choices, widget=forms.RadioSelect
    )
    slug = forms.CharField(
        label=_("Last part of its address"),
        required=False,
        max_length=MAX_TITLE_LENGTH,
        help_text=_("Leave it empty to use the title. Changing it breaks links to the page."),
    )

    def __init__(self, request: HttpRequest, page: SitePage) -> None:
        super().__init__(request, initial=_content(page))
        self.page = page
        if page.is_about:
            del self.fields["place"], self.fields["slug"]
        if page.slug:
            self.remember(digest_of(_content(page)))

    def act(self) -> None:
        fields = {name: value for name, value in self.cleaned_data.items() if name != "seen"}
        if not (slug := self.page.slug):
            self.page = create_page(by=self.user, fields=fields)
            return
        with write_lock():
            self.check_unchanged(digest_of(_content(find_page(slug))))
            self.page = update_page(by=self.user, slug=slug, fields=fields)


def _content(page: SitePage) -> dict[str, str]:
    return {"title": page.title, "text": page.text, "place": page.place, "slug": page.slug}


@login_required
def page_list(request: HttpRequest) -> HttpResponse:
    check_may_configure(present_lens(request).policy)
    if request.method == "POST":
        position = request.POST.get("position", "")
        if not (position.isdecimal() and len(position) < 9):
            raise Invalid(_("Give a whole number."), field="position")
        slug = request.POST.get("slug", "")
        update_page(by=member(request), slug=slug, fields={"position": int(position)})
        return redirect("site-pages")
    context = {"about": about_page(), "pages": own_pages()}
    return render(request, "configuration/pages.html", context)


@login_required
def edit_page(request: HttpRequest, slug: str = "") -> HttpResponse:
    check_may_configure(present_lens(request).policy)
    form = SitePageForm(request, find_page(slug) if slug else SitePage())
    context: dict[str, Any] = {"form": form}
    if "preview" in request.POST:
        if form.is_valid():
            context["preview"] = long_text(form.lens, form.cleaned_data["text"])
    elif form.attempt():
        messages.success(request, _("The page is saved."))
        return redirect("about") if form.page.is_about else redirect("own-page", form.page.slug)
    return render(request, "configuration/page.html", context)


@login_required
def delete(request: HttpRequest, slug: str) -> HttpResponse:
    check_may_configure(present_lens(request).policy)
    page = find_page(slug)
    if request.method == "POST":
        delete_page(by=member(request), slug=slug)
        messages.success(request, _("“%(title)s” is deleted.") % {"title": page.title})
        return redirect("site-pages")
    return render(request, "configuration/delete_page.html", {"doomed": page})
