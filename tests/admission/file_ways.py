"""An adapter for each format. It keeps one document, and puts the whole file again each time."""

import csv
import io
import json
from functools import partial

import openpyxl
from pyoxigraph import Literal, NamedNode, RdfFormat, Triple, serialize

from kb.exchange.documents.imports import import_file
from kb.exchange.polygenea.keys import key_of_iri
from kb.exchange.registry import FORMATS
from kb.models import ACTIVE, Node, Version
from kb.terms import Term
from tests.admission.way import Way, check_answer, is_iri
from tests.support.api import Caller

LABEL = Term.LABEL.iri
JOB, PARENT = "urn:claimbook:occupation", "https://schema.org/parent"
_NAME = "register"


class FileWay(Way):
    """A subclass has `write`, which turns a list of statements into a file, and its `options`."""

    options = {}

    def __init__(self, format, world, request):
        super().__init__(world, request)
        self.format, self._folder = format, request.getfixturevalue("tmp_path")
        # A file cannot be empty.
        self._stated = [("https://example.org/register", LABEL, "Register")]

    def claim(self, subject, predicate, target):
        self._stated.append((subject, predicate, target))
        self._put_as_the_operator()
        return Version.objects.get(ACTIVE, subject=subject, predicate__iri=predicate)

    def _to_state(self, by, subject, predicate, target, read):
        return self._putting(by, [*self._stated, (subject, predicate, target)], read)

    def _to_change(self, by, claim, text):
        changed = (claim.subject, claim.predicate.iri, text)
        return self._putting(by, [*self._without(claim), changed])

    def _to_remove(self, by, claim):
        return self._putting(by, self._without(claim))

    def _to_narrow(self, by, claim, read):
        return self._putting(by, self._stated, read)

    def _without(self, claim):
        return [each for each in self._stated if each[:2] != (claim.subject, claim.predicate.iri)]

    def _putting(self, by, statements, read=None):
        caller, body = Caller(by), self.write(statements)
        query = {"format": self.format, "owner": str(by.principal)}
        query |= {"option": [f"{name}={value}" for name, value in self.options.items()]}
        query |= {"read": read} if read else {}
        sent = {"raw": body, "query": query, "content_type": FORMATS[self.format]}

        def send():
            check_answer(caller.send("put", f"documents/{_NAME}/", **sent))
            self._stated = statements

        return send

    def _put_as_the_operator(self):
        path = self._folder / _NAME
        path.write_bytes(self.write(self._stated))
        owner = str(self.world.ann.principal)
        import_file(path=path, by=None, format=self.format, owner=owner, options=self.options)


class Rdf(FileWay):
    def write(self, statements):
        triples = [Triple(*map(self._term, statement)) for statement in statements]
        return serialize(triples, format=RdfFormat.from_media_type(FORMATS[self.format]))

    def _term(self, thing):
        if isinstance(thing, str):
            return NamedNode(thing) if is_iri(thing) else Literal(thing)
        return NamedNode(thing.arc.uuid.urn if isinstance(thing, Version) else thing.iri)


class Polygenea(FileWay):
    options = {"mode": "replace"}

    def write(self, statements):
        lines = []

        def place(line):
            if line not in lines:
                lines.append(line)
            return lines.index(line)

        def refer(thing):
            """A file can only point at a claim that it holds itself."""
            if isinstance(thing, Node) and thing.is_handle:
                thing = Version.objects.get(ACTIVE, arc=thing.arc_id)
            if isinstance(thing, Version):
                return say(thing.subject, thing.predicate.iri, thing.text)
            return place(f"Thing({json.dumps(getattr(thing, 'iri', thing))},null)")

        def say(subject, predicate, target):
            key, of = json.dumps(key_of_iri(predicate)), refer(subject)
            if isinstance(target, Node) or is_iri(target):
                return place(f"Connection({key},{of},null,{refer(target)})")
            return place(f"Property({key},{of},{json.dumps(target)})")

        for statement in statements:
            say(*statement)
        return "\n".join(lines).encode()


class _OwnRecordsOnly(FileWay):
    """A file that speaks only of records that it makes. They are handed on afterwards."""

    def __init__(self, format, world, request):
        super().__init__(format, world, request)
        self._stated, self._records = [], []

    def record(self, owner, **access):
        self._records.append(None)
        self._put_as_the_operator()
        made = Node.objects.get(iri__endswith=self.iri_ending.format(len(self._records)))
        self._records[-1] = made
        self.world.update(made, self.world.ann, owner=str(owner.principal), **access)
        made.refresh_from_db()
        return made

    def _numbered(self, statements):
        """Each record's number, with what is said of it by predicate."""
        for number, record in enumerate(self._records, 1):
            yield number, {said[1]: said[2] for said in statements if said[0] == record}


class Table(_OwnRecordsOnly):
    iri_ending = "#row/r{}"

    def __init__(self, format, world, request):
        super().__init__(format, world, request)
        self.options, self._columns = {"key": "id", "label": "-"}, [JOB]

    def write(self, statements):
        # A document remembers its options, so a column that they name has to stay.
        for _subject, predicate, target in statements:
            if predicate not in self._columns:
                self._columns.append(predicate)
            if isinstance(target, Node) or is_iri(target):
                self.options[f"kind.{predicate}"] = "link"
        rows = [["id", *self._columns]]
        for number, said in self._numbered(statements):
            cells = (said.get(column, "") for column in self._columns)
            rows.append([f"r{number}", *(str(getattr(cell, "uuid", cell)) for cell in cells)])
        return self._workbook(rows) if self.format == "xlsx" else self._delimited(rows)

    def _delimited(self, rows):
        out = io.StringIO()
        csv.writer(out, delimiter="\t" if self.format == "tsv" else ",").writerows(rows)
        return out.getvalue().encode()

    def _workbook(self, rows):
        book, out = openpyxl.Workbook(), io.BytesIO()
        for row in rows:
            book.active.append(row)
        book.save(out)
        return out.getvalue()


class Gedcom(_OwnRecordsOnly):
    iri_ending = "#@I{}@"
    options = {"living": "public"}
    _TAGS = {LABEL: "NAME", JOB: "OCCU"}

    def write(self, statements):
        lines, families = ["0 HEAD", "1 CHAR UTF-8"], []
        for number, said in self._numbered(statements):
            lines.append(f"0 @I{number}@ INDI")
            for predicate, target in said.items():
                if predicate == PARENT:
                    parent = self._records.index(target) + 1
                    lines.append(f"1 FAMC @F{number}@")
                    families += [f"0 @F{number}@ FAM", f"1 HUSB @I{parent}@", f"1 CHIL @I{number}@"]
                else:
                    lines.append(f"1 {self._TAGS[predicate]} {target}")
        return "\n".join([*lines, *families, "0 TRLR"]).encode()


_ADAPTERS = {
    **dict.fromkeys(("ttl", "nt", "nq", "trig", "rdfxml", "jsonld"), Rdf),
    **dict.fromkeys(("csv", "tsv", "xlsx"), Table),
    "gedcom": Gedcom,
    "polygenea": Polygenea,
}
FILE_WAYS = {format: partial(adapter, format) for format, adapter in _ADAPTERS.items()}
