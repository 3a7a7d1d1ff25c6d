"""Converting a parsed tree to statements.

What has no term of its own is kept, line for line, in a meta claim.
"""

from collections import Counter
from dataclasses import replace

from kb.exchange.formats import FormatError
from kb.exchange.formats.gedcom import vocabulary as v
from kb.exchange.formats.gedcom.denials import is_denied, is_partnership, says_no
from kb.exchange.formats.gedcom.early_years import ancient_records
from kb.exchange.formats.gedcom.family_claims import FamilyClaims
from kb.exchange.formats.gedcom.kin import ROLES, Family
from kb.exchange.formats.gedcom.markup import plain_text
from kb.exchange.formats.gedcom.name_claims import state_names
from kb.exchange.formats.gedcom.names_and_dates import read_date
from kb.exchange.formats.gedcom.privacy import is_restricted
from kb.exchange.formats.gedcom.reader import Tree
from kb.exchange.formats.gedcom.statement_writer import Stating, text_of
from kb.exchange.formats.gedcom.structures import Structure
from kb.values import BadValue, Literal
from kb.values.translation import gettext_noop

# These describe one file, and each export writes its own.
_OF_THE_FILE = ("GEDC", "CHAR", "SOUR", "DEST", "DATE", "FILE")
_NOTES = ("NOTE", "SNOTE")


