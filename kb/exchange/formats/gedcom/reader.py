"""Parsing a GEDCOM or GEDZIP file into a `Tree` of records, with broken pointers mended."""

import re
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from zipfile import ZipFile

from kb.exchange.formats import FormatError
from kb.exchange.formats.code_pages import decode_as
from kb.exchange.formats.file_chunks import Progress, whole_file
from kb.exchange.formats.gedcom.encodings import decoded, find_encoding
from kb.exchange.formats.gedcom.names_and_dates import shown_name
from kb.exchange.formats.gedcom.structures import VOID, Repairs, Structure, nest, settle
from kb.exchange.formats.questions import OptionNeeded
from kb.exchange.formats.unicode_text import as_utf8
from kb.exchange.formats.zips import is_zip, member_chunks, open_zip
from kb.values.translation import gettext as _
from kb.values.translation import gettext_noop

MAX_GEDCOM_BYTES = 256 * 2**20
MAX_ARCHIVE_BYTES = 4096 * 2**20
OWN_SUBMITTER = "CLAIMBOOK"
_NEEDS_XREF = ("INDI", "FAM", "SOUR", "REPO", "OBJE", "NOTE", "SNOTE", "SUBM")
_POINTS_AT = {"FAMC": "FAM", "FAMS": "FAM", "HUSB": "INDI", "WIFE": "INDI", "CHIL": "INDI"}


@dataclass
class Tree:
    header: Structure
    records: dict[str, Structure]
    loose: list[Structure]
    seven: bool
    repairs: Repairs
    # The path in the archive for each value of a FILE line, once the media have been matched.
    media: dict[str, str] = field(default_factory=dict)


def read_tree(path: Path, *, encoding: str = "", on_progress: Progress | None = None) -> Tree:
    if not is_zip(path):
        return parse_tree(whole_file(path, MAX_GEDCOM_BYTES, on_progress), encoding=encoding)
    with open_zip(path, MAX_ARCHIVE_BYTES) as archive:
        data = b"".join(member_chunks(archive, gedcom_member(archive)))
    return parse_tree(data, encoding=encoding)


