"""Records as a grid of cards with pictures."""

from collections.abc import Iterable

from django.http import HttpRequest
from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from kb.lens import Lens
from kb.lens.records.summaries import summaries
from kb.web.lists.rows import CARD_WIDTH, rows_for


def cards(request: HttpRequest, lens: Lens, keys: Iterable[int]) -> SafeString:
    """A card for each record that the reader may read, in the order given. Empty for none."""
    rows = rows_for(request, summaries(lens, keys).values(), width=CARD_WIDTH)
    return SafeString(render_to_string("lists/cards.html", {"rows": rows}) if rows else "")
