"""What the front page shows of the collection."""

from typing import Any

from django.http import HttpRequest
from django.urls import reverse

from accounts.site import chosen
from kb.lens import Lens
from kb.lens.lists.catalogue import Catalogue
from kb.lens.lists.highlights import has_pictures, highlights
from kb.lens.records.featured import featured_records
from kb.lens.records.summaries import summaries
from kb.presentation.lenses import carry
from kb.presentation.long_text import long_text
from kb.presentation.pictures import picture_tag
from kb.values.markdown import plain_excerpt
from kb.web.front.addresses import absolute
from kb.web.front.own_pages import DESCRIPTION_LENGTH
from kb.web.lists.cards import cards
from kb.web.lists.categories import categories
from kb.web.reading.pages import link

CARDS = 6
CATEGORIES = 12
_COVER_WIDTH = 640


def showcase(request: HttpRequest, lens: Lens) -> dict[str, Any]:
    """The context for the welcome, the cover picture, the cards and the categories."""
    featured = list(featured_records(lens))
    catalogue = Catalogue(lens)
    keys = featured or highlights(catalogue, CARDS + 1)
    welcome = chosen().about
    context: dict[str, Any] = {
        "welcome": long_text(lens, welcome, carry(request)),
        "description": plain_excerpt(welcome, DESCRIPTION_LENGTH),
        "origin": absolute(request, ""),
        "is_chosen": bool(featured),
        "categories": categories(request, lens, CATEGORIES),
    }
    # The first record stands beside the welcome if it has a picture, and is then no card.
    if keys and (first := summaries(lens, keys[:1])[keys[0]]).picture:
        sizes = "(max-width: 50rem) 100vw, 28rem"
        context["cover"], keys = first, keys[1:]
        context["cover_picture"] = picture_tag(
            first.picture, width=_COVER_WIDTH, sizes=sizes, lazy=False, carry=carry(request)
        )
    if "cover" in context or has_pictures(catalogue):
        context["gallery_url"] = link(request, reverse("browse"), view="gallery", picture=1)
    context["cards"] = cards(request, lens, keys if featured else keys[:CARDS])
    return context