class Converter:
    def __init__(self, tree: Tree, families: dict[str, Family], out: Stating) -> None:
        self._tree, self._families, self._out = tree, families, out
        self._family_claims = FamilyClaims(tree, families, out)
        self._ancient: set[str] | None = None

    def run(self) -> None:
        record = self._tree.header
        try:
            self._header()
            for record in self._tree.records.values():
                self._record(record)
        except BadValue as error:
            raise FormatError(str(error), line=record.line) from None
        self._out.finish()

    def _header(self) -> None:
        node = f"{self._out.base}header"
        if self._tree.seven:
            self._out.say(node, v.VERSION, text_of("7.0"))
        for child in self._tree.header.without(*_OF_THE_FILE).children:
            self._out.keep(node, child)
        for record in self._tree.loose:
            self._out.keep(node, record, v.KEPT_RECORD)

    def _record(self, record: Structure) -> None:
        node, tag = self._out.term(record.xref), record.tag.replace("SNOTE", "NOTE")
        private = record.xref in self._out.private
        self._out.sink.describe(node, private=private)
        if tag not in v.RECORD_TYPES or record.pointer or (record.value and tag != "NOTE"):
            if tag not in ("INDI", "FAM"):
                self._out.keep(node, record, v.KEPT_RECORD)
                return
            self._out.keep(node, Structure("_VALUE", record.value, pointer=record.pointer))
        self._out.say(node, v.TYPE, v.RECORD_TYPES[tag], self._out.sources(record, private))
        rest = record.without("SOUR")
        if tag == "INDI":
            state_names(self._out, record)
            rest = rest.without("NAME")
        elif tag == "FAM":
            self._family_claims.state(record)
        elif tag == "NOTE" and record.value:
            self._out.say(node, v.TEXT, self._out.prose(node, record) or text_of(record.value))
        if tag in ("FAM", "NOTE", "OBJE") and (label := self._label(record)):
            self._out.say(node, v.LABEL, text_of(label))
        counts: Counter[str] = Counter()
        happened: set[str] = set()
        for child in rest.children:
            field = v.FIELDS.get(tag, {}).get(child.tag)
            if field and child.value and not child.children:
                text = self._out.prose(node, child) if field == v.TEXT else None
                self._out.say(node, field, text or text_of(child.value))
            elif child.tag in v.EVENTS and tag in ("INDI", "FAM") and not child.pointer:
                counts[child.tag] += 1
                if is_denied(child):
                    self._denial(node, child)
                    continue
                first = child.tag not in happened
                happened.add(child.tag)
                self._event(node, record, child, counts[child.tag], first)
            elif tag == "INDI" and child.tag == "SEX" and child.value.upper() in v.SEXES:
                self._out.say(node, v.GENDER, text_of(v.SEXES[child.value.upper()]))
                if child.children:
                    self._out.keep(node, replace(child, value=child.value.upper()))
            elif not _is_plain_membership(tag, child, self._tree):
                if field and child.value:
                    self._out.say(node, field, text_of(child.value), private=is_restricted(child))
                self._other(node, child, private)
        self._out.attach_files(node, record, private)

    def _label(self, record: Structure) -> str:
        """Return a record's label. A family's never has a person's name, which may be private."""
        if record.tag == "FAM":
            return f"Family {record.xref}"
        file = record.first("FILE") or record
        text = plain_text(record.value) or record.text("TITL") or file.text("TITL") or file.value
        return " ".join(text[:80].split()) + ("…" if len(text) > 80 else "")

    def _denial(self, node: str, event: Structure) -> None:
        self._out.keep(node, event)
        if says_no(event) and (event.text("DATE") or event.text("PLAC")):
            sort = gettext_noop("{tag} is denied, yet has a date or a place. No event was made.")
            self._tree.repairs.note(event.line, sort, tag=event.tag)

    def _event(
        self, node: str, record: Structure, event: Structure, number: int, first: bool
    ) -> None:
        secret = is_restricted(event)
        private = secret or record.xref in self._out.private
        date, place = event.first("DATE"), event.first("PLAC")
        vital = record.tag == "INDI" and first and event.tag in v.VITAL
        details = v.VITAL[event.tag] if vital else v.OF_EVENT
        dated = bool((date and date.value) or (place and place.value))
        sources = self._out.sources(event, private) if dated or not vital else []
        if not vital:
            node, secret = self._event_node(node, record, event, number, sources), False
        left: list[Structure] = []
        framing: dict[str, Structure] = {}  # what is nested under the date and the place
        for child in event.children:
            if child is date and child.value:
                value = self._date(node, record, child, secret)
                self._out.say(node, details.date, value, sources, secret)
            elif child is place and child.value:
                hidden = is_restricted(child)
                where = self._out.place(child.value, private or hidden)
                self._out.locate(where, child, private)
                self._out.say(node, details.place, where, sources, secret or hidden)
            elif child.tag == "SOUR" and sources:
                continue
            elif not vital:
                self._other(node, child, private)
                continue
            elif child.tag in _NOTES and not child.children and (note := self._note(node, child)):
                self._out.say(node, details.note, note, private=secret)
                continue
            else:
                left.append(child)
                continue
            if child.children:
                framing[child.tag] = replace(child, value="")
        left = [framing[tag] for tag in sorted(framing)] + left
        if not vital:
            for child in left:
                self._out.keep(node, child)
        elif left or event.value or not dated:
            self._out.keep(node, replace(event, children=left))

    def _event_node(
        self, owner: str, record: Structure, event: Structure, number: int, sources: list[str]
    ) -> str:
        node = f"{owner}/{event.tag}/{number}"
        self._out.sink.describe(
            node, private=is_restricted(event) or record.xref in self._out.private
        )
        self._out.say(owner, v.EVENT, node, sources)
        self._out.say(node, v.TYPE, v.EVENT_TYPES[event.tag])
        what = (event.tag in ("EVEN", "FACT") and event.text("TYPE")) or v.EVENTS[event.tag]
        if event.tag == "MARR" and is_partnership(event):
            what = "Partnership"
        self._out.say(node, v.LABEL, text_of(what))
        if event.value == "Y":
            self._out.keep(node, Structure(event.tag, "Y"))
        elif event.value:
            self._out.say(node, v.DESCRIPTION, text_of(event.value))
        return node

    def _is_ancient(self, record: Structure) -> bool:
        if self._ancient is None:  # few trees need it
            self._ancient = ancient_records(self._tree, self._families)
        return record.xref in self._ancient

    def _date(self, node: str, record: Structure, date: Structure, secret: bool) -> Literal:
        value = read_date(date.value)
        if value.kind == "date":
            return value
        early = read_date(date.value, ancient=True)
        if early.kind != "date":
            sort = gettext_noop("“{text}” cannot be read as a date, so it was kept as text.")
        elif self._is_ancient(record):
            self._out.say(node, v.AS_WRITTEN, text_of(date.value), private=secret)
            return early
        else:
            sort = gettext_noop(
                "“{text}” does not say its century, so it was kept as text. Write the year in "
                "full, or add CE."
            )
        self._tree.repairs.note(date.line, sort, text=date.value)
        return value

    def _note(self, node: str, note: Structure) -> str | Literal | None:
        target = self._tree.records.get(note.pointer)
        if target and target.tag in _NOTES:
            return self._out.term(note.pointer)
        return self._out.prose(node, note)

    def _other(self, node: str, child: Structure, private: bool) -> None:
        """Convert any other line: a note or a link becomes a claim, and the rest is kept.

        A note's or a link's lines are kept as well if they say more.
        """
        target, secret = self._tree.records.get(child.pointer), is_restricted(child)
        if child.tag in _NOTES and (note := self._note(node, child)):
            self._out.say(node, v.NOTE, note, self._out.sources(child, private or secret), secret)
            child = child.without("SOUR")
        elif child.tag in v.LINKS and target and target.tag == child.tag:
            self._out.say(node, v.LINKS[child.tag], self._out.term(child.pointer), private=secret)
        else:
            self._out.keep(node, child)
            return
        if child.children:
            self._out.keep(node, child)


def _is_plain_membership(tag: str, line: Structure, tree: Tree) -> bool:
    tags = ROLES if tag == "FAM" else ("FAMC", "FAMS") if tag == "INDI" else ()
    return line.tag in tags and line.pointer in tree.records and not line.children
