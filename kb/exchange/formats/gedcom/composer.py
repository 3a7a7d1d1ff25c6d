"""Composing GEDCOM lines from a record's claims, and from the lines kept at its import."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable
from dataclasses import replace
from itertools import chain

from kb.exchange.formats.gedcom import vocabulary as v
from kb.exchange.formats.gedcom.denials import is_denied, says_no
from kb.exchange.formats.gedcom.markup import plain_text
from kb.exchange.formats.gedcom.name_lines import name_line, nested_names, take_spellings
from kb.exchange.formats.gedcom.names_and_dates import (
    in_version,
    read_date,
    written_date,
)
from kb.exchange.formats.gedcom.place_lines import place_line
from kb.exchange.formats.gedcom.structures import VOID, Structure, as_text, from_text
from kb.exchange.formats.gedcom.things import ClaimEnd, TreeRecord, words
from kb.values import Literal, literal_from_rdf

_EVENT_TAGS = {iri: tag for tag, iri in v.EVENT_TYPES.items()}
_PROSE = {v.TEXT, v.NOTE, *(details.note for details in v.VITAL.values())}
_SEX_TAGS = {word: tag for tag, word in v.SEXES.items()} | {"m": "M", "f": "F"}


class Composer:
    """Makes the GEDCOM lines for the parts of a record, such as its names and events.

    `xrefs` names every record that is exported. Nothing is written about any other.
    `interpreted` has the bases of the trees whose header says `INTERPRETED`.
    """

    def __init__(
        self, xrefs: dict[TreeRecord, str], *, seven: bool, interpreted: Container[str] = ()
    ) -> None:
        self.xrefs, self.seven, self._interpreted = xrefs, seven, interpreted
        self._renamed = {(thing.base, thing.xref): xref for thing, xref in xrefs.items()}

    def is_interpreted(self, thing: TreeRecord) -> bool:
        """Whether a kept line that no claim bears out has lost its claim, or never had one."""
        return thing.base in self._interpreted

    def as_written(self, thing: TreeRecord, predicate: str) -> list[ClaimEnd]:
        """Return a record's claims, with the HTML that an unchanged text came in."""
        originals: dict[str, list[TreeRecord | Literal]] = defaultdict(list)
        for text in thing.texts(v.AS_WRITTEN) if predicate in _PROSE else ():
            originals[plain_text(text)].append(literal_from_rdf(text, None, None))
        return [
            said._replace(target=target)
            for said in thing.said(predicate)
            for target in (isinstance(said.target, Literal) and originals.get(said.target.text))
            or [said.target]
        ]

    def kept(self, thing: TreeRecord, predicate: str = v.KEPT) -> list[Structure]:
        holder = Structure("", children=[from_text(text) for text in thing.texts(predicate)])
        self._repoint(holder, thing.base)
        return holder.children

    def _repoint(self, structure: Structure, base: str) -> None:
        structure.children = [
            child
            for child in structure.children
            if child.pointer in ("", VOID) or (base, child.pointer) in self._renamed
        ]
        for child in structure.children:
            if child.pointer not in ("", VOID):
                child.pointer = self._renamed[base, child.pointer]
            self._repoint(child, base)

    def citations(self, claims: Iterable[ClaimEnd]) -> list[Structure]:
        found = []
        for source in dict.fromkeys(said.source for said in claims if said.source):
            fields = dict(source.citation)
            if lines := [kept for kept in self.kept(source) if kept.tag == "SOUR"]:
                found += lines
            elif source in self.xrefs:
                found.append(Structure("SOUR", pointer=self.xrefs[source]))
            else:
                page = fields.pop("page", "")
                found.append(self._free_citation(", ".join(fields.values()) or source.name, page))
        return found

    def _free_citation(self, title: str, page: str) -> Structure:
        text = ", ".join(filter(None, (title, page)))
        if self.seven:
            return Structure("SOUR", children=[Structure("PAGE", text)], pointer=VOID)
        return Structure("SOUR", text)

    def lines(self, tag: str, claims: list[ClaimEnd], kept: list[Structure]) -> list[Structure]:
        """One line for each value. A kept line with that value is taken out and used instead."""
        if not (claims or kept):
            return []
        by_target: dict[TreeRecord | str, list[ClaimEnd]] = defaultdict(list)
        for said in claims:
            linked = isinstance(said.target, TreeRecord) and said.target in self.xrefs
            key = (
                said.target
                if linked and isinstance(said.target, TreeRecord)
                else words(said.target)
            )
            by_target[key].append(said)
        tags = ("NOTE", "SNOTE") if tag == "NOTE" else (tag,)
        fuller = defaultdict(list)
        for line in kept:
            if line.tag in tags and line.children:
                fuller[line.value, line.pointer].append(line)
        found = []
        for target, same in by_target.items():
            if isinstance(target, TreeRecord):
                shared = "SNOTE" if tag == "NOTE" and self.seven else tag
                line = Structure(shared, pointer=self.xrefs[target])
            else:
                line = Structure(tag, target)
            lines = fuller.get((line.value, line.pointer)) or [line]
            lines[0].children += self.citations(same)
            found += [replace(each, tag=line.tag) for each in lines]
        # What is left would bring back a value that has since been changed or removed.
        kept[:] = [line for line in kept if not _repeats_a_claim(line, tags)]
        return found

    def names(self, person: TreeRecord, kept: list[Structure]) -> list[Structure]:
        claims = person.said(v.LABEL) + person.said(v.OTHER_NAME)
        names = dict.fromkeys(filter(None, (person.name, *(words(c.target) for c in claims))))
        spelt = take_spellings(names, kept)
        nested = nested_names(person, spelt, kept, prune=self.is_interpreted(person))
        found = []
        for name, lines in spelt.items():
            cited = self.citations(c for c in claims if words(c.target) == name)
            if lines or cited or name not in nested or name == person.name:
                lines = lines or [name_line(person, name)]
                lines[0].children += cited
                found += lines
        return found

    def sex(self, person: TreeRecord, kept: list[Structure]) -> list[Structure]:
        tags = (_SEX_TAGS.get(text.lower(), "U") for text in person.texts(v.GENDER))
        fuller = {line.value: line for line in kept if line.tag == "SEX" and line.value in v.SEXES}
        kept[:] = [line for line in kept if line not in fuller.values()]
        return [fuller.get(tag) or Structure("SEX", tag) for tag in dict.fromkeys(tags)]

    def vital(self, person: TreeRecord, tag: str, kept: list[Structure]) -> list[Structure]:
        details = v.VITAL[tag]
        frame = next((line for line in kept if line.tag == tag and not line.pointer), None)
        if frame:
            kept.remove(frame)
        elif not any(map(person.said, details)):
            return []
        event = frame or Structure(tag)
        notes = self.lines("NOTE", self.as_written(person, details.note), [])
        event.children += notes
        return self._dated(person, event, details, [])

    def events(self, owner: TreeRecord, denied: Iterable[Structure] = ()) -> list[Structure]:
        """Return a record's events, and its `denied` lines where they stood among them.

        Events are numbered by their place, so that place must not change.
        """
        waiting = defaultdict(list)
        for line in denied:
            if not (says_no(line) and _is_overruled(owner, line)):
                waiting[line.tag].append(line)
        written = Counter(tag for tag in v.VITAL if _has_vital(owner, tag))
        links = defaultdict(list)
        for said in owner.said(v.EVENT):
            links[said.target].append(said)
        found = []
        for thing in _in_file_order(owner.things(v.EVENT)):
            types = (_EVENT_TAGS.get(kind.iri) for kind in thing.things(v.TYPE))
            tag, kept = next(filter(None, types), ""), self.kept(thing)
            event = Structure(tag or "EVEN", "\n".join(thing.texts(v.DESCRIPTION)))
            if as_text(Structure(tag, "Y")) in map(as_text, kept):
                kept = [line for line in kept if (line.tag, line.value) != (tag, "Y")]
                event.value = event.value or "Y"
            if not tag:
                event.children.append(Structure("TYPE", thing.name))
            event.children += self.attachments(thing, kept) + kept
            number = thing.iri.rpartition("/")[2]
            written[tag] += 1
            while waiting[tag] and number.isdecimal() and written[tag] < int(number):
                found.append(waiting[tag].pop(0))
                written[tag] += 1
            found += self._dated(thing, event, v.OF_EVENT, links[thing])
        return found + list(chain.from_iterable(waiting.values()))

    def attachments(self, thing: TreeRecord, kept: list[Structure]) -> list[Structure]:
        found = self.lines("NOTE", self.as_written(thing, v.NOTE), kept)
        for tag, predicate in v.LINKS.items():
            links = [said for said in thing.said(predicate) if said.target in self.xrefs]
            found += self.lines(tag, [ClaimEnd(said.target) for said in links], kept)
        return found

    def _dated(
        self, thing: TreeRecord, event: Structure, details: v.Details, links: list[ClaimEnd]
    ) -> list[Structure]:
        """Add the date, place and citations to an event, and return it in a list.

        A GEDCOM event has one date and one place, so each further value gets an event of its own.
        """
        events, cited = [event], [links]
        for tag, predicate in (("PLAC", details.place), ("DATE", details.date)):
            values = defaultdict(list)
            for said in thing.said(predicate):
                values[words(said.target)].append(said)
            for position, same in enumerate(values.values()):
                if position == len(events):
                    events.append(Structure(event.tag))
                    cited.append([])
                children, nested = events[position].children, []
                if more := next((c for c in children if c.tag == tag and not c.value), None):
                    children.remove(more)
                    nested = more.children
                if tag == "DATE":
                    line = self._date(thing, same[0])
                    line.children += nested
                else:
                    line = place_line(same[0].target, nested, self.is_interpreted(thing))
                children.insert(0, line)
                cited[position] = cited[position] + same
        for each, claims in zip(events, cited, strict=True):
            each.children += self.citations(claims)
        return events

    def _date(self, thing: TreeRecord, said: ClaimEnd) -> Structure:
        if isinstance(said.target, Literal) and not (said.as_imported and "#@" in thing.iri):
            return written_date(said.target, seven=self.seven)
        text = words(said.target)
        originals = thing.texts(v.AS_WRITTEN)
        text = next((t for t in originals if read_date(t, ancient=True).text == text), text)
        return Structure("DATE", in_version(text, seven=self.seven))


