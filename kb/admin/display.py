"""Claims, votes and lists as the admin shows them."""

from collections.abc import Iterable, Iterator

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from accounts.audiences import describe as in_words
from kb.lens.records.claims import Claim
from kb.presentation.field_names import QUALITY_NAMES, labelled
from kb.presentation.markup import valid_text, value_text
from kb.presentation.text_changes import marked_texts


def short(text: object, length: int = 100) -> str:
    return Truncator(str(text)).chars(length)


def sentence(claim: Claim) -> str:
    if claim.restricted:
        return _("a restricted claim")
    parts = (claim.subject, claim.predicate, value_text(claim))
    words = " · ".join(short(part) for part in parts if str(part))
    return _("Remove: %(claim)s") % {"claim": words} if claim.is_removal else words


def source_of(claim: Claim) -> str:
    if claim.source is None:
        return _("not recorded")
    return _("restricted source") if claim.source.restricted else claim.source.label


def votes_on(claim: Claim, author_id: int | None = None) -> list[str]:
    words = {1: _("accepted"), 0: _("abstained"), -1: _("declined"), None: _("no vote yet")}
    votes = []
    for side in claim.sides:
        said = _("proposed this") if side.is_consent_of(author_id) else words[side.vote]
        vote = f"{side.owner.name} ({side.get_role_display()}): {said}"
        voter = f" · {side.voter}" if side.voter else ""
        votes.append(vote + voter + (f" · {_('override')}" if side.override else ""))
    return votes


def lines(items: Iterable[object]) -> SafeString:
    listed = format_html_join("", "<li><bdi>{}</bdi></li>", ((item,) for item in items))
    return format_html('<ul class="lines">{}</ul>', listed) if listed else SafeString("")


def first_of(items: list[object], total: int) -> SafeString:
    more = total - len(items)
    return lines([*items, _("and %(count)d more") % {"count": more}] if more > 0 else items)


def beginning_of(items: Iterable[object], limit: int) -> SafeString:
    """List up to `limit` items, then "and more" if there are others.

    For rows that are costly to count. Pass in one more than `limit`.
    """
    listed = list(items)
    return lines([*listed[:limit], _("and more")] if len(listed) > limit else listed)


def author_of(user: object) -> str:
    return str(user) if user else _("the site's operator")


def details_of(claim: Claim, before: Claim | None) -> Iterator[object]:
    yield format_html("<strong>{}</strong>", sentence(claim))
    if marked := marked_texts(before, claim):
        yield format_html("{}{}", _("Before:"), marked.before)
        yield format_html("{}{}", _("After:"), marked.after)
    elif before:
        yield _("Before: %(claim)s") % {"claim": sentence(before)}
    if claim.read is None or claim.write is None or claim.is_removal:
        return
    if not marked and (text := value_text(claim)) != short(text):
        yield text
    yield labelled("source", source_of(claim))
    if claim.valid:
        yield labelled("valid", valid_text(claim))
    if claim.quality:
        yield labelled("quality", QUALITY_NAMES[claim.quality])
    yield labelled("read", in_words(claim.read))
    yield labelled("write", in_words(claim.write))
