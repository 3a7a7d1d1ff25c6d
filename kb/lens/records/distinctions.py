"""A few words about each record that tell it from its namesakes."""

from collections import defaultdict

from django.utils.text import Truncator
from django.utils.translation import gettext as _

from kb.lens.lens import Lens
from kb.lens.records.author_aids import descriptions
from kb.lens.records.names import Named
from kb.values import Kind
from kb.values.iris import shorten

_LONGEST_DATE = 40


def distinctions(lens: Lens, nodes: list[Named]) -> dict[int | None, str]:
    """Each record's life dates, or else its first date, or else the start of its description."""
    said = lens.arcs().filter(subject__among=[node.key for node in nodes], kind=Kind.DATE)
    dates: dict[int | None, dict[str, str]] = defaultdict(dict)
    for key, iri, text in said.order_by("pk").values_list("subject", "predicate__iri", "text"):
        field = shorten(iri or "").replace("http://schema.org/", "schema:")
        dates[key].setdefault(field, Truncator(text).chars(_LONGEST_DATE))
    return descriptions(lens, nodes) | {key: _dated(found) for key, found in dates.items()}


def _dated(dates: dict[str, str]) -> str:
    born, died = dates.get("schema:birthDate"), dates.get("schema:deathDate")
    life = [
        words % {"date": date}
        for words, date in ((_("born %(date)s"), born), (_("died %(date)s"), died))
        if date
    ]
    return ", ".join(life) or next(iter(dates.values()))
