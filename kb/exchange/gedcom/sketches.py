"""What a tree says of each record, drawn alike from a new file and from its document."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from urllib.parse import unquote

from kb.exchange.formats.gedcom import vocabulary as v
from kb.exchange.formats.gedcom.uids import uid_in
from kb.exchange.identity.matching import Portrait
from kb.exchange.identity.stored_records import StoredRecord
from kb.values import Literal, fold

PERSON, FAMILY = "INDI", "FAM"
PARTNER, CHILD, MENTION = "partner", "child", "mention"

_OWN_TERM = re.compile(r"@([^@/]+)@(?:/([A-Z_]+)/(\d+))?")
_POINTER = re.compile(r"(?m)^((?:\d+ )?\w+) @([^@\n]+)@$")
# Some programs write these anew at each export.
_BOOKKEEPING = re.compile(r"(?:CHAN|CREA|RIN|_UPD|_UPDATED)\b")
_SORTS = {iri: tag for tag, iri in v.RECORD_TYPES.items()}
_ROLES = {iri: CHILD if tag == "CHIL" else PARTNER for tag, iri in v.MEMBERS.items()}
_VITAL_DATES = {details.date for details in v.VITAL.values()}
_SEXES = (v.SEXES["M"], v.SEXES["F"])
_NO_FACTS = {v.TYPE, v.LABEL, v.GIVEN_NAME, v.SURNAME, v.OTHER_NAME, v.GENDER, v.KEPT}


@dataclass(eq=False)
class RecordSketch(Portrait):
    """A record or an event. Its `number` is an xref, or an event's place among those of its tag.

    `facts` are evidence of who it is, and `days` those of them that are dates. `details` has all
    that is said of it, but for xrefs, `uids` and `stamps` such as the time of its last change.
    `links` and `backlinks` are labelled.
    """

    sort: str = ""
    present: bool = True
    given: str = ""
    sex: str = ""
    uids: set[str] = field(default_factory=set)
    stamps: set[str] = field(default_factory=set)
    days: set[tuple[str, str]] = field(default_factory=set)
    details: set[int] = field(default_factory=set)
    links: list[tuple[str, "RecordSketch"]] = field(default_factory=list)
    backlinks: list[tuple[str, "RecordSketch"]] = field(default_factory=list)
    events: list["RecordSketch"] = field(default_factory=list)

    def members(self, role: str) -> list["RecordSketch"]:
        return [other for label, other in self.links if label == role]

    def neighbours(self) -> Iterator[tuple[tuple[str, bool], "RecordSketch"]]:
        """Each linked record, with the link's label and whether it starts here."""
        for outward, links in ((True, self.links), (False, self.backlinks)):
            for label, other in links:
                yield (label, outward), other


