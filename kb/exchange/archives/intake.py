"""Checking a bundle's files one at a time, and finding or readying the upload of each."""

import mimetypes
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import NamedTuple

from django.utils.translation import gettext as _

from kb.decoding.signatures import type_of
from kb.errors import Invalid, OverLimit
from kb.exchange.camera_position import blank_position, copy_without_position, position_warning
from kb.exchange.documents.staged_files import StagedFiles, digest_of, value_of
from kb.exchange.formats import FormatError
from kb.exchange.formats.archives.bundle import Bundle, BundledFile
from kb.exchange.formats.file_chunks import CHUNK_BYTES
from kb.exchange.identity.stored_records import stored_records
from kb.exchange.reader_context import Reading
from kb.exchange.uploads import ErasedFile, path_of
from kb.lens.records.claims import uploads_by_id
from kb.media import check_file
from kb.models import FileDetails, FileKind, Upload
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
        self._copy, self._blanked = scratch / "file", scratch / "blanked"
        if (position := reading.options.get("position", "remove")) not in ("remove", "keep"):
            raise Invalid(_("“position” is either remove or keep."), field="position")
        self._keeps_positions = position == "keep"
        self._placed: list[str] = []
        self._cleared: list[str] = []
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
        placed = FileDetails.objects.filter(digest__among=list(self._earlier), holds_position=True)
        self._placed_before = set(placed.values_list("digest", flat=True))

    def take(self, files: Collection[BundledFile]) -> dict[BundledFile, TakenFile]:
        """Take those that can be taken. Each of the others gets a warning with its name."""
        taken = {}
        namesakes = Counter(file.name for file in self._bundle.files)
        for done, file in enumerate(files):
            self._reading.on_progress(_("Checking files"), done, len(files))
            try:
                taken[file] = self._take(file)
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
        self._warn_of_positions(taken)
        self._warn_of_twins(taken)
        return taken

    def _take(self, file: BundledFile) -> TakenFile:
        chunks = partial(self._bundle.chunks, file)
        self._bundle.copy(file, self._copy)
        digest = digest_of(self._copy)
        upload = self._earlier[digest].get(file.name[-255:])
        if upload and (self._keeps_positions or digest not in self._placed_before):
            return _as_taken(upload, type_of(self._copy))
        details = sent = check_file(self._copy, file.path)
        is_placed = sent.holds_position and sent.kind == FileKind.PICTURE
        if is_placed and (cleared := copy_without_position(self._copy, self._blanked, file.path)):
            # With its position or without, it is one picture.
            self._staged.refuse_erased(digest)
            self._staged.refuse_erased(cleared.digest)
            if not self._keeps_positions:
                details, chunks = cleared, partial(self._chunks_without_position, file)
        upload = self._earlier[details.digest].get(file.name[-255:])
        upload = upload or self._staged.upload(file.name, details.digest, file.size, chunks)
        if details.holds_position:
            self._placed.append(file.path)
        elif details is not sent:
            self._cleared.append(file.path)
        return _as_taken(upload, details.media_type)

    def _chunks_without_position(self, file: BundledFile) -> Iterator[bytes]:
        # Blanked anew, so that the scratch folder never holds a whole box of pictures.
        blank_position(self._bundle.copy(file, self._blanked))
        with self._blanked.open("rb") as copy:
            yield from iter(partial(copy.read, CHUNK_BYTES), b"")

    def _warn_of_positions(self, taken: Mapping[BundledFile, TakenFile]) -> None:
        warnings = []
        if self._placed:
            self._reading.caution = position_warning(self._placed)
            warnings.append(self._reading.caution)
        if self._cleared:
            message = _("The camera's position is removed from: %(names)s.")
            warnings.append(message % {"names": ", ".join(self._cleared)})
        going = self._placed_before - {each.digest for each in taken.values()}
        old = [n for n, held in self._standing.items() if any(u.digest in going for u in held)]
        if old:
            message = _(
                "The earlier copies of these files hold the camera's position, and stay in the "
                "history until they are taken down: %(names)s."
            )
            warnings.append(message % {"names": ", ".join(sorted(old))})
        self._reading.warnings[:0] = warnings

    def _warn_of_twins(self, taken: Mapping[BundledFile, TakenFile]) -> None:
        alike = defaultdict(list)
        for file, each in taken.items():
            alike[each.digest].append(f"“{file.path}”")
        if twins := [" = ".join(paths) for paths in alike.values() if len(paths) > 1]:
            message = _("These files are identical, and each is imported: %(names)s.")
            self._reading.warnings.append(message % {"names": "; ".join(twins)})


def _as_taken(upload: Upload, media_type: str) -> TakenFile:
    media_type = media_type or mimetypes.guess_type(upload.name)[0] or ""
    kind = _TYPES.get(media_type.partition("/")[0], _DOCUMENT)
    return TakenFile(value_of(upload), upload.digest, expand(kind))
