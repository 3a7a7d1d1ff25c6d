"""HTTP requests to a peer, with each failure reported as a one-line refusal."""

import hashlib
import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from django.utils.translation import gettext as _

from kb.errors import Invalid, OverLimit, Refusal
from kb.exchange.http_client import SECONDS, fetch
from kb.exchange.replication.wire import Json
from kb.exchange.uploads import MAX_UPLOAD_BYTES, ErasedFile, store_upload
from kb.models import Upload
from kb.models.replication import Peer
from kb.storage.lock import write_lock

MAX_ANSWER_BYTES = 32 * 2**20
_FILE_SECONDS = 240


class PeerFailed(Invalid):
    code = "peer_failed"


class UnknownCursor(PeerFailed):
    """The peer's history is not the one that we were reading, as after a restore."""


class _Absent(PeerFailed):
    pass


def ask(peer: Peer, route: str, read: Callable[[Any], Json], **query: object) -> Json:
    address = f"{route}/?{urlencode({name: text for name, text in query.items() if text})}"
    with _get(peer, address, MAX_ANSWER_BYTES) as path:
        try:
            return read(json.loads(path.read_bytes()))
        except Refusal as fault:
            cause = f"{fault.field}: {fault}" if fault.field else str(fault)
        except (ValueError, RecursionError):
            cause = _("It is not JSON.")
    message = _("%(url)s sent something that cannot be used. %(cause)s")
    cause = "".join(filter(str.isprintable, cause[:300]))
    raise PeerFailed(message % {"url": peer.url, "cause": cause})


def download(peer: Peer, holder: str, file: Json) -> bool:
    """Fetch and store a peer's file, and return whether it came with the promised digest.

    Only its bytes prove that a peer has a file, so they are fetched even if we have them.
    """
    try:
        with (
            _get(peer, f"files/{holder}/", MAX_UPLOAD_BYTES, seconds=_FILE_SECONDS) as at,
            at.open("rb") as body,
        ):
            if hashlib.file_digest(body, "sha256").hexdigest() != file["sha256"]:
                return False
            body.seek(0)
            upload = store_upload(
                by=None, name=file["name"], chunks=iter(partial(body.read, 2**16), b"")
            )
    except (_Absent, ErasedFile):
        return False
    with write_lock():
        if known := Upload.objects.filter(uuid=file["id"]).first():
            upload.delete()
            return known.digest == file["sha256"]
        Upload.objects.filter(pk=upload.pk).update(uuid=file["id"])
    return True


@contextmanager
def _get(peer: Peer, address: str, max_bytes: int, seconds: float = SECONDS) -> Iterator[Path]:
    headers = {"Authorization": f"Token {peer.token}"} if peer.token else {}
    url = f"{peer.url}/api/v1/replication/{address}"
    try:
        with fetch(url, headers=headers, max_bytes=max_bytes, seconds=seconds) as answer:
            if answer.status != 200:
                raise _failure(peer, answer.status)
            yield answer.path
    except OverLimit:
        message = _("%(url)s sent an answer larger than %(limit)d MB.")
        raise OverLimit(message % {"url": peer.url, "limit": max_bytes // 2**20}) from None


def _failure(peer: Peer, status: int) -> PeerFailed:
    facts = {"url": peer.url, "status": status}
    if status in (401, 403):
        refused = _("%(url)s refused the token.") if peer.token else _("%(url)s asks for a token.")
        return PeerFailed(refused % facts)
    if status == 404:
        return _Absent(_("%(url)s has no feed. Is that the address of a Claimbook site?") % facts)
    if status == 400 and peer.cursor:
        return UnknownCursor(_("%(url)s does not know where the last pull ended.") % facts)
    if status == 429:
        return PeerFailed(_("%(url)s asks us to slow down. Pull again in a minute.") % facts)
    return PeerFailed(_("%(url)s answered with status %(status)d.") % facts)
