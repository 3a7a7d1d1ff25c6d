"""Changes in words, the same for the lists of changes and for the feed."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from uuid import UUID

from django.utils.html import escape, format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from accounts.models import EVERYONE, MEMBERS, Audience
from kb.lens import Lens
from kb.lens.history.change_log import COUNTED, LogEntry, LoggedChange, NodeChange
from kb.lens.records.claims import Claim
from kb.lens.records.file_notes import LEAD, NOTE_TERMS
from kb.lens.records.files import RecordFile, files_in
from kb.lens.records.names import describe
from kb.models import ChangesetKind, NodeKind
from kb.presentation import markup
from kb.presentation.audience_names import audience_in_words
from kb.presentation.field_names import field_name
from kb.presentation.people import shown_name
from kb.presentation.text_changes import MarkedTexts, first_change, marked_texts
from kb.terms import Term
from kb.values import Kind, format_price
from kb.values.date_display import for_people
from kb.values.iris import expand

_BRIEF = 140
_LEAD = expand(LEAD)
_NOTES = {
    expand(NOTE_TERMS["caption"]): gettext_lazy("caption"),
    expand(NOTE_TERMS["credit"]): gettext_lazy("credit"),
    expand(NOTE_TERMS["rights"]): gettext_lazy("rights"),
    expand(NOTE_TERMS["alt"]): gettext_lazy("alt text"),
}


@dataclass(frozen=True, slots=True)
class DescribedChangeset:
    """An entry of the log, with a sentence of HTML for each step and a word on what is left out."""

    entry: LogEntry
    sentences: list[SafeString]
    rest: str


def tell_each(lens: Lens, entries: Sequence[LogEntry], carry: str) -> list[DescribedChangeset]:
    """`tell` for each entry, naming the files that its captions and lead pictures are about."""
    claims = (latest(step) for entry in entries for step in entry.steps)
    files = {}
    if arcs := set(filter(None, map(_file_spoken_of, claims))):
        found = files_in(lens.arcs().filter(arc__uuid__among=arcs))
        named = describe(lens, (file.holder for file in found))
        files = {file.arc: replace(file, record=named[file.holder]) for file in found}
    return [tell(entry, carry, files) for entry in entries]


def with_dates_in_words(entry: LogEntry) -> LogEntry:
    """The entry with "28 May 1849" for "1849-05-28", for a page that is not about exact wording."""

    def worded(claim: Claim | None) -> Claim | None:
        if not (claim and claim.value and claim.value.kind == Kind.DATE):
            return claim
        return replace(claim, value=claim.value._replace(text=for_people(claim.value.text)))

    steps = [LoggedChange(worded(step.before), worded(step.after)) for step in entry.steps]
    return replace(entry, steps=steps)


def _file_spoken_of(claim: Claim) -> UUID | None:
    if claim.predicate.iri == _LEAD and claim.object:
        return claim.object.id
    is_note = claim.predicate.iri in _NOTES and claim.subject.is_statement
    return claim.subject.id if is_note else None


def tell(
    entry: LogEntry, carry: str, files: Mapping[UUID | None, RecordFile] | None = None
) -> DescribedChangeset:
    sentences = takedown_sentences(entry)
    sentences += (node_sentence(step, carry) for step in entry.node_steps)
    sentences += (_sentence(step, carry, entry.withheld, files or {}) for step in entry.steps)
    left = entry.size - len(entry.steps)
    rest = ""
    if entry.size > COUNTED:
        rest = _("See all: more than %(count)d claims") % {"count": COUNTED}
    elif left > 0:
        rest = ngettext("and %d more claim", "and %d more claims", left) % left
    return DescribedChangeset(entry, sentences, rest)


def takedown_sentences(entry: LogEntry) -> list[SafeString]:
    """The sentence that says so, if the entry is a takedown or undoes one."""
    of_claims = entry.kind == ChangesetKind.CLAIMS
    if entry.takes_down:
        return [escape(_("Took claims down") if of_claims else _("Took records down"))]
    if entry.brings_back and of_claims:
        return [escape(_("Brought back claims that had been taken down"))]
    if entry.brings_back:
        return [escape(_("Brought back records that had been taken down"))]
    return []


def author_of(entry: LogEntry) -> str:
    return shown_name(entry.author) or _("the site")


def latest(step: LoggedChange) -> Claim:
    claim = step.after or step.before
    assert claim is not None
    return claim


def verb(step: LoggedChange) -> str:
    if step.after is None or step.after.is_removal:
        return _("Removed")
    if step.before is None:
        return _("Added")
    return _("Restored") if step.before.is_removal else _("Changed")


def said(claim: Claim | None) -> Claim | None:
    return None if claim is None or claim.is_removal else claim


def particulars(claim: Claim | None) -> dict[str, str]:
    """Return a version's source, valid time and other details by label, leaving out defaults."""
    if claim is None or claim.is_removal:
        return {}
    source = claim.source and (claim.source.restricted and _("restricted source"))
    facts = {
        field_name("source"): source or (claim.source.label if claim.source else ""),
        field_name("valid"): markup.valid_text(claim),
        field_name("quality"): markup.quality_text(claim.quality) if claim.quality else "",
        field_name("price"): "" if claim.price is None else f"${format_price(claim.price)}",
        field_name("read"): _unusual(claim.read, EVERYONE),
        field_name("write"): _unusual(claim.write, MEMBERS),
        field_name("link_name"): claim.name or "",
    }
    return {label: text for label, text in facts.items() if text}


