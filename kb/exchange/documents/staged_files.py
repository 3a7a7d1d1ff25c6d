"""The files that come with an import. They become uploads only once all of it has been read."""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager
from pathlib import Path
from typing import TypeVar

from django.utils.translation import gettext as _

from accounts.models import User
from kb.exchange.reader_context import Progress, Reading, no_progress
from kb.exchange.uploads import ErasedFile, store_upload
from kb.models import Upload
from kb.moderation.admission.erased import erased_things
from kb.moderation.allowances import check_upload
from kb.values import Literal, literal_from_json

_Opened = TypeVar("_Opened")
Chunks = Callable[[], Iterable[bytes]]


class StagedFiles(ExitStack):
    """Gives each file its upload's id at once, and keeps its source open until it is stored."""

    def __init__(self, by: User | None) -> None:
        super().__init__()
        self._by, self._erased = by, erased_things()
        self._new: dict[tuple[str, str], tuple[Upload, Chunks]] = {}

    def keep_open(self, source: AbstractContextManager[_Opened]) -> _Opened:
        return self.enter_context(source)

    def refuse_erased(self, digest: str) -> None:
        if self._erased and self._erased.has_file(digest):
            raise ErasedFile(_("This file cannot be stored on this site."), field="file")

    def upload(self, name: str, digest: str, size: int, chunks: Chunks) -> Upload:
        """The sender's upload of this file: one from before, or one that is yet to be stored."""
        self.refuse_erased(digest)
        name = "".join(filter(str.isprintable, name))[-255:]
        same = Upload.objects.filter(digest=digest, name=name, uploader=self._by)
        if earlier := same.order_by("pk").first():
            return earlier
        new = Upload(digest=digest, name=name, size=size, uploader=self._by)
        return self._new.setdefault((digest, name), (new, chunks))[0]

    def check_allowance(self) -> None:
        if self._new:
            check_upload(self._by, sum(upload.size for upload, _chunks in self._new.values()))

    def store(self, on_progress: Progress = no_progress) -> None:
        for done, (upload, chunks) in enumerate(self._new.values()):
            on_progress(_("Storing files"), done, len(self._new))
            stored = store_upload(by=self._by, name=upload.name, chunks=chunks())
            Upload.objects.filter(pk=stored.pk).update(uuid=upload.uuid)
        self._new.clear()

    def rehearse(self) -> None:
        """Store the rows without the bytes. Call it only in a transaction that is rolled back."""
        Upload.objects.bulk_create(upload for upload, _chunks in self._new.values())


@contextmanager
def staging(reading: Reading) -> Iterator[StagedFiles]:
    """The put's staged files. Outside a put, they are stored on leaving."""
    if reading.files is not None:
        yield reading.files
        return
    with StagedFiles(User.objects.filter(pk=reading.lens.reader.user_id or 0).first()) as staged:
        yield staged
        staged.store()


def value_of(upload: Upload) -> Literal:
    return literal_from_json({"file": str(upload.uuid)})


def digest_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
