"""Arranging a record's claims as an entry: its summary, facts, long texts and related records."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from kb.exchange.formats.gedcom import vocabulary as v
from kb.lens.records.claims import Claim
from kb.lens.records.names import MAX_LABEL_LENGTH
from kb.lens.records.record_claims import Part
from kb.lens.records.type_forms import FormField, forms_for
from kb.presentation.markup import value_text
from kb.terms import NAMING, Term
from kb.values import Kind, fold
from kb.web.family.panel import KINSHIPS, Kin, RelativeKind, relatives
from kb.web.overview import known_fields as known
from kb.web.overview.family_rows import event_rows, kin_rows
from kb.web.overview.parts import EntryRow, EntrySection, Told, told_once
from kb.web.overview.sifting import sift, without_echoes
from kb.web.reading.panels import Shown

# Longer text than this is no longer a fact or a summary, and gets the width of the page.
LONGEST_LINE = 200
_MAX_TYPES = 4
_OUTWARD_KIN = {iri for kinship in KINSHIPS for iri in kinship.outward}
_INWARD_KIN = {iri for kinship in KINSHIPS for iri in kinship.inward}


@dataclass
class RecordEntry:
    """`names` are the claims behind the heading. `own` is all that is told of the record itself."""

    own: list[Claim]
    names: list[Claim] = field(default_factory=list)
    types: list[Told] = field(default_factory=list)
    summary: Told | None = None
    calling: Told | None = None
    sections: list[EntrySection] = field(default_factory=list)
    passages: list[EntryRow] = field(default_factory=list)
    related: list[EntryRow] = field(default_factory=list)
    relatives: dict[RelativeKind, list[Kin]] = field(default_factory=dict)


def arrange(shown: Shown, *, has_gallery: bool) -> RecordEntry:
    """The entry for a record. Files are left to the gallery."""
    return _Arranger(shown, has_gallery=has_gallery).entry


class _Arranger:
    """Each step takes its claims out of `_own` and `_linking`, so none is told twice."""

    def __init__(self, shown: Shown, *, has_gallery: bool) -> None:
        self._lens, self._record = shown.lens, shown.record
        self._sifted = sifted = sift(shown.lens, shown.around)
        self._own, self._linking = list(sifted.own), list(sifted.linking)
        self.entry = entry = RecordEntry(sifted.own)
        self._take(lambda claim: claim.value is not None and claim.value.kind == Kind.FILE)
        if has_gallery:
            self._take(lambda claim: claim.predicate.iri == v.FILE)
        entry.types = self._types()
        self._form = self._form_fields()
        entry.names = self._take(self._is_the_name)
        entry.relatives = relatives(shown, self._own, self._linking)
        self._take(lambda claim: bool(claim.object) and claim.predicate.iri in _OUTWARD_KIN)
        self._linking = [c for c in self._linking if c.predicate.iri not in _INWARD_KIN]
        links = self._take(lambda claim: bool(claim.object) and claim.predicate.iri == v.EVENT)
        events = event_rows(self._lens, links, self._linking)
        homes = [c for c in self._linking if c.predicate.iri in v.MEMBERS.values()]
        self._linking = [c for c in self._linking if c.predicate.iri not in v.MEMBERS.values()]
        self._drop_repeats()
        entry.summary = self._summary()
        entry.calling = None if entry.summary else self._calling()
        entry.passages = self._rows(self._take(_is_prose))
        entry.sections = self._sections(self._rows(self._own))
        self._add_family(kin_rows(self._lens, entry.relatives, sifted), homes)
        if events:
            entry.sections.append(EntrySection(_("Events"), events))
        entry.related = self._related()

    def _take(self, wanted: Callable[[Claim], bool]) -> list[Claim]:
        taken = list(filter(wanted, self._own))
        self._own = [claim for claim in self._own if not wanted(claim)]
        return taken

    def _types(self) -> list[Told]:
        """The stated types. Only a record without any is told by its inferred ones."""
        found = self._take(lambda claim: claim.predicate.key == Term.TYPE and bool(claim.object))
        self._type_keys = [c.object.key for c in found if c.object and c.explicit]
        if not self._type_keys:
            self._own += found
            return []
        stated = [claim for claim in found if claim.explicit]
        telling = [
            c for c in stated if c.object and known.term_of(c.object) not in known.VAGUE_TYPES
        ]
        by_name = {told.record.label: told for told in told_once(telling or stated) if told.record}
        return list(by_name.values())[:_MAX_TYPES]

    def _form_fields(self) -> dict[int | None, FormField]:
        forms = forms_for(self._lens, self._type_keys)
        fields: dict[int | None, FormField] = {}
        for form in (forms[key] for key in self._type_keys if key in forms):
            for each in form.fields:
                fields.setdefault(each.predicate.key, each)
        return fields

    def _is_the_name(self, claim: Claim) -> bool:
        is_naming = claim.predicate.key in NAMING and claim.value is not None
        text = value_text(claim)
        return is_naming and len(text) <= MAX_LABEL_LENGTH and fold(text) == fold(self._record.name)

    def _drop_repeats(self) -> None:
        name = fold(self._record.name)
        self._take(
            lambda claim: (
                claim.predicate.iri in known.NAME_PARTS
                and claim.predicate.key not in self._form
                and fold(value_text(claim)) in name
            )
        )
        people = (kin.person.key for each in self.entry.relatives.values() for kin in each)
        self._own, self._linking = without_echoes(
            self._lens, self._own, self._linking, known=people
        )

    def _summary(self) -> Told | None:
        """The first description that fits on a line, in the reader's language if there is one."""
        short = [
            claim
            for claim in self._own
            if known.term_of(claim.predicate) in known.DESCRIBING
            and claim.value
            and not _is_long(claim.value.text)
        ]
        if not short:
            return None
        short.sort(key=lambda claim: not (claim.value and claim.value.lang))
        words = value_text(short[0])
        return Told(self._take(lambda claim: claim in short and value_text(claim) == words))

    def _calling(self) -> Told | None:
        """A sole title or occupation, which can stand for a summary unless the form places it."""
        found = [c for c in self._own if known.term_of(c.predicate) in known.CALLINGS]
        if len(told_once(found)) != 1 or any(
            c.valid or c.object or c.predicate.key in self._form or _is_prose(c) for c in found
        ):
            return None
        return Told(self._take(found.__contains__))

    def _rows(self, claims: list[Claim]) -> list[EntryRow]:
        """A row for each field: those of the form in its order, then the others."""
        by_field = defaultdict(list)
        for claim in claims:
            is_name = claim.predicate.key in NAMING
            by_field[self._names_field() if is_name else claim.predicate.key].append(claim)
        places = {key: place for place, key in enumerate(self._form)}

        def order(key: int | None) -> tuple[int, bool, int, bool, str]:
            first = by_field[key][0]
            is_date = first.value is not None and first.value.kind == Kind.DATE
            return (
                places.get(key, len(places)),
                not first.explicit,
                known.rank_of(first.predicate),
                not is_date,
                known.heading_of(first.predicate).casefold(),
            )

        return [self._row(key, by_field[key]) for key in sorted(by_field, key=order)]

    def _names_field(self) -> int:
        """The field under which all other names stand together."""
        return next((key for key in NAMING if key in self._form), Term.ALTERNATE_NAME)

    def _row(self, key: int | None, claims: list[Claim]) -> EntryRow:
        predicate, asked = claims[0].predicate, self._form.get(key)
        heading = _("Other names") if key in NAMING else known.heading_of(predicate)
        row = EntryRow(asked.label if asked else heading, told_once(claims))
        row.field = asked.predicate if asked else predicate
        if (Part.SUBJECT, predicate.key) in self._sifted.cut:
            row.rest = Part.SUBJECT, predicate
        takes_one = not asked.many if asked else known.term_of(predicate) in known.SINGLE
        row.rivals = takes_one and sum(not told.claims[0].valid for told in row.values) > 1
        return row

    def _sections(self, rows: list[EntryRow]) -> list[EntrySection]:
        """The form's sections, even the empty ones, where relatives may yet go. Then the rest."""
        sections = {each.section: EntrySection(each.section) for each in self._form.values()}
        others = EntrySection(_("Other facts") if any(sections) else "")
        for row in rows:
            asked = self._form.get(row.field.key if row.field else None)
            (sections[asked.section] if asked else others).rows.append(row)
        if not any(sections):
            return [EntrySection("", rows)]
        return [*sections.values(), others]

    def _add_family(self, rows: dict[RelativeKind, EntryRow], homes: list[Claim]) -> None:
        """Relatives stand together: where the form first asks for one, or else after the facts."""
        told = list(rows.values())
        if homes:
            families = {claim.subject.key: Told([claim], claim.subject) for claim in homes}
            told.append(EntryRow(_("Family records"), list(families.values())))
        if not told:
            return
        asked = {f.predicate.iri: f for f in self._form.values() if f.predicate.iri in _OUTWARD_KIN}
        for kinship, row in rows.items():
            if kinship.outward and kinship.outward[0] in asked:
                row.heading = asked[kinship.outward[0]].label
        sections, first = self.entry.sections, next(iter(asked.values()), None)
        if first is None:
            sections.append(EntrySection(_("Family"), told, is_family=True))
            return
        home = next(section for section in sections if section.heading == first.section)
        earlier = list(self._form)[: list(self._form).index(first.predicate.key)]
        place = sum(bool(row.field and row.field.key in earlier) for row in home.rows)
        home.rows[place:place] = told
        home.is_family = True

    def _related(self) -> list[EntryRow]:
        """The records that link here, by the way in which they do."""
        rows: dict[str, EntryRow] = {}
        for claim in self._linking:
            if claim.subject.key == self._record.key or claim.subject.is_statement:
                continue
            heading = known.inward_heading_of(claim.predicate)
            row = rows.setdefault(heading, EntryRow(heading, [], claim.predicate))
            if (Part.OBJECT, claim.predicate.key) in self._sifted.cut:
                row.rest = Part.OBJECT, claim.predicate
            if all(told.record != claim.subject for told in row.values):
                row.values.append(Told([], claim.subject))
            next(told for told in row.values if told.record == claim.subject).claims.append(claim)
        return sorted(rows.values(), key=_related_order)


def _related_order(row: EntryRow) -> tuple[bool, int, str]:
    first = row.values[0].claims[0]
    return not first.explicit, known.rank_of(first.predicate), row.heading.casefold()


def _is_long(text: str) -> bool:
    return len(text) > LONGEST_LINE or "\n" in text.strip()


def _is_prose(claim: Claim) -> bool:
    value, term = claim.value, known.term_of(claim.predicate)
    if value is None or value.kind != Kind.TEXT or value.datatype:
        return False
    if term == "schema:address":
        return len(value.text) > LONGEST_LINE
    return term in known.WRITTEN or _is_long(value.text) or "[[" in value.text
