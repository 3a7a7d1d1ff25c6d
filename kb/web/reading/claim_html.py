"""Groups and lines of claims as HTML. A template would take ten times as long over them."""

from collections.abc import Iterable, Mapping
from urllib.parse import urlencode
from uuid import UUID

from django.conf.locale import LANG_INFO
from django.utils.html import conditional_escape, format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.models import EVERYONE, Audience
from kb.lens.records.claims import Claim
from kb.lens.records.record_claims import Part
from kb.models import State
from kb.presentation import markup
from kb.presentation.audience_names import audience_in_words
from kb.presentation.markup import path_to
from kb.values import format_price
from kb.web.reading.claim_links import ClaimLinks
from kb.web.reading.lines import ClaimGroup, ClaimLine, language_of

# A predicate with more inferred claims than this has them folded away.
UNFOLDED = 3
_NOTHING = SafeString("")
_DETAIL_SLOT = SafeString('<div class="claim-detail"></div>')


class ClaimWriter:
    """Renders claims as HTML for one request.

    All markup goes through `format_html` for escaping.
    """

    def __init__(
        self,
        *,
        carry: str,
        may_edit: bool = False,
        comments: Mapping[UUID, int] | None = None,
        language: str = "",
    ) -> None:
        self.carry = carry
        self.may_edit = may_edit
        self.comments = comments or {}
        self.language = language
        self._links = ClaimLinks(carry=carry, may_edit=may_edit)
        self._audiences: dict[int, SafeString] = {}
        self._sources: dict[int | None, SafeString] = {}

    def groups(
        self, groups: list[ClaimGroup], record: UUID | None, *, level: int = 2
    ) -> SafeString:
        return _join(self._group(group, record, level) for group in groups)

    def lines(self, lines: list[ClaimLine], part: Part) -> SafeString:
        return _join(self._line(line, part) for line in lines)

    def properties(self, claim: Claim) -> SafeString:
        return self._valid(claim) + self._badges(claim)

    def _group(self, group: ClaimGroup, record: UUID | None, level: int) -> SafeString:
        inferred = _join(self._inferred(claim, group.part) for claim in group.inferred)
        folded = len(group.inferred) > UNFOLDED
        body = _NOTHING
        if lines := self.lines(group.lines, group.part) + (_NOTHING if folded else inferred):
            body += format_html("<ul>{}</ul>", lines)
        if count := len(group.translations):
            body += format_html(
                '<details class="translations"><summary>{}</summary><ul>{}</ul></details>',
                ngettext("%d in another language", "%d in other languages", count) % count,
                self.lines(group.translations, group.part),
            )
        if group.has_more and record:
            body += self._rest(group, record, _("Show all"))
        if folded:
            body += self._fold(group, record, inferred)
        return format_html(
            '<section class="claim-group"><h{0}>{1}</h{0}>{2}</section>',
            level,
            markup.record_link(group.predicate, self.carry),
            body,
        )

    def _fold(self, group: ClaimGroup, record: UUID | None, inferred: SafeString) -> SafeString:
        summary, rest = _("%d inferred"), _NOTHING
        if group.has_more_inferred and record:
            summary = _("More than %d inferred")
            rest = self._rest(group, record, _("Show all inferred"), only="inferred")
        return format_html(
            '<details class="inferred-fold"><summary>{}</summary><ul>{}</ul>{}</details>',
            summary % len(group.inferred),
            inferred,
            rest,
        )

    def _rest(self, group: ClaimGroup, record: UUID, words: str, **more: str) -> SafeString:
        query = urlencode({"part": group.part, "predicate": group.predicate.id, **more})
        url = f"{path_to('record-claims', record)}?{query}{self.carry.replace('?', '&')}"
        return format_html('<p><a href="{}">{}</a></p>', url, words)

    def _inferred(self, claim: Claim, part: Part) -> SafeString:
        return format_html(
            '<li class="claim inferred" id="claim-{}"><span class="claim-value">{}</span>{}{}</li>',
            claim.arc,
            self._said(claim, part),
            _badge("inferred", _("Inferred")),
            self._links.of_inferred(claim, part),
        )

    def _line(self, line: ClaimLine, part: Part) -> SafeString:
        first = line.claims[0]
        if not first.explicit:
            return self._inferred(first, part)
        said = format_html('<span class="claim-value">{}</span>', self._said(first, part))
        if (language := language_of(first)) and language != self.language:
            said += format_html(' <span class="meta">{}</span>', _language_name(first))
        said += self._valid(first)
        if line.proposal:
            return self._waiting(first, line.proposal, said)
        if len(line.claims) == 1:
            return _item(first, said + self._support(first, part))
        count = len(line.claims)
        if all(claim.source for claim in line.claims):
            summary = ngettext("%d source", "%d sources", count) % count
        else:
            summary = ngettext("Claimed %d time", "Claimed %d times", count) % count
        return format_html(
            '<li class="claim">{} <span class="meta">{}</span>'
            '<ul class="equal-claims">{}</ul></li>',
            said,
            summary,
            _join(_item(claim, self._support(claim, part, listed=True)) for claim in line.claims),
        )

    def _said(self, claim: Claim, part: Part) -> SafeString:
        if part == Part.OBJECT:
            return markup.record_link(claim.subject, self.carry)
        value = markup.value_html(claim, self.carry, pictures=True)
        if part == Part.SUBJECT:
            return value
        subject = markup.record_link(claim.subject, self.carry)
        label = claim.predicate.label
        return format_html('{} <span class="meta">{}</span> {}', subject, label, value)

    def _support(self, claim: Claim, part: Part, *, listed: bool = False) -> SafeString:
        """Render one claim's own source, badges and actions, which equal claims do not share."""
        source = self._source(claim)
        if listed and not source:
            source = format_html('<p class="claim-sources">{}</p>', _("source not recorded"))
        rest = self._badges(claim) + self._actions(claim, part, listed=listed)
        slot = _DETAIL_SLOT if self.may_edit else _NOTHING
        return (source + rest if listed else rest + source) + slot

    def _source(self, claim: Claim) -> SafeString:
        if claim.source is None:
            return _NOTHING
        if claim.source.key not in self._sources:
            link = markup.source_link(claim.source, self.carry)
            self._sources[claim.source.key] = format_html('<p class="claim-sources">{}</p>', link)
        return self._sources[claim.source.key]

    def _actions(self, claim: Claim, part: Part, *, listed: bool) -> SafeString:
        html = self._links.of_stated(claim, part, by_source=listed)
        if count := self.comments.get(claim.arc, 0) + self.comments.get(claim.id, 0):
            return format_html(
                ' <a class="badge icon-comment" href="{}#comments">{}</a>{}',
                path_to("arc", claim.arc) + self.carry,
                ngettext("%d comment", "%d comments", count) % count,
                html,
            )
        return html

    def _valid(self, claim: Claim) -> SafeString:
        words = markup.valid_text(claim)
        return format_html(' <bdi class="meta">{}</bdi>', words) if words else _NOTHING

    def _badges(self, claim: Claim) -> SafeString:
        html = _NOTHING
        if claim.inferred:
            url = path_to("why", claim.arc) + self.carry
            html += format_html(
                ' <a class="badge inferred" href="{}">{}</a>', url, _("Also inferred")
            )
        if claim.quality:
            html += _badge(
                f"quality-{claim.quality.name.lower()}", markup.quality_text(claim.quality)
            )
        if claim.price is not None:
            html += format_html(' <span class="badge">${}</span>', format_price(claim.price))
        if claim.read and claim.read.pk != EVERYONE:
            html += self._audience(claim.read)
        return html

    def _audience(self, audience: Audience) -> SafeString:
        if audience.pk not in self._audiences:
            self._audiences[audience.pk] = _badge("private", audience_in_words(audience))
        return self._audiences[audience.pk]

    def _waiting(self, claim: Claim, proposal: UUID, said: SafeString) -> SafeString:
        if claim.state == State.DRAFT:
            tone, state, route = "draft", _("Your draft"), "draft"
        elif claim.declined:
            tone, state, route = "declined", _("Declined"), "proposal"
        else:
            tone, state, route = "waiting", _("Waiting for approval"), "proposal"
        if claim.is_removal:
            said = format_html('<span class="claim-value">{}</span>', _("Removal of this claim"))
        return format_html(
            '<li class="claim waiting">{}'
            '<div class="claim-actions"><a href="{}">{}</a></div>{}</li>',
            said + _badge(tone, state) + self._badges(claim),
            path_to(route, proposal),
            _("Open proposal"),
            self._source(claim),
        )


def _join(pieces: Iterable[SafeString]) -> SafeString:
    return SafeString("".join(map(conditional_escape, pieces)))


def _item(claim: Claim, content: SafeString) -> SafeString:
    return format_html('<li class="claim" id="claim-{}">{}</li>', claim.arc, content)


def _badge(tone: str, words: str) -> SafeString:
    return format_html(' <span class="badge {}">{}</span>', tone, words)


def _language_name(claim: Claim) -> str:
    tag = claim.value.lang.partition("--")[0] if claim.value else ""
    name = LANG_INFO.get(tag, {}).get("name")
    return _(str(name)) if name else tag
