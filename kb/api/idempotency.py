"""A write that is sent twice under one Idempotency-Key happens once."""

import hashlib
import json
from collections.abc import Callable, Mapping
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.http import HttpResponse
from django.utils.translation import gettext as _
from rest_framework.request import Request

from kb.errors import Conflict, Invalid
from kb.models import Reply
from kb.presentation.json_responses import JSON
from kb.storage.lock import write_lock

HEADER = "Idempotency-Key"
MAX_KEY_LENGTH = 255


def write_once(
    request: Request, body: Mapping[str, Any], write: Callable[[], HttpResponse]
) -> HttpResponse:
    """Call `write`, or replay its stored answer if this Idempotency-Key was used before.

    A refusal changes nothing and is not remembered, so its key can be used again.
    """
    key = request.headers.get(HEADER)
    if not key or not request.user.is_authenticated:  # Answers are kept for each account.
        return write()
    if len(key) > MAX_KEY_LENGTH or not (key.isascii() and key.isprintable()):
        message = _("A key is up to %(limit)d printable ASCII characters, such as a UUID.")
        raise Invalid(message % {"limit": MAX_KEY_LENGTH}, field=HEADER)
    sent = json.dumps([request.method, request.path, body], sort_keys=True, default=_summary)
    fingerprint = hashlib.sha256(sent.encode()).hexdigest()
    whose = {"user_id": request.user.pk, "key": key}
    # Under the lock, a rival repeat either has finished or has not begun.
    with write_lock():
        if earlier := Reply.objects.filter(**whose).first():
            if earlier.fingerprint != fingerprint:
                raise Conflict(_("This key was used for a different request."), field=HEADER)
            replayed = {"Idempotent-Replayed": "true"}
            return HttpResponse(earlier.body, JSON, earlier.status, headers=replayed)
        response = write()
        Reply.objects.create(
            **whose,
            fingerprint=fingerprint,
            status=response.status_code,
            body=response.content.decode(),
        )
    return response


def _summary(part: object) -> object:
    if not isinstance(part, UploadedFile):
        return repr(part)
    digest = hashlib.sha256()
    for chunk in part.chunks():
        digest.update(chunk)
    return [part.name, digest.hexdigest()]