def gedcom_member(archive: ZipFile) -> str:
    names = [n for n in archive.namelist() if n.lower().endswith(".ged") and "__MACOSX" not in n]
    if "gedcom.ged" not in names and len(names) != 1:
        raise FormatError(
            _("The archive should hold one GEDCOM file, but it has %(count)s.")
            % {"count": len(names)}
        )
    name = "gedcom.ged" if "gedcom.ged" in names else names[0]
    if archive.getinfo(name).file_size > MAX_GEDCOM_BYTES:
        raise FormatError(
            _("“%(name)s” unpacks to more than %(limit)s MB.")
            % {"name": name, "limit": MAX_GEDCOM_BYTES // 2**20}
        )
    return name


def parse_tree(data: bytes, *, encoding: str = "") -> Tree:
    repairs = Repairs()
    wide = data.startswith((b"\xff\xfe", b"\xfe\xff")) or b"\0" in data[:4]
    if wide:
        data = b"".join(as_utf8(iter([data])))
    # Latin-1 keeps each byte apart until the lines are joined, since CONC can split a character.
    text = re.sub(rb"\r+\n|\n\r(?!\n)|\r", b"\n", data).decode("latin-1")
    text = re.sub("^(?:\xef\xbb\xbf)+", "", text)
    _check_start(text)
    found = nest(text, repairs)
    if found[-1].tag != "TRLR":
        if end := next((record for record in found if record.tag == "TRLR"), None):
            message = _(
                "“0 TRLR” ends the file here, but more records follow. Move it to the last line, or"
                " delete what follows it."
            )
            raise FormatError(message, line=end.line)
        message = _("The file is cut off: it does not end with “0 TRLR”. Export or copy it again.")
        raise FormatError(message, line=text.rstrip().count("\n") + 1)
    header = found[0]
    seven = (header.first("GEDC") or header).text("VERS").strip().startswith("7")
    structures = [structure for record in found for structure in record.walk()]
    encoding = "utf-8" if wide else _encoding(header, structures, encoding, repairs)
    for structure in structures:
        if not (structure.value.isascii() and structure.xref.isascii()):
            structure.value = decoded(structure.value.encode("latin-1"), encoding)
            structure.xref = decoded(structure.xref.encode("latin-1"), encoding)
            if "\ufffd" in structure.value:
                repairs.note(
                    structure.line, gettext_noop("A damaged character is shown as “\ufffd”.")
                )
        if "\0" in structure.value:
            raise FormatError(
                _("There is a NUL character: the file is damaged."), line=structure.line
            )
        settle(structure, seven=seven)
    tree = Tree(header, {}, [], seven, repairs)
    _index(tree, found[1:-1])
    for record in (header, *tree.records.values(), *tree.loose):
        _mend_pointers(tree, record)
    return tree


def _check_start(text: str) -> None:
    if not text.strip():
        raise FormatError(_("The file is empty."))
    if re.match(r"\s*<", text):
        raise FormatError(
            _(
                "This is a web page, not a GEDCOM file. Download the file itself, not the page "
                "that shows it."
            )
        )
    if not re.match(r"\s*0[ \t]+HEAD\b", text, re.IGNORECASE):
        raise FormatError(_("This is not a GEDCOM file: it does not start with “0 HEAD”."), line=1)


def _encoding(header: Structure, structures: list[Structure], given: str, repairs: Repairs) -> str:
    if given.lower() == "ansel":
        return "gedcom"
    values = "\n".join(s.value for s in structures if not s.value.isascii()).encode("latin-1")
    line = (header.first("CHAR") or header).line
    try:
        if given:
            decode_as(values or b"  ", given)
            return given
        declared = header.text("CHAR").strip()
        return find_encoding(values, declared, lambda text: repairs.note(line, text))
    except OptionNeeded as question:
        question.line = next((s.line for s in structures if not s.value.isascii()), line)
        raise


def _name_of(records: dict[str, Structure], xref: str) -> str:
    names = records[xref].all("NAME") if xref in records and records[xref].tag == "INDI" else []
    return next(filter(None, map(shown_name, names)), "")


def _index(tree: Tree, records: list[Structure]) -> None:
    tree.repairs.name_of = partial(_name_of, tree.records)
    taken, spare = {record.xref for record in records}, 0
    for record in records:
        if record.tag in ("HEAD", "TRLR"):
            message = _("A second GEDCOM file starts here. Import the files one at a time.")
            raise FormatError(message, line=record.line)
        if record.xref in tree.records:
            sort = gettext_noop("@{xref}@ is used twice. Links lead to the first.")
            tree.repairs.note(record.line, sort, xref=record.xref)
        elif not record.xref and record.tag not in _NEEDS_XREF:
            tree.loose.append(record)
            continue
        if not record.xref or record.xref in tree.records:
            while f"X{(spare := spare + 1)}" in taken:
                pass
            record.xref = f"X{spare}"
        tree.records[record.xref] = record
    if OWN_SUBMITTER in tree.records and tree.header.text("SOUR") == OWN_SUBMITTER:
        del tree.records[OWN_SUBMITTER]  # only there because GEDCOM 5 demands a submitter
        tree.header.children = [c for c in tree.header.children if c.pointer != OWN_SUBMITTER]


def _mend_pointers(tree: Tree, structure: Structure) -> None:
    kept = []
    for child in structure.children:
        if child.pointer and child.pointer != VOID:
            target = tree.records.get(child.pointer)
            if target is None or _POINTS_AT.get(child.tag, target.tag) != target.tag:
                sort = gettext_noop(
                    "{tag} points to @{xref}@, which is missing or of the wrong sort. It was "
                    "unlinked."
                )
                tree.repairs.note(child.line, sort, tag=child.tag, xref=child.pointer)
                child.pointer = VOID
                if not child.children:
                    continue
        _mend_pointers(tree, child)
        kept.append(child)
    structure.children = kept
