"""The site's own name, look, pages and featured records."""

from io import BytesIO

from accounts.site import fixed
from kb.demo.art.printing import badge
from kb.demo.stage import Demo
from kb.media.logo import logo_from
from kb.moderation.administration.site import set_logo, update_site
from kb.moderation.administration.site_pages import create_page, update_page

_COLOUR = "5c3361"
_FEATURED = ("parsonage", "charlotte", "emily", "anne", "branwell", "jane_eyre", "heights")
_WELCOME = """\
Three sisters in a Yorkshire parsonage wrote some of the best-loved novels in English. Meet \
[[Charlotte Brontë|Charlotte]], [[Emily Brontë|Emily]] and [[Anne Brontë|Anne]], their family, \
and the places that they knew.

This is a demonstration: the history is real, but the society is not."""
_ABOUT = """\
This site shows what a society can make with Claimbook. It has no tie to any real society or museum.

## What is real

The people, places, books and dates. Most facts cite a biography in a footnote, but they have \
not been checked against it, so do not rely on them.

## What is not

The society and its members. Every picture was drawn by a program: the silhouettes are not \
likenesses, and the views are impressions."""
_TOUR = """\
## As a visitor

- Read about [[Charlotte Brontë]], and follow a footnote.
- Open the gallery of [[Haworth Parsonage]]. It has a leaflet and a recording too.
- Search for *Gondal*, a word on the leaflet's second page.
- See the descendants of [[Thomas Branwell]], or how [[Elizabeth Branwell]] is related to Emily.
- Find [[Top Withens]] on the map.

## Signed in

The passwords were printed when the demo first started.

- **member** proposes changes.
- **owner** has four proposals to review, and sees a private claim about [[Branwell Brontë]].
- **librarian** has a picture to review, which holds the camera's position.
- **admin** changes the name, logo, colour and pages."""


def build(demo: Demo) -> None:
    admin = demo.users["admin"]
    fields = {
        "about": _WELCOME,
        "colour": _COLOUR,
        "licence": "CC0 1.0",
        "licence_url": "https://creativecommons.org/publicdomain/zero/1.0/",
        "contact": "A demonstration site. Write to nobody@example.org",
        "featured": [demo.ref(key) for key in _FEATURED],
    }
    # A name that the server sets cannot be changed here.
    named = {} if "name" in fixed() else {"name": "Brontë Demo Society"}
    update_site(by=admin, fields=fields | named)
    logo = BytesIO()
    badge(tuple(bytes.fromhex(_COLOUR))).save(logo, "PNG")
    set_logo(by=admin, logo=logo_from("badge.png", [logo.getvalue()]))
    update_page(by=admin, slug="about", fields={"text": _ABOUT})
    create_page(by=admin, fields={"title": "Tour", "text": _TOUR, "place": "navigation"})