def _unusual(audience: Audience | None, usual: int) -> str:
    return audience_in_words(audience) if audience and audience.pk != usual else ""


def _brief(claim: Claim, carry: str) -> SafeString:
    text = markup.value_text(claim)
    if len(text) > _BRIEF and not claim.object:
        return format_html("<bdi>{}…</bdi>", text[:_BRIEF])
    return markup.value_html(claim, carry)


def _sentence(
    step: LoggedChange, carry: str, withheld: set[int], files: Mapping[UUID | None, RecordFile]
) -> SafeString:
    claim, old, new = latest(step), said(step.before), said(step.after)
    subject, predicate = markup.record_link(claim.subject, carry), claim.predicate.label
    file = files.get(arc := _file_spoken_of(claim))
    if claim.predicate.iri == _LEAD:
        return _lead_sentence(new, subject, None if claim.key in withheld else file)
    if arc:
        predicate = str(_NOTES[claim.predicate.iri or ""])
    if file:
        subject = format_html(
            _("<bdi>{file}</bdi> of {record}"),
            file=file.name,
            record=markup.record_link(file.record, carry),
        )
    old = None if old and old.key in withheld else old
    if new and new.key in withheld:
        what = format_html('<span class="muted">{}</span>', _("(since changed or removed)"))
    elif old and new and (old.value, old.object) != (new.value, new.object):
        whole = format_html("<del>{}</del> → {}", _brief(old, carry), _brief(new, carry))
        what = first_change(old, new) or whole
    elif old and new:
        was, now = particulars(old), particulars(new)
        labels = [name.lower() for name in was | now if was.get(name) != now.get(name)]
        if old.subject.key != new.subject.key:
            labels.insert(0, _("moved from %(record)s") % {"record": old.subject.label})
        note = format_html(" (<bdi>{}</bdi>)", ", ".join(labels)) if labels else ""
        what = format_html("{}{}", _brief(new, carry), note)
    elif new:
        what = _brief(new, carry)
    else:
        what = format_html("<del>{}</del>", _brief(old, carry)) if old else SafeString()
    return format_html(_wording(step), predicate=predicate, subject=subject, what=what)


def _lead_sentence(choice: Claim | None, record: SafeString, file: RecordFile | None) -> SafeString:
    if choice is None:
        return format_html(_("Undid a choice of lead picture for {record}"), record=record)
    if file is None:
        return format_html(_("Chose a lead picture for {record}"), record=record)
    words = _("Chose <bdi>{file}</bdi> as the lead picture of {record}")
    return format_html(words, file=file.name, record=record)


def _wording(step: LoggedChange) -> str:
    if said(step.after) is None:
        return _("Removed from {subject}: <strong>{predicate}</strong> {what}")
    if said(step.before):
        return _("Changed on {subject}: <strong>{predicate}</strong> {what}")
    if step.before:
        return _("Restored to {subject}: <strong>{predicate}</strong> {what}")
    if latest(step).predicate.key == Term.COMMENT:
        return _("Commented on {subject}: {what}")
    if latest(step).predicate.key == Term.REVIEW_NOTE:
        return _("Left a note on a proposal: {what}")
    return _("Added to {subject}: <strong>{predicate}</strong> {what}")


def node_sentence(step: NodeChange, carry: str) -> SafeString:
    record = markup.record_link(step.node, carry)
    if step.before is None:
        return format_html(_("Created {record}"), record=record)
    changes = "; ".join(_node_changes(step))
    if changes:
        return format_html(
            _("Changed {record}: <bdi>{changes}</bdi>"), record=record, changes=changes
        )
    if step.node.kind in (NodeKind.GROUP, NodeKind.AUDIENCE):
        return format_html(_("Changed the members or settings of {record}"), record=record)
    return format_html(_("Changed {record}"), record=record)


def _node_changes(step: NodeChange) -> Iterator[str]:
    old, new = step.before, step.after
    assert old is not None
    if old.owner_id != new.owner_id:
        yield _("handed from %(old)s to %(new)s") % {
            "old": shown_name(old.owner),
            "new": shown_name(new.owner),
        }
    if old.read_id != new.read_id:
        yield _now("read", audience_in_words(new.read) if new.read else _("everyone"))
    if old.write_id != new.write_id:
        yield _now("write", audience_in_words(new.write) if new.write else _("members"))
    if old.open_to_links != new.open_to_links:
        yield _("opened to links") if new.open_to_links else _("closed to links")


def _now(field: str, value: str) -> str:
    return _("%(field)s: now %(value)s") % {"field": field_name(field).lower(), "value": value}


@dataclass(frozen=True, slots=True)
class ChangeHalf:
    """One half of a before and after."""

    claim: Claim
    particulars: dict[str, str]


@dataclass(frozen=True, slots=True)
class Contrast:
    verb: str
    claim: Claim
    before: ChangeHalf | None
    after: ChangeHalf | None
    moved: bool
    marked: MarkedTexts | None = None


def contrast(step: LoggedChange) -> Contrast:
    old, new = said(step.before), said(step.after)
    moved = bool(old and new and old.subject.key != new.subject.key)
    return Contrast(
        verb(step),
        latest(step),
        ChangeHalf(old, particulars(old)) if old else None,
        ChangeHalf(new, particulars(new)) if new else None,
        moved=moved,
        marked=None if moved else marked_texts(old, new),
    )
