"""Turning what people call a moment into the number of a changeset."""

import datetime

from django.utils import timezone
from django.utils.translation import gettext as _

from kb.errors import Invalid
from kb.models import Changeset
from kb.storage.lock import write_lock


def head() -> int:
    """The number of the latest changeset."""
    return Changeset.objects.order_by("-number").values_list("number", flat=True)[0]


def changeset_at(moment: str | int | datetime.datetime) -> int:
    """The number of the changeset that was the latest at a moment, or 0 if there was none.

    A moment is a changeset's number, an ISO instant, or a day (which means its end). This may wait
    for the write lock, so call it outside a snapshot.
    """
    if isinstance(moment, str):
        moment = _parse(moment.strip())
    if isinstance(moment, int):
        if not 0 <= moment <= head():
            raise Invalid(_("There is no changeset with that number yet."), field="as_of")
        return moment
    changesets = Changeset.objects.order_by("-time")
    if moment <= timezone.now() and not changesets.filter(time__gt=moment).exists():
        # A commit stamped before this instant may still be running. Wait, or the answer could
        # differ the next time that it is asked.
        with write_lock():
            pass
    return changesets.filter(time__lte=moment).values_list("number", flat=True).first() or 0


def _parse(text: str) -> int | datetime.datetime:
    if text.isascii() and text.isdigit() and len(text) < 19:
        return int(text)
    try:
        if len(text) <= len("2000-01-01"):
            day = datetime.date.fromisoformat(text)
            instant = datetime.datetime.combine(day, datetime.time.max)
        else:
            # An unescaped "+" in a query string arrives as a space.
            instant = datetime.datetime.fromisoformat(text[:11] + text[11:].replace(" ", "+"))
        aware = instant if instant.tzinfo else timezone.make_aware(instant)
        return aware.astimezone(datetime.UTC)
    except (ValueError, OverflowError):
        raise Invalid(
            _("Give a changeset number, a day such as 2024-05-31, or an instant in ISO 8601."),
            field="as_of",
        ) from None
