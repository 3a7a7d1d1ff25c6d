"""Which record each row of a table is, when its document is put again."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from itertools import chain, count
from urllib.parse import quote, unquote

from accounts.models import EVERYONE
from kb.exchange.formats.tables.headings import predicate_for
from kb.exchange.formats.tables.plan import TablePlan
from kb.exchange.identity.erased_records import STAND_IN, ErasedRecords, Traits, erased_records
from kb.exchange.identity.keys import pair_by_key
from kb.exchange.identity.matching import Pairs, Portrait, pair_by_name, unpaired
from kb.exchange.identity.stored_records import StoredRecord, stored_records
from kb.exchange.reader_context import Reading
from kb.exchange.statements import Statements
from kb.exchange.tables.row_warnings import RowWarnings
from kb.models import Node
from kb.terms import Term
from kb.values import Literal, fold

NEW_RECORD = "new"
_LONGEST_KEY = 300
_NO_EVIDENCE = (Term.LABEL.iri, Term.TYPE.iri)


def own_term(base: str, sort: str, key: str) -> str:
    """The IRI of a record that a table makes: a `row`, a `linked` name or a `source`."""
    name = quote(key, safe="")
    if len(name) > _LONGEST_KEY:
        name = hashlib.sha256(key.encode()).hexdigest()
    return f"{base}{sort}/{name}"


class RowIdentity:
    """Finds the record for each row. `rows` are the terms that the rows have in `statements`."""

    def __init__(
        self,
        reading: Reading,
        plan: TablePlan,
        statements: Statements,
        *,
        rows: list[str],
        key_predicate: str,
    ) -> None:
        self._reading, self._plan, self._statements = reading, plan, statements
        self._rows, self._key_predicate = rows, key_predicate
        self._stored = stored_records(reading.lens, reading.document)
        self._erased, self._warnings = erased_records(reading), RowWarnings(reading, plan)

    def terms(self, chosen: Mapping[int, str]) -> list[str]:
        """Each row's record. `chosen` has a term or `NEW_RECORD` for some, by position."""
        found = {at: term for at, term in chosen.items() if term != NEW_RECORD}
        if self._erased:
            self._erased.restore_values(self._stored, (said[1:] for said in self._statements))
        if self._stored:
            found |= self._recognised(chosen)
        if self._erased:
            gone = self._erased_rows(self._erased, found)
            found |= {at: f"{self._reading.base}@{STAND_IN}{at}" for at in gone}
        return self._with_new_terms(found)

    def _erased_rows(self, erased: ErasedRecords, found: Mapping[int, str]) -> set[int]:
        """The positions of the rows that are erased records, and were not recognised as others."""
        named = enumerate(zip(self._rows, self._plan.names(), strict=True))
        places = {Traits(term, name): at for at, (term, name) in named if at not in found}
        rows = {row.term: row for row in places}
        fields = set()
        for subject, predicate, value in self._statements:
            if isinstance(value, Literal) and predicate not in (self._key_predicate, *_NO_EVIDENCE):
                fields.add(predicate)
                if subject in rows:
                    rows[subject].values.add((predicate, value.text))
        holds = bool(self._plan.key) and all(self._rows[at] == term for at, term in found.items())
        gone = erased.among(places, fields, numbers_hold=holds and bool(found))
        if holds and not self._keys_only_count():
            gone.update(rows[term] for term in erased.tombstones(rows))
        return {places[row] for row in gone}

    def _tombstones(self, terms: Iterable[str]) -> set[str]:
        return self._erased.tombstones(terms) if self._erased else set()

    def _recognised(self, chosen: Mapping[int, str]) -> dict[int, str]:
        rows = {row: at for at, row in enumerate(self._drawn_rows()) if at not in chosen}
        terms = self._drawn_records(but=set(chosen.values()))
        new = list(rows)
        present = [known for known, term in terms.items() if self._stored[term].present]
        former = [known for known, term in terms.items() if not self._stored[term].present]
        if self._plan.key:
            pairs = pair_by_key(new, present, running=self._keys_only_count())
        else:
            pairs = pair_by_name(new, present)
        left, gone = unpaired(new, present, pairs)
        pairs |= self._returned(left, former, Counter(each.name for each in chain(new, gone)))
        self._warnings.of_changed_identity(rows, pairs, {known: terms[known] for known in gone})
        self._warnings.of_unlike_pairs(rows, pairs)
        strays, former = unpaired(left, former, pairs)
        self._hide_like({row: rows[row] for row in strays}, {each: terms[each] for each in former})
        return {rows[row]: terms[known] for row, known in pairs.items()}

    def _returned(self, new: list[Portrait], former: list[Portrait], names: Counter[str]) -> Pairs:
        """Pair rows with the records of rows that were once taken out of the file."""
        if self._plan.key:
            by_key = {known.number: known for known in former}
            pairs = {row: by_key[row.number] for row in new if row.number in by_key}
            return {a: b for a, b in pairs.items() if a.is_named_like(b) or a.mostly_agrees_with(b)}
        pairs = pair_by_name(new, former)
        return {a: b for a, b in pairs.items() if names[a.name] == 1 or a.mostly_agrees_with(b)}

    def _hide_like(self, new: Mapping[Portrait, int], former: Mapping[Portrait, str]) -> None:
        """Make private the new rows that resemble a hidden record which has left the file."""
        if not (new and former and (document := self._reading.document)):
            return
        closed = Node.objects.filter(iri__among=former.values(), revision__gt=1, read__isnull=False)
        closed = closed.exclude(read__in=(EVERYONE, document.read_id or EVERYONE))
        terms = set(closed.values_list("iri", flat=True))
        hidden = [known for known, term in former.items() if term in terms]
        names = {known.name for known in hidden if known.name}
        facts = {frozenset(known.facts) for known in hidden if known.facts}
        alike = [at for row, at in new.items() if row.name in names or row.facts in facts]
        for position in alike:
            self._statements.describe(self._rows[position], private=True)
        self._warnings.of_hidden_rows(alike)

    def _keys_only_count(self) -> bool:
        keys = self._plan.grid.columns[self._plan.key]
        return keys == [str(number) for number in range(1, len(keys) + 1)]

    def _drawn_rows(self) -> list[Portrait]:
        names = dict(zip(self._rows, self._plan.names(), strict=True))
        keys = zip(self._rows, self._plan.keys(), strict=True)
        drawn = {term: Portrait(key, _plain(names[term])) for term, key in keys}
        for subject, predicate, value in self._statements:
            if subject in drawn:
                self._draw(drawn[subject], predicate, [value], names)
        return list(drawn.values())

    def _drawn_records(self, but: set[str]) -> dict[Portrait, str]:
        base = self._reading.base
        names = {
            term: self._name_of(record)
            for term, record in self._stored.items()
            if not term.startswith((f"{base}linked/", f"{base}source/"))
        }
        drawn = {}
        for term, name in names.items():
            if term not in but:
                keys = self._stored[term].texts(self._key_predicate)
                portrait = Portrait(
                    keys[0] if keys else unquote(term.rpartition("/")[2]), _plain(name)
                )
                for predicate, values in self._stored[term].values.items():
                    self._draw(portrait, predicate, values, names)
                drawn[portrait] = term
        return drawn

    def _draw(
        self,
        portrait: Portrait,
        predicate: str,
        values: Iterable[Literal | str],
        names: Mapping[str, str],
    ) -> None:
        """Add values to a portrait. A linked row counts by its name, as its term is not settled."""
        if predicate != self._key_predicate and predicate not in _NO_EVIDENCE:
            for value in values:
                portrait.add(predicate, names.get(value, value) if type(value) is str else value)

    def _name_of(self, record: StoredRecord) -> str:
        """The record's name by today's name columns, which may have been plain ones before."""
        parts = [text for name in self._plan.labels for text in record.texts(predicate_for(name))]
        return " ".join(parts or record.texts(Term.LABEL.iri)[:1])

    def _with_new_terms(self, found: dict[int, str]) -> list[str]:
        """Give each other row an IRI that no record of the document has had.

        Namesakes without a key take the first that is free, so one whose record is hidden from the
        sender finds that record's IRI, and is left out instead of being made again.
        """
        used = {*self._stored, *found.values(), *self._tombstones(self._rows)}
        groups = self._rows if self._plan.key else self._plan.names()
        free: dict[str, list[str]] = defaultdict(list)
        for group, term in reversed(list(zip(groups, self._rows, strict=True))):
            if term not in used:
                free[group].append(term)
        used.update(self._rows)
        for position, (group, term) in enumerate(zip(groups, self._rows, strict=True)):
            if position not in found:
                spare = (f"{term}/{number}" for number in count(2))
                unused = (t for t in spare if t not in used and not self._tombstones([t]))
                found[position] = free[group].pop() if free[group] else next(unused)
        return [found[position] for position in range(len(self._rows))]


def _plain(name: str) -> str:
    """A name to compare by. Release 0.1.0 dropped the quotation marks at the start of a cell."""
    return fold(name.replace('"', ""))
