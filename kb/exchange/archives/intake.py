"""Checking a bundle's files one at a time, and finding or readying the upload of each."""

import mimetypes
from collections import Counter, defaultdict
from collections.abc import Collection
from functools import partial
from pathlib import Path
from typing import NamedTuple

from django.utils.translation import gettext as _

from kb.decoding.signatures import type_of
from kb.errors import Invalid, OverLimit
from kb.exchange.documents.staged_files import StagedFiles, digest_of, value_of
from kb.exchange.formats import FormatError
from kb.exchange.formats.archives.bundle import Bundle, BundledFile
from kb.exchange.identity.stored_records import stored_records
from kb.exchange.reader_context import Reading
from kb.exchange.uploads import ErasedFile, path_of
from kb.lens.records.claims import uploads_by_id
from kb.media import check_file
from kb.models import Upload
from kb.values import Kind, Literal
from kb.values.iris import expand

_TYPES = {
    "image": "schema:Photograph",
    "audio": "schema:AudioObject",
    "video": "schema:VideoObject",
}
_DOCUMENT = "dcterms:BibliographicResource"


class TakenFile(NamedTuple):
    """A file as a claim's value, and the type of a record that is nothing but this file."""

    value: Literal
    digest: str
    type: str


class FileIntake:
    """`holders` has, by a file's digest, the records on which the document last had it."""

    def __init__(
        self, reading: Reading, bundle: Bundle, staged: StagedFiles, scratch: Path
    ) -> None:
        self._reading, self._bundle, self._staged = reading, bundle, staged
        self._copy = scratch / "file"
        self._earlier: dict[str, dict[str, Upload]] = defaultdict(dict)
        self.holders: dict[str, list[str]] = defaultdict(list)
        self.erased: set[BundledFile] = set()
        records = stored_records(reading.lens, reading.document)
        held = [
            (term, value.text, record.present)
            for term, record in records.items()
            for values in record.values.values()
            for value in values
            if isinstance(value, Literal) and value.kind == Kind.FILE
        ]
        uploads = uploads_by_id(id for _term, id, _present in held)
        self._standing: dict[str, set[Upload]] = defaultdict(set)
        for term, id, present in held:
            if upload := uploads.get(id):
                self._earlier[upload.digest][upload.name] = upload
                self.holders[upload.digest].append(term)
                if present:
                    self._standing[upload.name].add(upload)

    def take(self, files: Collection[BundledFile]) -> dict[BundledFile, TakenFile]:
        """Take those that can be taken. Each of the others gets a warning with its name."""
        taken, placed = {}, []
        namesakes = Counter(file.name for file in self._bundle.files)
        for done, file in enumerate(files):
            self._reading.on_progress(_("Checking files"), done, len(files))
            try:
                taken[file], holds_position = self._take(file)
            except ErasedFile:
                self.erased.add(file)
                self._reading.warnings.append(
                    _("A file that was erased on this site was left out.")
                )
            except (FormatError, Invalid, OverLimit) as fault:
                standing = self._standing[file.name]
                if len(standing) == 1 == namesakes[file.name]:
                    (upload,) = standing
                    taken[file] = _as_taken(upload, type_of(path_of(upload)))
                    message = _("%(fault)s The copy that was imported before stays.")
                else:
                    message = _("%(fault)s It was left out.")
                self._reading.warnings.append(message % {"fault": fault})
            else:
                placed += [file.path] * holds_position
        if placed:
            message = _(
                "These originals hold the camera's position, which anyone who can download them "
                "can read: %(names)s."
            )
            self._reading.caution = message % {"names": ", ".join(placed)}
            self._reading.warnings.insert(0, self._reading.caution)
        return taken

    def _take(self, file: BundledFile) -> tuple[TakenFile, bool]:
        chunks = partial(self._bundle.chunks, file)
        self._bundle.copy(file, self._copy)
        digest = digest_of(self._copy)
        if upload := self._earlier[digest].get(file.name[-255:]):
            return _as_taken(upload, type_of(self._copy)), False
        details = check_file(self._copy, file.path)
        upload = self._staged.upload(file.name, digest, file.size, chunks)
        return _as_taken(upload, details.media_type), details.holds_position


def _as_taken(upload: Upload, media_type: str) -> TakenFile:
    media_type = media_type or mimetypes.guess_type(upload.name)[0] or ""
    kind = _TYPES.get(media_type.partition("/")[0], _DOCUMENT)
    return TakenFile(value_of(upload), upload.digest, expand(kind))
