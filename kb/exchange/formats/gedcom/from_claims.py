"""Writing a whole GEDCOM file from the records that were collected for an export."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import count
from urllib.parse import quote

from kb.exchange.formats.gedcom import vocabulary as v
from kb.exchange.formats.gedcom.composer import Composer
from kb.exchange.formats.gedcom.denials import is_denied
from kb.exchange.formats.gedcom.family_marks import mark_families
from kb.exchange.formats.gedcom.households import Household, households
from kb.exchange.formats.gedcom.reader import OWN_SUBMITTER
from kb.exchange.formats.gedcom.structures import VOID, Structure, lines_of
from kb.exchange.formats.gedcom.things import ClaimEnd, TreeRecord, words
from kb.values import Literal

_RECORD_TAGS = {iri: tag for tag, iri in v.RECORD_TYPES.items()}
_WRITTEN = {
    *(v.TYPE, v.LABEL, v.OTHER_NAME, v.GIVEN_NAME, v.SURNAME, v.GENDER, v.EVENT, v.NOTE, v.FILE),
    *(*v.KIN, *v.LINKS.values(), *v.ATTRIBUTE_PREDICATES.values()),
    *(predicate for details in v.VITAL.values() for predicate in details),
}
_ONCE_IN_HEADER = ("SUBM", "COPR", "LANG", "PLAC", "NOTE", "SCHMA")


class Writer:
    """Makes the lines of a GEDCOM file from tree records.

    `names` has the predicates' names, and `files` the paths of uploads that go in an archive.
    """

    def __init__(
        self,
        things: Iterable[TreeRecord],
        *,
        version: str = "",
        names: Mapping[str, str],
        files: Mapping[str, tuple[str, str]],
    ) -> None:
        things = list(things)
        self._names, self._files = names, files
        self._headers = [thing for thing in things if thing.iri.endswith("#header")]
        self._seven = version.startswith("7") or (
            not version and any(header.said(v.VERSION) for header in self._headers)
        )
        self._tags = _tags_of(things)
        people = [thing for thing, tag in self._tags.items() if tag == "INDI"]
        families = [thing for thing, tag in self._tags.items() if tag == "FAM"]
        self._households = {each.family: each for each in households(people, families)}
        for family in families:
            if family not in self._households:
                del self._tags[family]
        self._tags.update(dict.fromkeys(self._households, "FAM"))
        interpreted = {header.base for header in self._headers if header.said(v.INTERPRETED)}
        self._lines = Composer(_xrefs(self._tags), seven=self._seven, interpreted=interpreted)
        self._memberships: dict[tuple[TreeRecord, str], list[ClaimEnd]] = defaultdict(list)
        for household in sorted(self._households.values(), key=_wedding_day):
            for role, members in household.members.items():
                for member in members:
                    tag = "FAMC" if role == "CHIL" else "FAMS"
                    self._memberships[member, tag].append(ClaimEnd(household.family))

    def lines(self) -> Iterator[str]:
        for record in self._records():
            yield from lines_of(record, seven=self._seven)

    def _records(self) -> Iterator[Structure]:
        header = self._header()
        yield header
        if any(line.pointer == OWN_SUBMITTER for line in header.children):
            yield Structure("SUBM", children=[Structure("NAME", "Claimbook")], xref=OWN_SUBMITTER)
        records = {}
        for thing, tag in self._tags.items():
            for record in [self._record(thing, tag)] if tag else self._whole(thing)[:1]:
                record.xref = self._lines.xrefs[thing]
                records[record.xref] = record
        mark_families(list(self._households.values()), records, self._lines)
        yield from records.values()
        for thing in self._headers:
            yield from self._whole(thing)
        yield Structure("TRLR")

    def _whole(self, thing: TreeRecord) -> list[Structure]:
        return self._lines.kept(thing, v.KEPT_RECORD)

    def _header(self) -> Structure:
        form = [] if self._seven else [Structure("FORM", "LINEAGE-LINKED")]
        version = Structure("VERS", "7.0" if self._seven else "5.5.1")
        lines = [Structure("GEDC", children=[version, *form]), Structure("SOUR", OWN_SUBMITTER)]
        if not self._seven:
            lines.append(Structure("CHAR", "UTF-8"))
        for thing in self._headers:
            taken = {line.tag for line in lines}.intersection(_ONCE_IN_HEADER)
            lines += [line for line in self._lines.kept(thing) if line.tag not in taken]
        if not self._seven and not any(line.tag == "SUBM" for line in lines):
            lines.append(Structure("SUBM", pointer=OWN_SUBMITTER))
        return Structure("HEAD", children=lines)

    def _record(self, thing: TreeRecord, tag: str) -> Structure:
        compose, record = self._lines, Structure(tag)
        kept, lines = compose.kept(thing), record.children
        denied = list(filter(is_denied, kept))
        kept = [line for line in kept if not is_denied(line)]
        if tag == "INDI":
            lines += compose.names(thing, kept) + compose.sex(thing, kept)
            for vital in v.VITAL:
                lines += compose.vital(thing, vital, kept)
        elif tag == "FAM":
            for role, members in self._households[thing].members.items():
                lines += compose.lines(role, [ClaimEnd(member) for member in members], kept)
        elif tag == "NOTE":
            record.tag = "SNOTE" if self._seven else "NOTE"
            record.value = "\n".join(
                dict.fromkeys(words(said.target) for said in compose.as_written(thing, v.TEXT))
            )
        for field, predicate in v.FIELDS.get(tag, {}).items():
            lines += compose.lines(field, compose.as_written(thing, predicate), kept)
        lines += compose.events(thing, denied)
        if tag == "INDI":
            lines += self._other_claims(thing)
            if thing.id and not thing.xref:
                plain = thing.id.replace("-", "").upper()
                uid = Structure("UID", thing.id) if self._seven else Structure("_UID", plain)
                lines += [] if uid.value in (line.value for line in kept) else [uid]
            for link in ("FAMC", "FAMS"):
                lines += compose.lines(link, self._memberships[thing, link], kept)
        lines += compose.attachments(thing, kept) + compose.citations(thing.said(v.TYPE)) + kept
        return record

    def _other_claims(self, person: TreeRecord) -> Iterator[Structure]:
        """Yield a FACT, typed by its predicate, for each claim that GEDCOM has no tag for."""
        for predicate, claims in person.claims.items():
            if predicate in _WRITTEN or predicate not in self._names:
                continue
            files = [s for s in claims if isinstance(s.target, Literal) and s.target.kind == "file"]
            for said in files:
                if isinstance(said.target, Literal) and said.target.text in self._files:
                    path, media_type = self._files[said.target.text]
                    file = Structure("FILE", quote(path), [Structure("FORM", media_type)])
                    yield Structure("OBJE", children=[file])
            values = [said for said in claims if said not in files]
            named = [
                s._replace(target=TreeRecord(name=s.target.name))
                if isinstance(s.target, TreeRecord)
                else s
                for s in values
            ]
            for fact in self._lines.lines("FACT", named, []):
                fact.children.insert(0, Structure("TYPE", self._names[predicate]))
                yield fact


def _tags_of(things: list[TreeRecord]) -> dict[TreeRecord, str]:
    """Each record's tag, or nothing for one of an unknown sort that was kept whole."""
    relatives: set[TreeRecord] = set()
    for thing in things:
        for predicate in v.KIN:
            if others := thing.things(predicate):
                relatives.update((thing, *others))
    tags = {}
    for thing in things:
        types = [_RECORD_TAGS[t.iri] for t in thing.things(v.TYPE) if t.iri in _RECORD_TAGS]
        if thing in relatives or "INDI" in types:
            tags[thing] = "INDI"
        elif types and (thing.xref or types[0] == "FAM"):
            tags[thing] = types[0]
        elif thing.xref and thing.said(v.KEPT_RECORD):
            tags[thing] = ""
    return tags


def _xrefs(tags: dict[TreeRecord, str]) -> dict[TreeRecord, str]:
    """Give each record an xref: the one that it came with, unless another record has that."""
    owners: dict[str, TreeRecord] = {}
    for thing in tags:
        if re.fullmatch(r"[^@#\s][^@\r\n]*", thing.xref) and thing.xref not in (
            VOID,
            OWN_SUBMITTER,
        ):
            owners.setdefault(thing.xref, thing)
    xrefs = {thing: xref for xref, thing in owners.items()}
    numbers = count(1)
    for thing, tag in tags.items():
        while thing not in xrefs:
            if (xref := f"{tag[:1] or 'X'}{next(numbers)}") not in owners:
                xrefs[thing] = xref
    return xrefs


def _wedding_day(household: Household) -> float:
    dates = (s.target for e in household.family.things(v.EVENT) for s in e.said(v.OF_EVENT.date))
    days = (date.low or date.high for date in dates if isinstance(date, Literal))
    return min(filter(None, days), default=float("inf"))