def _has_vital(person: TreeRecord, tag: str) -> bool:
    """Whether a person's birth or death is written from claims on the person."""
    return any(map(person.said, v.VITAL[tag])) or any(
        line.tag == tag and not is_denied(line)
        for line in (from_text(text) for text in person.texts(v.KEPT) if text.startswith(tag))
    )


def _is_overruled(person: TreeRecord, denial: Structure) -> bool:
    """Whether the site has since dated a birth or a death that the file denied."""
    details = v.VITAL.get(denial.tag)
    return bool(details and any(not said.as_imported for said in person.said(details.date)))


def _repeats_a_claim(line: Structure, tags: tuple[str, ...]) -> bool:
    if line.tag not in tags or line.pointer == VOID or not line.children:
        return False
    return bool(line.pointer or (line.value and line.tag not in v.LINKS))


def _in_file_order(events: list[TreeRecord]) -> list[TreeRecord]:
    """Sort events of each sort by the numbers in their IRIs, so a new import numbers them alike."""
    sorts: dict[str, list[tuple[int, str, TreeRecord]]] = defaultdict(list)
    for event in events:
        sort, _slash, number = event.iri.rpartition("/")
        sorts[sort].append((len(number), number, event))
    return [entry[2] for same in sorts.values() for entry in sorted(same, key=lambda e: e[:2])]
