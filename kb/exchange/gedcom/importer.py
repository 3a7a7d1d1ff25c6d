"""Reading a GEDCOM or GEDZIP file into statements, and storing the files that it names."""

import hashlib
import unicodedata
from pathlib import Path
from zipfile import ZipFile

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from accounts.models import User
from kb.errors import Invalid
from kb.exchange.formats.gedcom.kin import families_of
from kb.exchange.formats.gedcom.privacy import possibly_living, private_records
from kb.exchange.formats.gedcom.reader import MAX_ARCHIVE_BYTES, Tree, read_tree
from kb.exchange.formats.gedcom.statement_writer import Stating, path_in
from kb.exchange.formats.gedcom.to_claims import Converter
from kb.exchange.formats.zips import is_zip, member_chunks, open_zip
from kb.exchange.reader_context import Reading
from kb.exchange.statements import Statements
from kb.exchange.uploads import MAX_UPLOAD_BYTES, ErasedFile, store_upload
from kb.models import Upload
from kb.values import Literal, literal_from_json
from kb.values.days import day_number

_OPTIONS = ("encoding", "living")


def read_gedcom(reading: Reading, statements: Statements) -> None:
    """Add a family tree's claims to `statements`. The options are `encoding` and `living`."""
    options = reading.options
    for option in options.keys() - set(_OPTIONS):
        message = _("GEDCOM has no option “%(name)s”. Use encoding or living.")
        raise Invalid(message % {"name": option}, field=option)
    if options.get("living", "private") not in ("private", "public"):
        raise Invalid(_("“living” is either private or public."), field="living")
    tree = read_tree(
        reading.path,
        encoding=str(options.get("encoding") or ""),
        on_progress=lambda done, total: reading.on_progress(_("Reading"), done, total),
    )
    families, living = families_of(tree), set[str]()
    if options.get("living") != "public":
        living = possibly_living(tree, families, today=day_number(*timezone.now().timetuple()[:3]))
    private = private_records(tree, families, living)
    files = _media(reading, tree) if is_zip(reading.path) else {}
    statements.pair_changes = True
    out = Stating(tree, statements, base=reading.base, private=private, files=files)
    Converter(tree, families, out).run()
    reading.warnings += tree.repairs.messages()
    if living:
        message = _("People who may be living are private: only their owner sees them (%(count)d).")
        reading.warnings.append(message % {"count": len(living)})


def _media(reading: Reading, tree: Tree) -> dict[str, Literal]:
    """Store the archive's files that the tree names, and return their values by path.

    All are checked before the first is stored.
    """
    with open_zip(reading.path, MAX_ARCHIVE_BYTES) as archive:
        members = {
            unicodedata.normalize("NFC", _real_name(each.filename)): each
            for each in archive.infolist()
            if each.file_size
        }
        lines = (line for record in tree.records.values() for line in record.walk())
        digests = {}
        for line in lines:
            if (path := path_in(members, line)) and path not in digests:
                if members[path].file_size > MAX_UPLOAD_BYTES:
                    message = _("“%(name)s” in the archive is larger than %(limit)d MB.")
                    raise Invalid(message % {"name": path, "limit": MAX_UPLOAD_BYTES // 2**20})
                digests[path] = _digest(archive, members[path].filename)
            elif not path and line.tag == "FILE" and "://" not in line.value:
                sort = gettext_noop("The archive has no file “{name}”.")
                tree.repairs.note(line.line, sort, name=line.value)
        by = User.objects.filter(pk=reading.lens.reader.user_id or 0).first()
        files = {}
        for path, digest in digests.items():
            # Using the same upload again keeps a second import from changing the claim.
            same = Upload.objects.filter(digest=digest, name=Path(path).name, uploader=by)
            try:
                upload = same.order_by("pk").first() or store_upload(
                    by=by, name=path, chunks=member_chunks(archive, members[path].filename)
                )
            except ErasedFile:
                reading.warnings.append(_("A file that was erased on this site was left out."))
                continue
            files[path] = literal_from_json({"file": str(upload.uuid)})
        return files


def _real_name(name: str) -> str:
    """Decode a ZIP member's name as UTF-8, which many programs write without flagging it."""
    try:
        return name.encode("cp437").decode()
    except UnicodeError:
        return name


def _digest(archive: ZipFile, name: str) -> str:
    digest = hashlib.sha256()
    for chunk in member_chunks(archive, name):
        digest.update(chunk)
    return digest.hexdigest()
