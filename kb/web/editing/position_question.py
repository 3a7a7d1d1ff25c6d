"""Asking, before a form is carried out, about a file that says where it was made."""

import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from accounts.models import User
from kb.errors import Invalid
from kb.exchange.camera_position import copy_without_position
from kb.exchange.uploads import path_of, store_upload
from kb.lens.records.references import id_or_nil
from kb.media.details import details_of
from kb.models import FileKind, Upload

REMOVE, KEEP = "remove", "keep"
_CHUNK = 2**20


def store_file(*, by: User, name: str, path: Path, digest: str) -> Upload:
    """Store the file at `path`, unless the user has sent it before, which then costs no budget."""
    sent = Upload.objects.filter(uploader=by, digest=digest, name=name).order_by("pk").first()
    if sent and path_of(sent).is_file():
        return sent
    with path.open("rb") as file:
        return store_upload(by=by, name=name, chunks=iter(lambda: file.read(_CHUNK), b""))


class PositionQuestion:
    """The files of one form that hold a position, and what their sender wants done about it.

    `data` is the form's. It names the `fresh` uploads, which have just been stored. Those that
    were asked about before come back in `position_in`, with the answer in `position`.
    """

    def __init__(self, user: User, data: dict[str, Any], fresh: Iterable[Upload]) -> None:
        self._user, self._data = user, data
        in_use = {value for name, value in data.items() if name != "position_in"}
        ids = [id_or_nil(id) for id in data.get("position_in", "").split() if id in in_use]
        mine = Upload.objects.filter(uploader=user, uuid__among=ids).order_by("pk")
        self._asked = list(mine) if ids else []
        self._fresh = [upload for upload in fresh if details_of(upload.digest).holds_position]
        self.answer = data.get("position", "")

    @property
    def uploads(self) -> list[Upload]:
        return [*self._asked, *self._fresh]

    @property
    def ids(self) -> str:
        return " ".join(str(upload.uuid) for upload in self.uploads)

    @property
    def is_open(self) -> bool:
        """Whether the form must be shown again before anything is sent."""
        return bool(self._fresh or (self._asked and self.answer != KEEP))

    @property
    def can_remove(self) -> bool:
        return all(details_of(each.digest).kind == FileKind.PICTURE for each in self.uploads)

    def follow_answer(self) -> None:
        """If asked to, put copies without a position in place of the files in the form's data."""
        while self.answer == REMOVE and self._asked:
            upload = self._asked[0]
            copy = str(self._without_position(upload).uuid)
            self._data |= {name: copy for name, id in self._data.items() if id == str(upload.uuid)}
            del self._asked[0]

    def _without_position(self, upload: Upload) -> Upload:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "copy")
            if details := copy_without_position(path_of(upload), path, upload.name):
                return store_file(by=self._user, name=upload.name, path=path, digest=details.digest)
        message = _("The position cannot be removed from “%(name)s”. Choose another way.")
        raise Invalid(message % {"name": upload.name})
