"""Sending one request as one reader, and reducing the answer to what can be compared."""

import copy
import io
import json
import re
import zipfile
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.core import mail
from django.test import Client

from kb.background.jobs import enqueue
from kb.models import Digest
from kb.notifications.digest import send_digests
from tests.privacy.stage import at_hour, undone

ASKING_HOUR = 24 * 11 + 3
_NAME = re.compile(r"\{([\w.-]+)\}")
_CSRF = re.compile(r"\b[a-zA-Z0-9]{64}\b")
# Made from row keys, which differ from site to site.
_HANDLES = re.compile(
    r'(?<=suggestion[-s])/?[0-9a-f]{32}|(?<="id":")[0-9a-f]{32}'
    r'|(?<=cursor=)[\w-]{8}(?![\w-])|(?<="cursor":")[^"]+'  # A cursor may end in a hyphen.
)
_UNSTEADY_HEADERS = {"Date", "Expires", "Content-Length"}


def filled(value, ids):
    """With the id of each thing in place of its `{name}`."""
    if isinstance(value, str):
        return _NAME.sub(lambda found: ids[found[1]], value)
    if isinstance(value, dict):
        return {key: filled(each, ids) for key, each in value.items()}
    return [filled(each, ids) for each in value] if isinstance(value, list) else value


@dataclass(frozen=True)
class Probe:
    route: str
    path: str
    query: dict = field(default_factory=dict)
    method: str = "get"
    body: Any = None
    media_type: str = ""

    @property
    def file(self):
        return self.body.get("file") if isinstance(self.body, dict) else None

    def __str__(self):
        return f"{self.method.upper()} {self.path} {self.query or ''} {self.body or ''}".strip()


class Answer(NamedTuple):
    status: int
    text: str


def client_for(user):
    client = Client(raise_request_exception=False)
    if user:
        with at_hour(ASKING_HOUR - 1, user.username):
            client.force_login(user)
    return client


def send(client, probe):
    options = {"query_params": probe.query}
    if probe.media_type:
        options |= {"data": probe.body, "content_type": probe.media_type}
    elif probe.file:
        probe.file.seek(0)
        options["data"] = probe.body
    elif probe.method not in ("get", "delete") and probe.path.startswith("/api/"):
        options |= {"data": json.dumps(probe.body or {}), "content_type": "application/json"}
    elif probe.body:
        options["data"] = probe.body
    cookies = copy.deepcopy(client.cookies)
    response = getattr(client, probe.method)(probe.path, **options)
    client.cookies = cookies  # Signing out is a route too.
    return response


def ask(client, probe):
    with at_hour(ASKING_HOUR, ticking=False), undone():
        response = send(client, probe)
        content = response.getvalue()
    # A workbook holds the time at which it was written, and its tag follows.
    unsteady = _UNSTEADY_HEADERS | ({"ETag"} if content.startswith(b"PK") else set())
    lines = [f"{k}: {v}" for k, v in sorted(response.items()) if k not in unsteady]
    told = getattr(response.wsgi_request, "_messages", None)
    lines += [f"Message: {message}" for message in getattr(told, "_queued_messages", ())]
    return Answer(response.status_code, "\n".join([*lines, "", text_of(content)]))


def digests():
    """Each user's mail."""
    mail.outbox = []
    with at_hour(ASKING_HOUR, ticking=False), undone():
        Digest.objects.all().delete()
        send_digests(enqueue("digest"))
    return {m.to[0].split("@")[0]: Answer(200, f"{m.subject}\n{m.body}") for m in mail.outbox}


def text_of(content):
    if content.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            parts = (name for name in archive.namelist() if name != "docProps/core.xml")
            content = b"\n".join(archive.read(name) for name in parts)
    text = _HANDLES.sub("…", content.decode(errors="backslashreplace"))
    return "\n".join(
        _CSRF.sub("…", line) if "csrf" in line.lower() else line for line in text.split("\n")
    )