class Sketchbook:
    """Draws `records`, which are by term, into `sketches`, which are by xref."""

    def __init__(self, records: Mapping[str, StoredRecord], base: str) -> None:
        self._records, self._base = records, base
        self._by_term: dict[str, RecordSketch] = {}
        self.sketches: dict[str, RecordSketch] = {}
        events = []
        for term, record in records.items():
            if term.startswith(base) and (own := _OWN_TERM.fullmatch(term, len(base))):
                sketch = RecordSketch(own[3] or unquote(own[1]), sort=own[2] or _sort_of(record))
                sketch.present = record.present
                self._by_term[term] = sketch
                if own[2]:
                    events.append((unquote(own[1]), sketch))
                else:
                    self.sketches[sketch.number] = sketch
        for term, sketch in self._by_term.items():
            self._draw(sketch, records[term])
        for xref, event in events:
            if owner := self.sketches.get(xref):
                _add_event(owner, event)
        for sketch in self.sketches.values():
            sketch.links = list(dict.fromkeys(sketch.links))
            for label, other in sketch.links:
                if sketch.present or not other.present:
                    other.backlinks.append((label, sketch))
                if label in (PARTNER, CHILD):
                    other.sort = other.sort or PERSON

    def _draw(self, sketch: RecordSketch, record: StoredRecord) -> None:
        if sketch.sort != FAMILY:  # A family's label is its xref.
            label = fold(min(record.texts(v.LABEL), default=""))
            sketch.name = label.replace(" ", "") if sketch.sort == PERSON else label
            given = fold(" ".join(record.texts(v.GIVEN_NAME)))
            sketch.given = given or ("" if v.SURNAME in record.values else label.partition(" ")[0])
            sketch.sex = next((sex for sex in record.texts(v.GENDER) if sex in _SEXES), "")
        for predicate, values in record.values.items():
            if predicate in (v.EVENT, v.FILE) or (predicate, sketch.sort) == (v.LABEL, FAMILY):
                continue
            for value in values:
                if isinstance(value, Literal):
                    self._draw_value(sketch, predicate, value)
                elif other := self._by_term.get(value):
                    # Links between people only repeat what their families say.
                    if not sketch.sort == other.sort == PERSON:
                        sketch.links.append((_ROLES.get(predicate, MENTION), other))
                    if predicate == v.MEMBERS["HUSB"]:  # Tells partners apart who look alike.
                        sketch.links.append((predicate, other))
                elif predicate != v.TYPE:
                    sketch.details.add(hash((predicate, value)))
                    sketch.add(predicate, value)
        events = set(record.values.get(v.EVENT, ()))
        for source, end in sorted(record.sources):
            # An event's citations are those of the link that leads to it.
            citing = self._by_term.get(end, sketch) if end in events else sketch
            for lines in self._records[source].texts(v.KEPT) if source in self._records else ():
                self._draw_lines(citing, lines)

    def _draw_value(self, sketch: RecordSketch, predicate: str, value: Literal) -> None:
        if predicate in (v.KEPT, v.KEPT_RECORD):
            self._draw_lines(sketch, value.text)
            return
        sketch.details.add(hash((predicate, value.text)))
        if predicate in _VITAL_DATES or predicate == v.OF_EVENT.date:
            sketch.days.add((predicate, fold(value.text)))
        if predicate not in _NO_FACTS:
            sketch.add(predicate, value)

    def _draw_lines(self, sketch: RecordSketch, lines: str) -> None:
        if uid := uid_in(lines):
            sketch.uids.add(uid)
        elif _BOOKKEEPING.match(lines):
            sketch.stamps.add(lines)
        else:
            bare = _POINTER.sub(r"\1", lines)
            sketch.details.add(hash(bare))
            for _start, xref in _POINTER.findall(lines):
                if other := self.sketches.get(xref):
                    sketch.links.append((f"{MENTION} {hash(bare)}", other))


def _sort_of(record: StoredRecord) -> str:
    """The record's tag, or nothing if its type was removed on the site."""
    types = (_SORTS.get(each) for each in record.values.get(v.TYPE, ()) if isinstance(each, str))
    kept = (lines.split(maxsplit=1)[0] for lines in record.texts(v.KEPT_RECORD) if lines.strip())
    return next(filter(None, types), "") or next(kept, "")


def _add_event(owner: RecordSketch, event: RecordSketch) -> None:
    owner.events.append(event)
    if event.present or not owner.present:
        whole = hash((event.sort, frozenset(event.details)))
        owner.links += [(f"{label} {whole}", other) for label, other in event.links]
        while whole in owner.details:  # Two events that say the same count as two.
            whole += 1
        owner.details.add(whole)
        owner.facts |= event.facts
        owner.days |= {(event.sort, text) for _field, text in event.days}


class RecordSink:
    """A `Sink` that gathers a file's statements in the form that stored ones are read in."""

    def __init__(self) -> None:
        self.records: dict[str, StoredRecord] = defaultdict(lambda: StoredRecord(present=True))

    def add(
        self,
        subject: str,
        predicate: str,
        target: str | Literal,
        *,
        source: str | None = None,
        private: bool = False,
    ) -> None:
        record = self.records[subject]
        record.values.setdefault(predicate, []).append(target)
        if source:
            record.sources.add((source, target if isinstance(target, str) else ""))

    def describe(
        self, term: str, *, private: bool = False, citation: dict[str, str] | None = None
    ) -> None:
        """Audiences say nothing of who a record is."""
