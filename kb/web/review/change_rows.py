"""A proposed change as rows of before and after, for a reviewer."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from django.utils.html import format_html
from django.utils.translation import gettext as _

from accounts.models import EVERYONE, MEMBERS
from kb.evidence.sources import missing_source_text
from kb.lens.records.claims import Claim
from kb.lens.records.names import Named
from kb.lens.review.proposed_changes import ProposedChange
from kb.models import Side
from kb.presentation.audience_names import audience_in_words as describe
from kb.presentation.field_names import QUALITY_NAMES, field_name
from kb.presentation.markup import record_link, source_link, valid_text, value_html
from kb.presentation.text_changes import MarkedTexts, marked_texts
from kb.values import Kind, format_price
from kb.values.iris import readable_name
from kb.web.review.thumbnails import Thumbnail


@dataclass(frozen=True, slots=True)
class Detail:
    label: str
    before: str
    after: str
    changed: bool


@dataclass(frozen=True, slots=True)
class Worded:
    change: ProposedChange
    can_vote: bool
    subject: str = ""
    before: str = ""
    after: str = ""
    value_changed: bool = True
    details: tuple[Detail, ...] = ()
    marked: MarkedTexts | None = None
    scans: Sequence[Named] = ()
    correction: Claim | None = None
    thumbnails: Sequence[Thumbnail] = ()

    @property
    def can_correct(self) -> bool:
        """Whether the reader votes on it, and its value is one that is typed."""
        value = self.change.after.value
        return bool(self.can_vote and value and value.kind not in (Kind.FILE, Kind.BOOLEAN))

    @property
    def marked_correction(self) -> MarkedTexts | None:
        return marked_texts(self.change.after, self.correction)

    @property
    def votes(self) -> list[Side]:
        return list({(side.owner_id, side.vote): side for side in self.change.after.sides}.values())


def in_words(change: ProposedChange, votable: Collection[int]) -> Worded:
    new, old, owners = change.after, change.before, change.hidden_owners
    if new.restricted:
        return Worded(change, can_vote=False)
    subject = _end(new.subject, owners.get("subject"))
    before = _value(old, owners.get("old_object")) if old and not old.is_removal else ""
    after = _value(new, owners.get("object"))
    if new.is_removal:
        before, after = before or after, ""
    if new.replaces and not old and not before:
        before = format_html('<span class="muted">{}</span>', _("a version that you cannot read"))
    compared = old if old and not old.is_removal and not new.is_removal else None
    details = _details(old if new.is_removal and old else new, compared)
    if new.is_removal and old and new.source and new.source != old.source:
        cited = source_link(new.source)
        details.append(Detail(_("Source for removing it"), cited, cited, changed=False))
    if compared and (moved := _end(compared.subject, owners.get("old_subject"))) != subject:
        details.insert(0, Detail(_("Record"), moved, subject, changed=True))
    can_vote = change.review_key in votable
    marked = marked_texts(compared, new)
    return Worded(change, can_vote, subject, before, after, before != after, tuple(details), marked)


def _end(named: Named, owner: str | None) -> str:
    if named.restricted and owner:
        owned = format_html(_("(owned by {owner})"), owner=format_html("<bdi>{}</bdi>", owner))
        return format_html('{} <span class="muted">{}</span>', record_link(named), owned)
    return record_link(named)


def _value(claim: Claim, owner: str | None) -> str:
    return _end(claim.object, owner) if claim.object else value_html(claim) if claim.value else ""


def _details(new: Claim, old: Claim | None) -> list[Detail]:
    """Return a row for each detail that changed, and for each unchanged one worth noting."""
    rows: list[tuple[str, Callable[[Claim], str], bool]] = [
        ("source", _source, True),
        ("valid", valid_text, bool(new.valid)),
        ("language", lambda c: c.value.lang if c.value else "", bool(new.value)),
        ("kind_of_value", _kind_of_value, False),
        ("quality", lambda c: str(QUALITY_NAMES[c.quality]) if c.quality else "", True),
        ("price", lambda c: "" if c.price is None else f"US${format_price(c.price)}", True),
        ("link_name", lambda c: c.name or "", True),
        ("read", lambda c: describe(c.read) if c.read else "", _key(new.read) != EVERYONE),
        ("write", lambda c: describe(c.write) if c.write else "", _key(new.write) != MEMBERS),
    ]
    details = []
    for field, words, noteworthy in rows:
        after = words(new)
        before = words(old) if old else after
        if before != after or (noteworthy and after):
            details.append(Detail(field_name(field), before, after, changed=before != after))
    if old and old.value and new.value and old.value.text == new.value.text:
        # Beside a new wording, a new datatype would only be noise.
        types = (readable_name(old.value.datatype), readable_name(new.value.datatype))
        if old.value.datatype != new.value.datatype:
            details.append(Detail(field_name("datatype"), *types, changed=True))
    if old:
        details = _mark_namesake_audiences(details, new, old)
    return details


def _mark_namesake_audiences(details: list[Detail], new: Claim, old: Claim) -> list[Detail]:
    """Add a row where an audience was swapped for one that reads alike, so that it is noticed."""
    pairs = ((field_name("read"), old.read, new.read), (field_name("write"), old.write, new.write))
    for label, before, after in pairs:
        if before and after and before != after and describe(before) == describe(after):
            other = _("%(name)s (another audience of that name)") % {"name": describe(after)}
            details = [detail for detail in details if detail.label != label]
            details.append(Detail(label, describe(before), other, changed=True))
    return details


def _key(row: object) -> int | None:
    return getattr(row, "pk", None)


def _source(claim: Claim) -> str:
    return source_link(claim.source) if claim.source else missing_source_text(claim)


def _kind_of_value(claim: Claim) -> str:
    return claim.value.kind if claim.value else _("link to a record")
