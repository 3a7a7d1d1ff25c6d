"""The rows of a table that would become new records, but may be records that exist."""

from collections import defaultdict
from itertools import islice
from math import inf
from typing import Any

from kb.exchange.formats import FormatError
from kb.exchange.formats.tables.grid import read_grid
from kb.exchange.formats.tables.plan import TablePlan
from kb.exchange.identity.stored_records import terms_of
from kb.exchange.reader_context import Reading
from kb.exchange.statements import Statements
from kb.exchange.tables.importer import text_options
from kb.lens import Lens
from kb.lens.records.duplicates import Profile, records_like
from kb.lens.records.outlines import fact, outlines
from kb.lens.records.references import ids_meant_by
from kb.terms import Term
from kb.values import Kind, Literal

MAX_ROWS_COMPARED = 10_000
MAX_ROWS_LISTED = 500
_RECORDS_FOR_A_ROW = 5
_EARLIER_RECORDS_FOR_A_ROW = 10
_CELLS_SHOWN = 8
# Stands for a type or field that the site lacks, and so matches none of a record's.
_UNKNOWN = -1


def look_alikes(reading: Reading, statements: Statements) -> dict[str, Any]:
    """List such rows, given the statements that the table was read as. Empty if there are none."""
    lens, own = reading.lens, _own_records(reading)
    names, known = _names(reading, statements), {term: key for key, term in terms_of(own).items()}
    new = [term for term in names if term not in known]
    profiles = _profiles(lens, statements, new[:MAX_ROWS_COMPARED])
    found = records_like(lens, [(names[term], each) for term, each in profiles.items()], but=own)
    alike = {t: keys[:_RECORDS_FOR_A_ROW] for t, keys in zip(profiles, found, strict=True) if keys}
    earlier = {
        number: [known[term] for term in terms[:_EARLIER_RECORDS_FOR_A_ROW] if term in known]
        for number, terms in islice(reading.doubtful_rows.items(), MAX_ROWS_COMPARED)
    }
    unchecked = len(new) - len(profiles)
    rows: list[dict[str, Any]] = []
    offered: dict[int, list[int]] = {}
    if (alike or earlier) and (plan := reading.table or _plan(reading)):
        terms, row_names = _terms_by_position(plan, names), plan.names()
        for position, number in enumerate(plan.grid.numbers):
            if keys := earlier.get(number, []) + alike.get(terms.get(position, ""), []):
                offered[number] = keys
                if len(rows) < MAX_ROWS_LISTED:
                    rows.append(_row(plan, position, row_names[position]))
    if not (offered or unchecked):
        return {}
    further = list(offered)[MAX_ROWS_LISTED:]
    records = outlines(lens, {key for row in rows for key in offered[row["row"]]})
    unlisted = lens.nodes().filter(pk__among={key for number in further for key in offered[number]})
    ids = {key: str(uuid) for key, uuid in unlisted.values_list("pk", "uuid")}
    return {
        "count": len(offered),
        "unchecked": unchecked,
        "rows": [
            row | {"records": [records[key] for key in offered[row["row"]] if key in records]}
            for row in rows
        ],
        "further": [
            {"row": number, "ids": [ids[key] for key in offered[number] if key in ids]}
            for number in further
        ],
        "doubtful": [number for number in offered if number in earlier],
    }


def _own_records(reading: Reading) -> set[int]:
    if not reading.document:
        return set()
    said = reading.lens.history().filter(arc__document=reading.document)
    return set(said.values_list("subject", flat=True).distinct())


def _names(reading: Reading, statements: Statements) -> dict[str, str]:
    """The name of each row's record, by its term, in the order of the rows."""
    no_rows = (f"{reading.base}linked/", f"{reading.base}source/")
    names: dict[str, str] = {}
    label = Term.LABEL.iri
    for subject, predicate, value in statements:
        if predicate == label and isinstance(value, Literal) and not subject.startswith(no_rows):
            names.setdefault(subject, value.text)
    return names


def _profiles(lens: Lens, statements: Statements, terms: list[str]) -> dict[str, Profile]:
    profiles = {term: Profile() for term in terms}
    types, dates = [], []
    for subject, predicate, value in statements if terms else ():
        if subject not in profiles:
            continue
        if isinstance(value, str):
            if predicate == Term.TYPE.iri:
                types.append((subject, value))
        elif value.kind == Kind.DATE:
            dates.append((subject, predicate, value))
    ids = ids_meant_by(lens, {each[1] for each in types} | {each[1] for each in dates})
    keys = dict(lens.nodes().filter(uuid__among=ids.values()).values_list("uuid", "pk"))
    for subject, kind in types:
        profiles[subject].types.add(keys.get(ids[kind], _UNKNOWN))
    for subject, predicate, date in dates:
        span = (-inf if date.low is None else date.low, inf if date.high is None else date.high)
        profiles[subject].dates[keys.get(ids[predicate], _UNKNOWN)].append(span)
    return profiles


def _plan(reading: Reading) -> TablePlan | None:
    options = text_options(reading.options)
    try:
        return TablePlan(read_grid(reading.path, options, []), options, [])
    except FormatError:
        return None  # An export that has come back, which the remembered options do not fit.


def _terms_by_position(plan: TablePlan, names: dict[str, str]) -> dict[int, str]:
    positions, namesakes = defaultdict(list), defaultdict(list)
    for position, name in enumerate(plan.names()):
        positions[name].append(position)
    for term, name in names.items():
        namesakes[name].append(term)
    return {
        position: term
        for name, its_terms in namesakes.items()
        if len(its_terms) == len(positions[name])
        for term, position in zip(its_terms, positions[name], strict=True)
    }


def _row(plan: TablePlan, position: int, name: str) -> dict[str, Any]:
    columns = sorted(plan.columns, key=lambda column: column.kind != "date")
    facts = (
        fact(column.name, str(cell))
        for column in columns
        if column.name not in plan.labels and (cell := plan.grid.columns[column.name][position])
    )
    number = plan.grid.numbers[position]
    return {"row": number, "name": name, "facts": list(islice(facts, _CELLS_SHOWN))}
