"""Two wordings of a long text as HTML, with the changed words marked and the rest folded."""

from typing import NamedTuple

from django.contrib.humanize.templatetags.humanize import intcomma
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from kb.lens.records.claims import Claim
from kb.values import Kind
from kb.values.text_changes import Stretch, first_window, stretches

# Shorter texts are taken in at a glance.
MIN_MARKED_LENGTH = 60
_CONTEXT = 80
_MIN_FOLDED = 160
_LONGEST_WORD = 20
_IN_A_LINE = 50


class MarkedTexts(NamedTuple):
    before: SafeString
    after: SafeString


def marked_texts(old: Claim | None, new: Claim | None) -> MarkedTexts | None:
    """Both texts with their differences marked, or None if they are better shown whole."""
    if not (old and new and (texts := _long_texts(old, new)) and (parts := _compared(*texts))):
        return None
    before, after = [], []
    for place, part in enumerate(parts):
        if part.changed:
            before.append(_removed(part.before))
            after.append(_added(part.after))
        else:
            same = _folded(part.before, is_first=place == 0, is_last=place == len(parts) - 1)
            before.append(same)
            after.append(same)
    return MarkedTexts(_block(old, before), _block(new, after))


def first_change(old: Claim, new: Claim) -> SafeString | None:
    """The first changed words amid their neighbours, for one line of a list."""
    if not (texts := _long_texts(old, new)) or not (parts := _compared(*first_window(*texts))):
        return None
    place = 0 if parts[0].changed else 1
    lead = parts[0].before if place else ""
    rest = parts[place + 1 :]
    trail = _cut(rest[0].after) if rest else ""
    more = sum(part.changed for part in rest)
    return format_html(
        '<bdi class="marked-words">{}{}{}{}</bdi>{}',
        lead if len(lead) <= _IN_A_LINE else f"…{lead[-_IN_A_LINE:]}",
        _removed(_cut(parts[place].before)),
        _added(_cut(parts[place].after)),
        trail,
        " " + _("(and further changes)") if more else "",
    )


def _long_texts(old: Claim, new: Claim) -> tuple[str, str] | None:
    if not (old.value and new.value and old.value.kind == new.value.kind == Kind.TEXT):
        return None
    before, after = old.value.text, new.value.text
    if before == after or max(len(before), len(after)) < MIN_MARKED_LENGTH:
        return None
    return before, after


def _compared(before: str, after: str) -> list[Stretch]:
    """Nothing, unless the texts have a fair part in common."""
    parts = stretches(before, after)
    kept = sum(len(part.before) for part in parts if not part.changed)
    return parts if kept and 4 * kept >= min(len(before), len(after)) else []


def _cut(text: str) -> str:
    return text if len(text) <= _IN_A_LINE else f"{text[:_IN_A_LINE]}…"


def _removed(text: str) -> str:
    return _mark("del", _("removed:"), text)


def _added(text: str) -> str:
    return _mark("ins", _("added:"), text)


def _mark(tag: str, label: str, text: str) -> str:
    """Most screen readers pass over `del` and `ins`, so words say where each begins and ends."""
    unseen = '<span class="visually-hidden">'
    html = f"{unseen} [{{1}} </span><{{0}}>{{2}}</{{0}}>{unseen}] </span>"
    return format_html(html, tag, label, text) if text else ""


def _folded(text: str, *, is_first: bool, is_last: bool) -> SafeString:
    """Unchanged text, of which only what is near a change stays in view."""
    start = 0 if is_first else _space_near(text, _CONTEXT)
    end = len(text) if is_last else _space_near(text, max(len(text) - _CONTEXT, 0))
    if end - start < _MIN_FOLDED:
        return escape(text)
    return format_html(
        "{}<details><summary>{}</summary>{}</details>{}",
        text[:start],
        _("%(count)s unchanged characters") % {"count": intcomma(end - start)},
        text[start:end],
        text[end:],
    )


def _space_near(text: str, place: int) -> int:
    return text.find(" ", place, place + _LONGEST_WORD) + 1 or place


def _block(claim: Claim, escaped: list[str]) -> SafeString:
    lang = claim.value.lang.partition("--")[0] if claim.value else ""
    return format_html(
        '<div class="marked-words" dir="auto"{}>{}</div>',
        format_html(' lang="{}"', lang) if lang else "",
        mark_safe("".join(escaped)),
    )
