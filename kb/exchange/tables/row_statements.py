"""Turning a table's rows into statements, and matching its link cells to records."""

from collections import defaultdict
from dataclasses import replace
from urllib.parse import quote

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from kb.errors import Invalid, NotFound
from kb.exchange.formats.tables.headings import as_iri, predicate_for
from kb.exchange.formats.tables.plan import Column, TablePlan
from kb.exchange.identity.stored_records import term_for
from kb.exchange.reader_context import Reading
from kb.exchange.statements import Statements
from kb.exchange.tables.exporter import IDENTIFIER
from kb.exchange.tables.fields import fields_called
from kb.exchange.tables.row_identity import own_term
from kb.lens import Lens
from kb.lens.records.references import as_uuid, find_node
from kb.models import Node
from kb.query.suggestions import suggest
from kb.terms import NAMING, Term
from kb.values import BadValue, Kind, Literal, fold, literal_from_json, literal_from_rdf
from kb.values.iris import expand

_TYPES = expand("cb:type:")
_URL = expand("schema:url")


class RowStatements:
    """Adds what a table says to `statements`. `records` has each row's term, made from its key."""

    def __init__(
        self, reading: Reading, statements: Statements, plan: TablePlan, options: dict[str, str]
    ) -> None:
        self._reading, self._statements, self._plan = reading, statements, plan
        self._options, self._keys = options, plan.keys()
        self.records = [self._own("row", key) for key in self._keys]
        self._existing: dict[str, str] = {}
        self._chosen: dict[str, str] = {}
        self.source = self._cited(options.get("source", ""))

    def _own(self, sort: str, key: str) -> str:
        return own_term(self._reading.base, sort, key)

    def _cited(self, source: str) -> str | None:
        if not source:
            return None
        if as_uuid(source) or source.startswith("urn:"):
            return term_of(self._reading.lens, source, "source")
        term = self._own("source", source)
        self._statements.describe(term, citation={"url" if as_iri(source) else "title": source})
        self._statements.add(term, Term.LABEL.iri, literal_from_rdf(source, None, None))
        return term

    def add(self, position: int, predicate: str, target: str | Literal) -> int:
        """State something of a row's record, and return the statement's place."""
        return self._statements.add(self.records[position], predicate, target, source=self.source)

    def chosen_predicate(self, name: str) -> str:
        """The term of the field that the sender chose for a column, or nothing."""
        if name not in self._chosen:
            column = next(column for column in self._plan.columns if column.name == name)
            is_chosen = column.predicate and column.kind == "skip"
            self._chosen[name] = self._predicate(column) if is_chosen else ""
        return self._chosen[name]

    def text_in(self, name: str, position: int) -> Literal:
        """A cell of a skipped column as one text, in the column's language."""
        column = next(column for column in self._plan.columns if column.name == name)
        cell = str(self._plan.grid.columns[name][position]).strip()
        try:
            return literal_from_json({"text": cell, "lang": column.language})
        except BadValue as error:
            message = _("Row %(row)s, column “%(column)s”: %(reason)s")
            row = self._plan.grid.numbers[position]
            raise Invalid(message % {"row": row, "column": name, "reason": error}) from None

    def state(self) -> None:
        plan = self._plan
        language = next((c.language for c in plan.columns if c.name in plan.labels), "")
        for position, name in enumerate(names := plan.names()):
            if name:
                self.add(position, Term.LABEL.iri, literal_from_rdf(name, language.lower(), None))
        if plan.labels and not plan.key and not all(names):
            message = _(
                "Rows without a name became unnamed records (%(count)d, such as row %(row)d)."
            )
            row = plan.grid.numbers[names.index("")]
            self._reading.warnings.append(message % {"count": names.count(""), "row": row})
        if kind := self._options.get("type"):
            named = _TYPES + quote("_".join(kind[:150].split()), safe="")
            term = given_term(self._reading.lens, kind, "type") or named
            for position in range(len(self.records)):
                self.add(position, Term.TYPE.iri, term)
        for column in plan.columns:
            if column.kind != "skip":
                self._state_column(column)
        for position, address in plan.addresses():
            self.add(position, _URL, address)

    def _state_column(self, column: Column) -> None:
        plan = self._plan
        only_names = (
            plan.labels == [plan.grid.heading(column.name)]
            and not self._is_identifier(column)
            and not column.predicate
        )
        if only_names:
            if column.separator or column.name in plan.grid.repeats:
                for position, name in plan.values(replace(column, kind="text")):
                    self.add(position, Term.LABEL.iri, name)
        elif column.kind == "link":
            self._link(column, self._predicate(column))
        else:
            predicate = self._predicate(column)
            for position, value in plan.values(column):
                self.add(position, predicate, value)

    def _is_identifier(self, column: Column) -> bool:
        return column.name == self._plan.key and self._plan.key_is_identifier

    def key_predicate(self) -> str:
        keys = (column for column in self._plan.columns if column.name == self._plan.key)
        return next(map(self._predicate, keys), IDENTIFIER)

    def _predicate(self, column: Column) -> str:
        if column.predicate:
            given = given_term(self._reading.lens, column.predicate, f"predicate.{column.name}")
            return given or predicate_for(column.predicate)
        if self._is_identifier(column):
            return IDENTIFIER
        heading = self._plan.grid.heading(column.name)
        if self._plan.uses_existing_fields and heading not in self._existing:
            self._existing[heading] = self._existing_field(heading, column.kind)
        return self._existing.get(heading) or predicate_for(heading)

    def _existing_field(self, heading: str, kind: str) -> str:
        if kind == "number" and (axis := self._plan.coordinate(heading)):
            return expand(f"schema:{axis}")
        fields = fields_called(self._reading.lens, heading)
        if len(fields) > 1:
            message = _(
                "Several fields are called “%(column)s”, so the column has a field of its own. "
                "To use one of them, choose it as the column's field (the option "
                "“predicate.%(column)s”)."
            )
            self._reading.warnings.append(message % {"column": heading})
        return fields[0] if len(fields) == 1 else ""

    def _link(self, column: Column, predicate: str) -> None:
        """Add a link column's statements, making a new record for a name that matches none.

        A cell is a row's key or name, or else the id, IRI or name of a record on the site.
        """
        cells = []
        for position, value in self._plan.values(column):
            if value.kind == Kind.URL:  # the address behind a workbook's cell
                self.add(position, predicate, value)
            else:
                cells.append((position, value.text))
        by_key = dict(zip(self._keys, self.records, strict=True)) if self._plan.key else {}
        in_table = defaultdict(set)
        for name, record in zip(self._plan.names(), self.records, strict=True):
            in_table[fold(name)].add(record)
        on_site = self._on_site({cell for _position, cell in cells})
        new = {}
        for position, cell in cells:
            found = {by_key[cell]} if cell in by_key else in_table.get(fold(cell)) or on_site[cell]
            if len(found) > 1:
                message = _(
                    "Row %(row)d, column “%(column)s”: %(count)d records are called “%(name)s”. "
                    "Put the id of the right one in the cell."
                )
                row = self._plan.grid.numbers[position]
                details = {"row": row, "column": column.name, "count": len(found), "name": cell}
                raise Invalid(message % details, field=f"kind.{column.name}")
            term = next(iter(found), "") or self._own("linked", fold(cell))
            if not found and term not in new:
                new[term] = cell
                self._statements.add(term, Term.LABEL.iri, literal_from_rdf(cell, None, None))
            self.add(position, predicate, term)
        if new:
            message = ngettext(
                "Column “%(column)s”: %(count)d name matched no record and became a new record "
                "(“%(name)s”).",
                "Column “%(column)s”: names that matched no record became new records "
                "(%(count)d, such as “%(name)s”).",
                len(new),
            )
            details = {"column": column.name, "count": len(new), "name": next(iter(new.values()))}
            self._reading.warnings.append(message % details)

    def _on_site(self, cells: set[str]) -> dict[str, set[str]]:
        lens, by_name = self._reading.lens, defaultdict(set)
        names = lens.arcs().filter(predicate__in=NAMING, folded__among={fold(c) for c in cells})
        for name, iri, uuid in names.values_list("folded", "subject__iri", "subject__uuid"):
            if not (iri or "").startswith(self._reading.base):
                by_name[name].add(term_for(iri, uuid))
        ids = {cell: given for cell in cells if (given := as_uuid(cell))}
        nodes = lens.nodes().filter(uuid__among=ids.values()).values_list("uuid", "iri")
        by_id = {uuid: term_for(iri, uuid) for uuid, iri in nodes}
        found = {}
        for cell in cells:
            term = by_id.get(ids[cell]) if cell in ids else as_iri(cell)
            found[cell] = {term} if term else by_name[fold(cell)]
        return found


def given_term(lens: Lens, reference: str, option: str) -> str:
    """The term for an id, an IRI or the name of a known type or predicate, if it is one."""
    if not (as_uuid(reference) or as_iri(reference)):
        known = suggest(lens, reference, kind=option.partition(".")[0])
        reference = next((each.id for each in known if fold(each.label) == fold(reference)), "")
    if as_uuid(reference):
        return term_of(lens, reference, option)
    return as_iri(reference)


def term_of(lens: Lens, reference: str, option: str) -> str:
    """The term for the record that an option names."""
    try:
        node: Node = find_node(lens, reference)
    except NotFound as error:
        raise Invalid(error, field=option) from None
    return term_for(node.iri, node.uuid)
