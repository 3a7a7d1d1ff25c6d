"""A map of some records, for any page to include."""

from collections.abc import Iterable

from django.http import HttpRequest
from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from accounts.site import chosen
from kb.lens import Lens
from kb.lens.records.names import describe
from kb.lens.records.positions import MAX_MAPPED, located, positions
from kb.lens.records.summaries import summaries
from kb.presentation.lenses import carry
from kb.web.maps.spots import lone_spot_html, spot_html, spots_of


def map_of(
    request: HttpRequest,
    lens: Lens,
    keys: Iterable[int],
    *,
    compact: bool = False,
    listed: bool = True,
) -> SafeString:
    """The map and the list of its places, or nothing if none of the records has a position.

    Past `MAX_MAPPED` records with a position it shows the first, and says so. Without `listed`
    the list is hidden, for a page that gives the coordinates itself.
    """
    wanted = list(dict.fromkeys(keys))
    if len(wanted) > MAX_MAPPED:
        anywhere = set(located(lens))
        wanted = [key for key in wanted if key in anywhere]
    if not (found := positions(lens, wanted[:MAX_MAPPED])):
        return SafeString()
    kept = carry(request)
    if compact and len(wanted) == 1:
        spots = spots_of(found, describe(lens, found))
        items = [lone_spot_html(spot, kept) for spot in spots]
    else:
        about = summaries(lens, found)
        names = {key: summary.record for key, summary in about.items()}
        lines = {key: summary.line for key, summary in about.items()}
        spots = spots_of(found, names)
        items = [spot_html(spot, names, lines, kept) for spot in spots]
    context = {
        "site_settings": chosen(),
        "compact": compact,
        "listed": listed,
        "spots": spots,
        "items": SafeString("".join(items)),
        "limit": f"{MAX_MAPPED:,}",
        "total": f"{len(wanted):,}" if len(wanted) > MAX_MAPPED else "",
    }
    return render_to_string("maps/_map.html", context)
