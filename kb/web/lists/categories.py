"""The types that visitors browse by."""

from dataclasses import dataclass

from django.http import HttpRequest
from django.urls import reverse

from kb.lens import Lens
from kb.lens.lists.catalogue import Catalogue
from kb.web.reading.pages import link


@dataclass(frozen=True, slots=True)
class Category:
    """`count` takes in subtypes and inferred members, and matched records once."""

    label: str
    url: str
    count: int


def categories(request: HttpRequest, lens: Lens, limit: int | None = None) -> list[Category]:
    """The types that have records for this reader, largest first, without the site's machinery."""
    return categories_in(request, Catalogue(lens))[:limit]


def categories_in(request: HttpRequest, catalogue: Catalogue) -> list[Category]:
    path = reverse("browse")
    return [
        Category(kind.label, link(request, path, type=kind.id), count)
        for kind, count in catalogue.categories()
    ]
