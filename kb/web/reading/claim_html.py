"""Groups and lines of claims as HTML. A template would take ten times as long over them."""

from collections.abc import Mapping
from html import escape
from urllib.parse import urlencode
from uuid import UUID

from django.conf.locale import LANG_INFO
from django.utils.functional import cached_property
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.audiences import describe
from accounts.models import EVERYONE, Audience
from kb.lens.claims import Claim
from kb.lens.records import Part
from kb.models import State
from kb.presentation import markup
from kb.values import format_price
from kb.web.reading.lines import Group, Line, language_of

# A predicate with more inferred claims than this has them folded away.
UNFOLDED = 3


class ClaimWriter:
    """Writes for one request. Every piece of users' text goes through `escape` or `markup`."""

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
        self._audiences: dict[int, str] = {}
        self._sources: dict[int | None, str] = {}

    def groups(self, groups: list[Group], record: UUID | None, *, level: int = 2) -> SafeString:
        return SafeString("".join(self._group(group, record, level) for group in groups))

    def lines(self, lines: list[Line], part: Part) -> SafeString:
        return SafeString("".join(self._line(line, part) for line in lines))

    def properties(self, claim: Claim) -> SafeString:
        return SafeString(self._valid(claim) + self._badges(claim))

    def _group(self, group: Group, record: UUID | None, level: int) -> str:
        heading: str = markup.record_link(group.predicate, self.carry)
        html = f'<section class="claim-group"><h{level}>{heading}</h{level}>'
        inferred = "".join(self._inferred(claim, group.part) for claim in group.inferred)
        folded = len(group.inferred) > UNFOLDED
        if lines := "".join((self.lines(group.lines, group.part), "" if folded else inferred)):
            html += f"<ul>{lines}</ul>"
        if count := len(group.translations):
            summary = ngettext("%d in another language", "%d in other languages", count) % count
            html += (
                f'<details class="translations"><summary>{escape(summary)}</summary>'
                f"<ul>{self.lines(group.translations, group.part)}</ul></details>"
            )
        if group.has_more and record:
            html += self._rest(group, record, _("Show all"))
        if folded:
            summary = _("%d inferred") % len(group.inferred)
            inferred = f"<ul>{inferred}</ul>"
            if group.has_more_inferred and record:
                summary = _("More than %d inferred") % len(group.inferred)
                inferred += self._rest(group, record, _("Show all inferred"), only="inferred")
            html += (
                f'<details class="inferred-fold"><summary>{escape(summary)}</summary>'
                f"{inferred}</details>"
            )
        return html + "</section>"

    def _rest(self, group: Group, record: UUID, words: str, **more: str) -> str:
        query = urlencode({"part": group.part, "predicate": group.predicate.id, **more})
        url = f"/nodes/{record}/claims/?{query}{self.carry.replace('?', '&')}"
        return f'<p><a href="{escape(url)}">{escape(words)}</a></p>'

    def _inferred(self, claim: Claim, part: Part) -> str:
        links = f'<a href="/arcs/{claim.arc}/why/{escape(self.carry)}">{escape(_("Why?"))}</a>'
        if self.may_edit:
            doubt = escape(_("I don't believe this"))
            links += (
                f'<a class="icon-minus" title="{doubt}" href="/beliefs/doubt/{claim.arc}/">'
                f"{doubt}</a>"
            )
        return (
            f'<li class="claim inferred" id="claim-{claim.arc}">'
            f'<span class="claim-value">{self._said(claim, part)}</span>'
            f' <span class="badge inferred">{escape(_("Inferred"))}</span>'
            f'<div class="claim-actions{" compact" * self.may_edit}">{links}</div></li>'
        )

    def _line(self, line: Line, part: Part) -> str:
        first = line.claims[0]
        if not first.explicit:
            return self._inferred(first, part)
        said = f'<span class="claim-value">{self._said(first, part)}</span>'
        if (language := language_of(first)) and language != self.language:
            said += f' <span class="meta">{escape(_language_name(first))}</span>'
        said += self._valid(first)
        if line.proposal:
            return self._waiting(first, line.proposal, said)
        if len(line.claims) == 1:
            return f'<li class="claim" id="claim-{first.arc}">{said}{self._support(first)}</li>'
        each = "".join(
            f'<li class="claim" id="claim-{claim.arc}">{self._support(claim, listed=True)}</li>'
            for claim in line.claims
        )
        count = len(line.claims)
        if all(claim.source for claim in line.claims):
            summary = ngettext("%d source", "%d sources", count) % count
        else:
            summary = ngettext("Claimed %d time", "Claimed %d times", count) % count
        return (
            f'<li class="claim">{said} <span class="meta">{escape(summary)}</span>'
            f'<ul class="equal-claims">{each}</ul></li>'
        )

    def _said(self, claim: Claim, part: Part) -> str:
        if part == Part.OBJECT:
            return markup.record_link(claim.subject, self.carry)
        value = markup.value_html(claim, self.carry, pictures=True)
        if part == Part.SUBJECT:
            return value
        subject = markup.record_link(claim.subject, self.carry)
        return f'{subject} <span class="meta">{escape(claim.predicate.label)}</span> {value}'

    def _support(self, claim: Claim, *, listed: bool = False) -> str:
        """What belongs to one claim and not to all that say the same."""
        source = self._source(claim)
        if listed and not source:
            source = f'<p class="claim-sources">{escape(_("source not recorded"))}</p>'
        rest = self._badges(claim) + self._actions(claim)
        slot = '<div class="claim-detail"></div>' if self.may_edit else ""
        return (source + rest if listed else rest + source) + slot

    def _source(self, claim: Claim) -> str:
        if claim.source is None:
            return ""
        if claim.source.key not in self._sources:
            link = markup.source_link(claim.source, self.carry)
            self._sources[claim.source.key] = f'<p class="claim-sources">{link}</p>'
        return self._sources[claim.source.key]

    @cached_property
    def _action_links(self) -> str:
        """With a NUL for the arc's id."""
        details = f'href="/arcs/\0/{escape(self.carry)}"'
        if not self.may_edit:
            return f'<div class="claim-actions"><a {details}>{escape(_("Details"))}</a></div>'

        def in_place(path: str) -> str:
            url = f"/arcs/\0/{path}/"
            return f'href="{url}" hx-get="{url}" hx-target="next .claim-detail"'

        icons = (
            ("cross", _("Remove"), in_place("remove")),
            ("comment", _("Comment"), in_place("comment")),
            ("eye", _("Sharing"), 'href="/arcs/\0/sharing/"'),
            ("minus", _("I don't believe this"), 'href="/beliefs/doubt/\0/"'),
            ("clock", _("Details"), details),
        )
        links = "".join(
            f'<a class="icon-{icon}" title="{escape(word)}" {target}>{escape(word)}</a>'
            for icon, word, target in icons
        )
        edit = f"<a {in_place('edit')}>{escape(_('Edit'))}</a>"
        return f'<div class="claim-actions compact">{edit}{links}</div>'

    def _actions(self, claim: Claim) -> str:
        html = self._action_links.replace("\0", str(claim.arc))
        if count := self.comments.get(claim.arc, 0) + self.comments.get(claim.id, 0):
            words = escape(ngettext("%d comment", "%d comments", count) % count)
            url = f"/arcs/{claim.arc}/{escape(self.carry)}#comments"
            return f' <a class="badge icon-comment" href="{url}">{words}</a>{html}'
        return html

    def _valid(self, claim: Claim) -> str:
        words = markup.valid_text(claim)
        return f' <bdi class="meta">{escape(words)}</bdi>' if words else ""

    def _badges(self, claim: Claim) -> str:
        html = ""
        if claim.inferred:
            url = f"/arcs/{claim.arc}/why/{escape(self.carry)}"
            html += f' <a class="badge inferred" href="{url}">{escape(_("Also inferred"))}</a>'
        if claim.quality:
            words = escape(markup.quality_text(claim.quality))
            html += f' <span class="badge quality-{claim.quality.name.lower()}">{words}</span>'
        if claim.price is not None:
            html += f' <span class="badge">${format_price(claim.price)}</span>'
        if claim.read and claim.read.pk != EVERYONE:
            html += f' <span class="badge private">{self._audience(claim.read)}</span>'
        return html

    def _audience(self, audience: Audience) -> str:
        if audience.pk not in self._audiences:
            self._audiences[audience.pk] = escape(describe(audience))
        return self._audiences[audience.pk]

    def _waiting(self, claim: Claim, proposal: UUID, said: str) -> str:
        if claim.state == State.DRAFT:
            tone, state, url = "draft", _("Your draft"), f"/drafts/{proposal}/"
        elif claim.declined:
            tone, state, url = "declined", _("Declined"), f"/proposals/{proposal}/"
        else:
            tone, state, url = "waiting", _("Waiting for approval"), f"/proposals/{proposal}/"
        if claim.is_removal:
            said = f'<span class="claim-value">{escape(_("Removal of this claim"))}</span>'
        return (
            f'<li class="claim waiting">{said} <span class="badge {tone}">{escape(state)}</span>'
            f'{self._badges(claim)}<div class="claim-actions"><a href="{url}">'
            f"{escape(_('Open proposal'))}</a></div>{self._source(claim)}</li>"
        )


def _language_name(claim: Claim) -> str:
    tag = claim.value.lang.partition("--")[0] if claim.value else ""
    name = LANG_INFO.get(tag, {}).get("name")
    return _(str(name)) if name else tag
