"""Recent changes as an Atom feed."""

import re
from html import unescape

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.feedgenerator import Atom1Feed
from django.utils.html import strip_tags
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from accounts.site import site_name
from kb.lens.history import change_log
from kb.presentation.lenses import carry, reading_lens
from kb.web.front.addresses import absolute
from kb.web.reading.change_descriptions import author_of, tell_each

ENTRIES = 30
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def _for_xml(text: str) -> str:
    return _NOT_XML.sub("\ufffd", text)


@require_safe
def feed(request: HttpRequest) -> HttpResponse:
    site = absolute(request, "")
    atom = Atom1Feed(
        title=_("%(site)s: recent changes") % {"site": site_name()},
        link=f"{site}/changes/",
        description="",
        feed_url=f"{site}/changes/feed/",
    )
    lens = reading_lens(request)
    for told in tell_each(lens, change_log.recent(lens, limit=ENTRIES, told=5), carry(request)):
        entry = told.entry
        html = render_to_string("reading/feed_entry.html", {"told": told})
        first = unescape(strip_tags(told.sentences[0])) if told.sentences else _("A change")
        atom.add_item(
            title=_for_xml(first + (" …" if told.sentences[1:] else "")),
            link=f"{site}/changes/{entry.number}/{carry(request)}",
            # Users' quotes are escaped by now, so this meets only the links that we made.
            description=_for_xml(html.replace('href="/', f'href="{site}/')),
            author_name=author_of(entry),
            unique_id=entry.message.urn,
            updateddate=entry.time,
        )
    return HttpResponse(atom.writeString("utf-8"), content_type=atom.content_type)
