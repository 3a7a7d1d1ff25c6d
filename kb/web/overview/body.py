"""An entry written out from top to bottom, as its template takes it, and kept short."""

from typing import Any

from django.utils.safestring import SafeString
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from kb.lens.records.record_claims import Part
from kb.lens.records.summaries import Summary, summaries
from kb.presentation.lenses import carry
from kb.presentation.long_text import long_texts
from kb.presentation.markup import path_to, valid_for_people, value_text
from kb.presentation.pictures import picture_tag
from kb.values.date_display import year_of
from kb.values.markdown import MAX_MARKDOWN_LENGTH, plain_excerpt
from kb.web.overview.entry import LONGEST_LINE, RecordEntry
from kb.web.overview.entry_html import EntryWriter
from kb.web.overview.family_rows import years_of_life
from kb.web.overview.known_fields import meaning_of
from kb.web.overview.parts import EntryRow, Told
from kb.web.overview.sifting import shown_text
from kb.web.reading.panels import Shown

# What is past these limits is one click away, on the table of claims or a full list.
MAX_ROWS = 80
MAX_PASSAGES = 20
MAX_RELATED_GROUPS = 8
RELATED_SHOWN = 6
_THUMBNAIL_WIDTH = 64


def body_context(shown: Shown, entry: RecordEntry, *, pictures: str) -> dict[str, Any]:
    """`pictures` is the HTML of the lead picture and the gallery, which nothing here repeats."""
    writer, name = EntryWriter(shown.node.uuid, carry(shown.request)), shown.record.label
    groups = entry.related[:MAX_RELATED_GROUPS]
    keys = [told.record.key for row in groups for told in row.values[:RELATED_SHOWN] if told.record]
    known = summaries(shown.lens, keys)
    calling = capfirst(value_text(entry.calling.claims[0])) if entry.calling else ""
    line = ", ".join(filter(None, (calling, _years(entry))))
    passages = [(row, told) for row in entry.passages for told in row.values]
    prose = [*filter(None, [entry.summary]), *(told for _row, told in passages[:MAX_PASSAGES])]
    texts = _within_limit([value_text(told.claims[0]) for told in prose])
    written = iter(long_texts(shown.lens, texts, carry(shown.request)))
    rows = sum(len(section.rows) for section in entry.sections)
    return {
        "types": [(told.record, writer.marks(told.claims)) for told in entry.types],
        "name_notes": writer.notes(entry.names, name),
        "name_marks": "" if shown.node.read else writer.marks(entry.names),
        "summary": entry.summary and _prose(writer, entry.summary, next(written), _("Summary")),
        "line": line,
        "line_support": writer.support(entry.calling.claims, calling) if entry.calling else "",
        "sections": _sections(writer, entry),
        "passages": [
            {
                **_prose(writer, told, html, row.heading),
                "heading": row.heading if told is row.values[0] else "",
                "rest": text != value_text(told.claims[0]) and path_to("arc", told.claims[0].arc),
            }
            for (row, told), html, text in zip(
                passages, written, texts[bool(entry.summary) :], strict=False
            )
        ],
        "related": [group for row in groups if (group := _group(writer, row, known, pictures))],
        "footnotes": writer.footnotes,
        "is_cut": rows > MAX_ROWS or len(passages) > MAX_PASSAGES or groups != entry.related,
        "description": _description(entry, texts, line),
    }


def _within_limit(texts: list[str]) -> list[str]:
    """Cut the texts so that together they are of bounded length. Each keeps its beginning."""
    room, kept = MAX_MARKDOWN_LENGTH, []
    for text in texts:
        kept.append(text[: max(room, LONGEST_LINE)])
        room -= len(kept[-1])
    return kept


def _years(entry: RecordEntry) -> str:
    """A life's span, for a record with no description. One date alone would only repeat a fact."""
    first = {meaning_of(claim.predicate): value_text(claim) for claim in reversed(entry.own)}
    born, died = first.get("schema:birthDate", ""), first.get("schema:deathDate", "")
    years, is_span = years_of_life(born, died), year_of(born) and year_of(died)
    if entry.summary or years in first.values():
        return ""
    return years if is_span or entry.calling else ""


def _prose(writer: EntryWriter, told: Told, html: SafeString, about: str) -> dict[str, Any]:
    first = told.claims[0]
    return {
        "html": html,
        "language": first.value.lang.partition("--")[0] if first.value else "",
        "when": valid_for_people(first),
        "support": writer.support(told.claims, about),
    }


def _sections(writer: EntryWriter, entry: RecordEntry) -> list[dict[str, Any]]:
    written, room = [], MAX_ROWS
    for section in entry.sections:
        if rows := section.rows if section.is_family else section.rows[:room]:
            room = max(0, room - len(rows))
            written.append({"section": section, "rows": writer.rows(rows)})
    return written


def _group(
    writer: EntryWriter, row: EntryRow, known: dict[int, Summary], pictures: str
) -> dict[str, Any] | None:
    cards = []
    for told in row.values[:RELATED_SHOWN]:
        summary = known[told.record.key or 0] if told.record else None
        picture = summary and summary.picture
        if summary is None or (picture and picture.is_picture and _in_gallery(summary, pictures)):
            continue
        times = dict.fromkeys(filter(None, map(valid_for_people, told.claims)))
        cards.append(
            {
                "summary": summary,
                "picture": picture
                and picture_tag(picture, width=_THUMBNAIL_WIDTH, carry=writer.carry, alt=""),
                "when": "; ".join(times),
                "support": writer.support(told.claims, summary.record.label),
            }
        )
    has_more = row.rest or len(row.values) > RELATED_SHOWN
    rest = writer.all_of(Part.OBJECT, row.field) if has_more and row.field else ""
    return {"heading": row.heading, "cards": cards, "rest": rest} if cards else None


def _in_gallery(summary: Summary, pictures: str) -> bool:
    """Whether the record is a photograph that this page already shows."""
    picture = summary.picture
    return bool(picture and picture.record == summary.record and str(picture.id) in pictures)


def _description(entry: RecordEntry, texts: list[str], line: str) -> str:
    """For link previews: the record's own words, or else its type and first facts."""
    if texts:
        return plain_excerpt(texts[0], LONGEST_LINE)
    kinds = ", ".join(told.record.label for told in entry.types if told.record)
    rows = [row for section in entry.sections for row in section.rows if row.field][:3]
    facts = [line] if line else [f"{r.heading}: {shown_text(r.values[0].claims[0])}" for r in rows]
    return " · ".join(filter(None, (kinds, *facts)))[:LONGEST_LINE]
